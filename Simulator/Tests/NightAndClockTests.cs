namespace VfdFirmware.SimulatorTests;

/// <summary>What the clock, the night and a notice do to the glass.</summary>
public class NightAndClockTests
{
    /// <summary>22:29:50 UTC.</summary>
    private const string Evening = "@time 1798151390\n";

    public static TheoryData<string> Protocols => [.. Scenario.Protocols];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void TheNightAndTheStandInClockWorkUnderEveryProtocol(string protocol)
    {
        // An LED8 has no letters.
        (string first, string then) = protocol == "led8" ? ("1.5", "\r2.5") : ("Hello", "!");
        (string before, string after) = protocol == "led8"
            ? (Run("protocol=led8", "1.5").Text(), Run("protocol=led8", "2.5").Text())
            : ("Hello", "Hello!");
        Bench bench = Scenario.Create("night=22:30-07:00 stale=5 stale-show=clock").Send($"{Evening}@set protocol {protocol}\n{first}");
        Assert.Equal((before, 100), Seen(bench.RunFor(4000)));
        Assert.Equal((Big("22:29", 5), 100), Seen(bench.RunFor(3000)));
        Assert.Equal((Big("22:30", 0), 25), Seen(bench.RunFor(4000)));
        Assert.Equal((after, 25), Seen(bench.Send(then).RunFor(500)));
    }

    [Theory]
    [InlineData("22:30-07:00", "06:59", 25)]
    [InlineData("22:30-07:00", "07:00", 100)]
    [InlineData("22:30-24:00", "23:59", 25)]
    [InlineData("1:00-5:00", "00:59", 100)]
    [InlineData("1:00-5:00", "01:00", 25)]
    [InlineData("off", "00:00", 100)]
    public void TheNightIsAWindowInLocalTime(string window, string local, int brightness)
    {
        long utc = DateTimeOffset.Parse($"2026-12-24T{local}+09:00", null).ToUnixTimeSeconds();
        Bench bench = Scenario.Create($"night={window} tz=JST-9");
        Assert.Equal(100, bench.Send("x").Settle().Glass.Brightness);
        Assert.Equal(brightness, bench.Send($"\n@time {utc}\n").Settle().Glass.Brightness);
    }

    [Fact]
    public void ADarkNightHidesANoticeToo() =>
        Assert.True(Run("night=22:00-07:00 night-brightness=0", $"{Evening}@notice 9 Hi\n").Glass.IsDark);

    [Fact]
    public void OneSettingAndTheTimeMakeAClock()
    {
        Bench bench = Scenario.Create("stale-show=clock");
        Assert.StartsWith("VfdFirmware", bench.RunFor(5000).Text(), StringComparison.Ordinal);
        Assert.Equal(Big("22:29", 5), bench.Send($"{Evening}@sync\n").RunFor(4000).Text());
        Assert.Equal("busy", bench.Send("busy\n").RunFor(5000).Text());
    }

    [Theory]
    [InlineData("")]
    [InlineData("module=CU16029-UW1J")]
    [InlineData(Scenario.Tw202A)]
    [InlineData(Scenario.S26A)]
    public void TheStandInClockMovesEvenWithoutTheTime(string setup)
    {
        Bench bench = Scenario.Create($"{setup} stale=1 stale-show=clock refresh=off").Send("x");
        string first = bench.RunFor(3000).Text();
        Assert.DoesNotMatch(@"\d|x", first);
        Assert.NotEqual(first, bench.RunFor(60_000).Text());
    }

    [Fact]
    public void ASilentHostMaySwitchTheDisplayOff()
    {
        Bench bench = Scenario.Create("stale=1 stale-show=off").Send("x");
        Assert.True(bench.RunFor(2000).Glass.IsDark);
        Assert.Equal("Hi", bench.Send("\n@notice 5 Hi\n").RunFor(3000).Text());
        Assert.True(bench.RunFor(3000).Glass.IsDark);
    }

    [Theory]
    [InlineData("line", "@clock 1 %T\n", "@poll\n")]
    [InlineData("line", "@bigclock 1 %M:%S\n@clock 1 %T\n", "@clock 1 %T\n")]
    [InlineData("escpos", "\u001FT\u0001\u0002", "\0")]
    public void ATickingClockIsNoActivity(string protocol, string clock, string chatter)
    {
        Bench bench = Scenario.Create("idle-dim=1 refresh=off").Send($"{Evening}@set protocol {protocol}\n{clock}");
        Enumerable.Range(0, 44).ToList().ForEach(_ => bench.Send(chatter).RunFor(1400));
        Report dimmed = bench.RunFor(1000);
        Assert.Equal(25, dimmed.Glass.Brightness);
        Assert.NotEqual(dimmed.Text(), bench.RunFor(1000).Text());
    }

    [Fact]
    public void ANoticeWakesAnIdleDisplay()
    {
        Bench bench = Scenario.Create("idle-off=1 refresh=off").Send("x\n");
        Assert.True(bench.RunFor(62_000).Glass.IsDark);
        Assert.Equal(("Hi", 100), Seen(bench.Send("@notice 5 Hi\n").RunFor(500)));
    }

    [Fact]
    public void SettingTheTimeMovesNoTimer()
    {
        Bench bench = Scenario.Create(string.Empty).Send($"x\n{Evening}@notice 3 Hi\n@time 4000000000\n");
        Assert.Equal("Hi", bench.RunFor(2500).Text());
        Assert.Equal("x", bench.Send("@time 5\n").RunFor(1500).Text());
    }

    [Fact]
    public void AResetForgetsTheTimeButNotTheZone()
    {
        Bench bench = Scenario.Create(string.Empty).With("mcu-reset@1500");
        bench.Send($"@set tz <+0330>-3:30\n@save\n{Evening}").Settle();
        Assert.Matches("^@info time unset(?s:.*)tz <[+]0330>-3:30\r", bench.Send("@time\n@status\n").Settle().Replies);
    }

    private static (string, int) Seen(Report report) => (report.Text(), report.Glass.Brightness);

    private static string Big(string text, int column) => Run(string.Empty, $"@big {column + 1} {text}\n").Text();
}
