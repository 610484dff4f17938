using System.Device.Gpio;
using VfdFirmware.Drivers;

namespace VfdFirmware.SimulatorTests;

/// <summary>Waits and orders of steps that only a rare moment, or a faulty wire, depends on.</summary>
public class BusTimingTests
{
    private static readonly int[] s_data = [13, 14, 16, 17, 18, 19, 21, 22];

    [Theory]
    [InlineData("CU20025ECPB-U1J")]
    [InlineData("HD44780-20x4")]
    public void TheSynchronisationWaitsForTheHomeThatItsFirstStrobeCanEnd(string module)
    {
        Bench bench = Scenario.Create($"module={module} pin-us=1");
        USeriesBus bus = USeriesBus.M68(bench.Board.Gpio, 25, 26, 27, s_data[4..]);
        using USeriesDriver driver = new(Module.Named(module), bus, bench.Board.Clock);
        driver.Initialize();
        bench.Time.Advance(Timeline.Ms);

        // With the nibble 3 that follows, this makes 03.
        bus.StrobeOnce(0x00);
        driver.Initialize();
        driver.Write("ok"u8.ToArray());
        Assert.Empty(bench.Report().Violations);
        Assert.Equal("ok", bench.Module.Glass.Text());
    }

    /// <summary>R/W also turns a level shifter round, which drives at once and does not wait for E.</summary>
    [Theory]
    [InlineData("bus=m68-4")]
    [InlineData("bus=m68-8")]
    public void TheBoardDrivesNoDataLineWhileReadWriteIsHigh(string bus)
    {
        Bench bench = Scenario.Create($"{bus} busy=every");
        HashSet<(bool Reading, bool Driving)> seen = [];
        bench.Cable.PinChanged += _ =>
            seen.Add((bench.Module.Level(Line.RW), s_data.Any(pin => bench.Cable.ModeOf(pin) == PinMode.Output)));
        bench.Send("Hello").Settle();
        Assert.Contains((true, false), seen);
        Assert.Contains((false, true), seen);
        Assert.DoesNotContain((true, true), seen);
    }

    [Theory]
    [InlineData("busy=auto")]
    [InlineData("busy=every")]
    public void ABusyLineThatIsAlwaysLowCutsNoWaitShort(string busy)
    {
        Bench bench = Scenario.Create($"{Scenario.Tw202A} {busy} pin-us=1");
        bench.Cable.Stick(Line.BUSY, false);
        Assert.Equal("Hello", bench.Send("Hello").Settle().Text());
    }
}
