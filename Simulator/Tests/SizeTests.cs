namespace VfdFirmware.SimulatorTests;

/// <summary>A host that believes in another display than the module.</summary>
public class SizeTests
{
    private const string Till = "size=20x2 protocol=escpos";
    private const string Tea = "Tea             1.20";
    private const string Bun = "Bun             0.80";
    private const string Sum = "Sum             2.00";

    public static TheoryData<string> ProtocolsAndSizes => Cross(
        Scenario.Protocols.Select(protocol => $"protocol={protocol}"), ["size=8x1", "size=16x2", "size=13x3", "size=40x2"]);

    [Fact]
    public void TheLastCustomersTotalDoesNotStay() => Assert.Equal($"{Bun}|{Sum}", Run(Till, $"\f\r{Tea}{Tea}\r{Bun}{Sum}").Text());

    [Theory]
    [InlineData("module=CU24025ECPB-U1J", $"{Bun}|{Sum}")]
    [InlineData(Scenario.S26A, $"{Bun}|{Sum}")]
    [InlineData("module=CU16025ECPB-U1J", "Bun|Sum")]
    [InlineData(Scenario.Tw202A, Bun)]
    public void FortyCharactersAreTwoRowsOnAnyModule(string module, string rows) =>
        Assert.Equal(rows, Run($"{module} {Till}", $"\f{Bun}{Sum}").Text());

    [Fact]
    public void TheBottomRowIsTheHosts() => Assert.Equal("up|down", Run("size=20x2 protocol=cd5220", "\eQAup\r\eQBdown\r").Text());

    [Fact]
    public void LinesWrapAndScrollWithinIt() => Assert.Equal("12345678|9", Run("size=8x2", "old\n123456789").Text());

    [Fact]
    public void AChangeCountsAtOnceAndKeepsWhatFits()
    {
        Bench bench = Scenario.Create(string.Empty);
        Assert.Equal("12345678|b", bench.Send("1234567890\nb\nc\n@set size 8x2\n").Settle().Text());
        Assert.Equal("12345678|b||d", bench.Send("@set size module\n@row 4 d\n").Settle().Text());
    }

    [Theory]
    [InlineData("size=10x2", "@at 2 3\n", "@at 2 3\n")]
    [InlineData("size=40x2", "@at 2 3\n", "@at 2 3\n")]
    [InlineData("size=40x2", "@at 1 30\n", "@cursor off\n")]
    public void TheCursorIsWhereTheHostPutItOrOutOfSight(string size, string place, string onTheModule) => Assert.Equal(
        Run(string.Empty, $"@cursor block\n{onTheModule}").Glass.Cursor, Run(size, $"@cursor block\n{place}").Glass.Cursor);

    [Fact]
    public void ANoticeHasTheWholeModuleAndLeavesNothingBehind()
    {
        Bench bench = Scenario.Create("size=8x1");
        Assert.Equal("A notice that needs|two rows", bench.Send("host\n@notice 2 A notice that needs two rows\n").RunFor(1000).Text());
        Assert.Equal("host", bench.RunFor(2000).Text());
    }

    [Theory]
    [MemberData(nameof(ProtocolsAndSizes))]
    public void NoStreamDrawsOutsideIt(string setup)
    {
        Bench bench = Scenario.Create($"{setup} flow=cts");
        string protocol = setup.Split(' ', '=')[1];
        bench.Send(Streams.For(protocol, new Random(1), 300)).RunFor(3000);
        Report report = bench.Report();
        Assert.Null(bench.Complaint(report));
        Drivers.Screen screen = bench.Firmware.Session.Display.Screen;
        Assert.All(report.Glass.Rows, (row, i) => Assert.Empty(row[(i < screen.Height ? Math.Min(screen.Width, 20) : 0)..].Trim()));
    }

    [Theory]
    [InlineData("7x2")]
    [InlineData("41x1")]
    [InlineData("20x0")]
    [InlineData("16x5")]
    [InlineData("40x4")]
    [InlineData("20")]
    [InlineData("20x2x1")]
    public void WhatIsNoSizeIsRefused(string size) =>
        Assert.StartsWith("@err size must be module, or", Run(string.Empty, $"@set size {size}\n").Replies, StringComparison.Ordinal);
}
