using VfdFirmware.Drivers;

namespace VfdFirmware.SimulatorTests;

/// <summary>The drivers' own commands, as people's own firmware calls them, on the pin-level models.</summary>
public class LibraryTests
{
    private static readonly int[] s_data = [13, 14, 16, 17, 18, 19, 21, 22];
    private static readonly byte[] s_arrow = [4, 14, 21, 4, 4, 4, 4];

    public static TheoryData<string> USeries => Cross(Scenario.USeriesBuses, ["pin-us=1", "pin-us=19 busy=every"]);

    public static TheoryData<string> Pacing => Cross(["pin-us=1", "pin-us=19"], ["busy=auto", "busy=every", "write-only"]);

    [Theory]
    [MemberData(nameof(USeries))]
    public void TheUSeriesWritesShiftsAndReads(string setup)
    {
        Bench bench = Scenario.Create(setup);
        int[] data = setup.Contains("-4", StringComparison.Ordinal) ? s_data[4..] : s_data;
        USeriesBus bus = setup.Contains("m68", StringComparison.Ordinal) ? USeriesBus.M68(bench.Board.Gpio, 25, 26, 27, data)
            : USeriesBus.I80(bench.Board.Gpio, 25, 26, 27, data);
        using USeriesDriver driver = new(bench.Settings.Module, bus, bench.Board.Clock) { Busy = BusyOf(bench) };
        driver.Write("gone"u8.ToArray());
        driver.Clear();

        // On a slow board the clear may be over before the read.
        Assert.True(driver.ReadBusyFlag() || bench.Options.PinUs > BenchOptions.DefaultPinUs);
        driver.DefineGlyph(7, s_arrow);
        driver.Write(7, (byte)'a');
        driver.ShiftCursor(true);
        driver.Write((byte)'b');
        driver.SetEntryMode(false, false);
        driver.SetCursor(1, 1);
        driver.Write("dc"u8.ToArray());
        driver.SetEntryMode(true, false);
        driver.ShiftDisplay(true);
        Assert.Equal(" \uFFFCa b| cd", bench.Module.Glass.Text());
        driver.Home();
        driver.SetBrightness(70);
        driver.SetDisplay(true, blink: true);
        Assert.Equal("\uFFFCa b|cd", bench.Module.Glass.Text());
        Assert.Equal((75, CursorLook.Block), (bench.Module.Glass.Brightness, bench.Module.Glass.Cursor));

        byte[] rows = new byte[7];
        driver.SetGlyphAddress(56);
        driver.Read(rows);
        Assert.Equal(s_arrow, rows);
        Assert.Equal(63, driver.ReadAddress());
        Assert.Empty(bench.Report().Violations);
    }

    [Theory]
    [MemberData(nameof(Pacing))]
    public void TheTSeriesScrollsInFlickerlessMode(string pacing)
    {
        (string, string)[] cases = [(Scenario.Ktw228A, "||                 ｱ€\uFFFC|xy"), (Scenario.Tw202A, "               ｱ€\uFFFCxy")];
        foreach ((string module, string shown) in cases)
        {
            Bench bench = Scenario.Create($"{module} {pacing}");
            ByteBus bus = ByteBus.TSeries(bench.Board.Gpio, 26, 23, s_data, 4);
            using TSeriesDriver driver = new(bench.Settings.Module, bus, bench.Board.Clock) { Busy = BusyOf(bench) };
            driver.EnableFlickerless();
            driver.DefineGlyph(1, s_arrow);
            driver.LineFeed();
            driver.Clear();
            driver.SetWriteMode(WriteMode.Scroll);
            driver.SetCursor(bench.Module.Rows - 1, 17);
            driver.SelectFont(true);
            driver.Write(0xB1);
            driver.WriteEuro();
            driver.Write(1, (byte)'x', (byte)'y');
            Assert.Equal(shown, bench.Module.Glass.Text());
            driver.Initialize();
            Assert.Equal((false, string.Empty), (((ByteCodeModel)bench.Module).Flickerless, bench.Module.Glass.Text()));
            Assert.Empty(bench.Report().Violations);
        }
    }

    [Theory]
    [MemberData(nameof(Pacing))]
    public void TheS26AMovesItsCursorAndReadsItBack(string pacing)
    {
        Bench bench = Scenario.Create($"{Scenario.S26A} {pacing}");
        ByteBus bus = ByteBus.S26A(bench.Board.Gpio, 26, 27, 25, 23, s_data, 4);
        using S26ADriver driver = new(bench.Settings.Module, bus, bench.Board.Clock) { Busy = BusyOf(bench) };
        driver.SelectFont(NationalFont.Danish);
        driver.SetWriteMode(WriteMode.Scroll);
        driver.Write("[x"u8.ToArray());
        driver.EnableFlickerless();
        driver.BackSpace();
        driver.Write((byte)'b');
        driver.LineFeed();
        driver.CarriageReturn();
        driver.Tab();
        driver.SetCursorStyle(CursorStyle.BlinkingUnderline);
        Assert.Equal(("Æb", CursorLook.BlinkingUnderline), (bench.Module.Glass.Text(), bench.Module.Glass.Cursor));
        Assert.Equal(bench.Options.WriteOnly ? -1 : 41, driver.ReadCursor());
        driver.Clear();
        Assert.Equal(bench.Options.WriteOnly ? 0 : S26ADriver.StatusBusy, driver.ReadStatus());
        Assert.Empty(bench.Report().Violations);
    }

    [Fact]
    public void TheSamplePaintsThroughThePublicSurface()
    {
        Bench bench = Scenario.Create("write-only");
        Module module = Module.Named("CU20045-UW5J");
        Screen screen = new(module);
        USeriesBus bus = USeriesBus.M68(bench.Board.Gpio, 25, ModuleBus.NoPin, 27, s_data[4..]);
        Painter painter = new(screen, new USeriesDriver(module, bus, bench.Board.Clock));
        screen.Write(1, 0, "21°C, 5 €");
        painter.Flush();
        Assert.Equal("|21°C, 5 \uFFFC", bench.Module.Glass.Text());
    }

    [Fact]
    public void ABusOrModuleOfAnotherFamilyIsRefused()
    {
        Bench bench = Scenario.Create(string.Empty);
        using ByteBus bus = ByteBus.TSeries(bench.Board.Gpio, 26, 23, s_data);
        Assert.Throws<ArgumentException>(() => new S26ADriver(Module.Named("CU40026SCPB-S26A"), bus));
        Assert.Throws<ArgumentException>(() => new TSeriesDriver(Module.Named("CU20045-UW5J"), bus));
        Assert.Throws<ArgumentException>(() => USeriesBus.M68(bench.Board.Gpio, 1, 2, 3, [4, 5]));
        Assert.Contains("CU209-TW202A", Assert.Throws<ArgumentException>(() => Module.Named("HD44780")).Message, StringComparison.Ordinal);
    }

    private static BusyMode BusyOf(Bench bench) => (BusyMode)bench.Settings[Core.Setting.Busy];
}
