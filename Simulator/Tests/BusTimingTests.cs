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

    /// <summary>Deselected, the module ignores noise on /WR.</summary>
    [Fact]
    public void EveryCommandLeavesTheModuleDeselected()
    {
        Bench t = Scenario.Create(Scenario.Tw202A);
        using TSeriesDriver tSeries = new(Module.Named("CU209-TW202A"), ByteBus.TSeries(t.Board.Gpio, 26, 23, s_data), t.Board.Clock);
        AssertEachDeselects(
            t,
            tSeries.Initialize,
            tSeries.Clear,
            tSeries.Home,
            tSeries.WriteEuro,
            () => tSeries.Write(0x41),
            () => tSeries.SelectFont(true),
            () => tSeries.SetBrightness(50),
            () => tSeries.SetBlinkTime(100),
            () => tSeries.DefineGlyph(1, new byte[7]),
            tSeries.EnableFlickerless);

        Bench s = Scenario.Create(Scenario.S26A);
        using S26ADriver s26A = new(Module.Named("CU40026SCPB-S26A"), ByteBus.S26A(s.Board.Gpio, 26, 27, 25, 23, s_data), s.Board.Clock);
        AssertEachDeselects(s, s26A.Initialize, () => s26A.SelectFont(NationalFont.German), () => s26A.ReadCursor());
    }

    /// <summary>Noise that latched it again would put a glyph on ESC.</summary>
    [Fact]
    public void AnEscapeDoesNotStayOnTheDataLines()
    {
        Bench bench = Scenario.Create(Scenario.S26A);
        ByteBus bus = ByteBus.S26A(bench.Board.Gpio, 26, 27, 25, 23, s_data);
        using S26ADriver driver = new(Module.Named("CU40026SCPB-S26A"), bus, bench.Board.Clock);
        driver.Initialize();
        driver.Send(0x1B, 180);
        Assert.DoesNotContain(ModuleCatalog.DataLines, bench.Module.Level);
    }

    [Fact]
    public void TheSerialPortIsNeverGivenAnEmptyWrite()
    {
        CountingOutput output = new();
        ByteBus bus = ByteBus.TSeriesSerial(output);
        using TSeriesDriver driver = new(Module.Named("CU209-TW202A"), bus, new Tests.TestClock());
        driver.Initialize();
        output.Counts.Clear();
        driver.Write();
        driver.Write([.. Enumerable.Repeat((byte)'x', 128)]);
        Assert.Equal([64, 64], output.Counts);
    }

    [Fact]
    public void ARunOfCellsBeyondAsciiGivesTheCallerATurnAtEveryFourth()
    {
        Tests.TestClock clock = new() { StepUs = 5000 };
        using TSeriesDriver driver = new(Module.Named("CU20045-KTW228A"), new Tests.RecordingByteBus(ModuleFamily.T), clock);
        driver.Initialize();
        int turns = 0;
        driver.CallDuringLongWork(() => turns++);
        driver.WriteCells([.. Enumerable.Repeat((ushort)0xB1, 20)], 0, 20);
        Assert.Equal(5, turns);
    }

    private static void AssertEachDeselects(Bench bench, params Action[] commands) => Assert.All(commands, command =>
    {
        command();
        Assert.True(bench.Module.Level(Line.nCS));
    });

    private sealed class CountingOutput : ISerialOutput
    {
        public List<int> Counts { get; } = [];

        public int ByteMicroseconds => 573;

        public void Write(byte[] bytes, int offset, int count) => Counts.Add(count);
    }
}
