namespace VfdFirmware.SimulatorTests;

/// <summary><c>@test</c> names what is wrong with the wires.</summary>
public class WiringTestTests
{
    public static TheoryData<string> USeries => Cross(Scenario.USeriesBuses, [string.Empty, "module=CU20045SCPB-U1J busy=every pin-us=1"]);

    [Theory]
    [MemberData(nameof(USeries))]
    [InlineData(Scenario.S26A)]
    public void SoundWiringPassesAndShowsThePattern(string setup)
    {
        Report report = Run(setup, "@test\n");
        Assert.Equal("@ok wiring checked\r\n", report.Replies);
        Assert.StartsWith("ABCDEFGHIJ", report.Glass.Rows[0][2..], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(USeries))]
    public void EachStuckLineIsNamed(string setup)
    {
        foreach (int line in Lines(setup))
        {
            Assert.Equal($"@err D{line} is stuck low\r\n", Test(setup, $"stuck-low:D{line}"));
            Assert.Equal($"@err D{line} is stuck high\r\n", Test(setup, $"stuck-high:D{line}"));
        }
    }

    [Theory]
    [MemberData(nameof(USeries))]
    [InlineData(Scenario.S26A)]
    public void EachSwappedPairIsNamed(string setup)
    {
        foreach ((int a, int b) in Lines(setup).SelectMany(a => Lines(setup).Where(b => b > a).Select(b => (a, b))))
        {
            Assert.Equal($"@err D{a} and D{b} are swapped\r\n", Test(setup, $"swap:D{a}:D{b}"));
        }
    }

    [Fact]
    public void OnTheS26AAStuckLineIsNamedUnlessItGarblesTheReadCommand()
    {
        foreach ((int line, string level) in Lines(Scenario.S26A).SelectMany(line => new[] { (line, "low"), (line, "high") }))
        {
            string reply = Test(Scenario.S26A, $"stuck-{level}:D{line}");
            bool garbles = level == "low" && line is 0 or 4 or 6;
            Assert.Equal(garbles ? "@err the module answers wrongly: check every data and control line\r\n"
                : $"@err D{line} is stuck {level}\r\n", reply);
        }
    }

    [Theory]
    [InlineData("write-only")]
    [InlineData("bus=i80-8 write-only")]
    [InlineData("busy=timed")]
    [InlineData(Scenario.Ktw228A)]
    [InlineData($"{Scenario.Tw202A} bus=serial")]
    [InlineData($"{Scenario.S26A} write-only")]
    public void WithoutReadBackItSaysThatItCouldNotCheck(string setup)
    {
        Report report = Run(setup, "@test\n");
        Assert.StartsWith("@ok pattern shown, but could not check", report.Replies, StringComparison.Ordinal);
        Assert.StartsWith("ABCDEFGHIJ", report.Glass.Rows[0][2..], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData(Scenario.Tw202A)]
    [InlineData(Scenario.S26A)]
    public void AModuleThatStopsAnsweringIsNamed(string setup)
    {
        Bench bench = Scenario.Create(setup).With("absent@1000-99999");
        bench.RunFor(1010);
        Assert.StartsWith("@err the module does not answer", bench.Send("@test\n").RunFor(1500).Replies, StringComparison.Ordinal);
    }

    private static IEnumerable<int> Lines(string setup) =>
        setup.Contains("-4", StringComparison.Ordinal) ? [4, 5, 6, 7] : Enumerable.Range(0, 8);

    private static string Test(string setup, string fault) => Scenario.Create(setup).With(fault).Send("@test\n").Settle().Replies;
}
