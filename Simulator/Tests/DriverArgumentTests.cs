using VfdFirmware.Drivers;
using VfdFirmware.Tests;

namespace VfdFirmware.SimulatorTests;

/// <summary>Each command takes both ends of its range, and refuses what lies beyond without sending a byte.</summary>
public class DriverArgumentTests
{
    private static readonly byte[] s_rows = new byte[7];

    [Fact]
    public void TheUSeriesChecksItsRanges()
    {
        RecordingUSeriesBus bus = new();
        USeriesDriver driver = new(Module.Named("CU20045-UW5J"), bus, new TestClock());
        AssertRange(0, 7, code => driver.DefineGlyph(code, s_rows), bus.Take);
        AssertRange(1, 100, driver.SetBrightness, bus.Take);
        AssertRange(0, 3, row => driver.SetCursor(row, 0), bus.Take);
        AssertRange(0, 19, column => driver.SetCursor(0, column), bus.Take);
        AssertRange(0, 0x7F, driver.SetDisplayAddress, bus.Take);
        AssertRange(0, 0x3F, driver.SetGlyphAddress, bus.Take);
    }

    [Fact]
    public void TheTSeriesChecksItsRanges()
    {
        RecordingByteBus bus = new(ModuleFamily.T);
        TSeriesDriver driver = new(Module.Named("CU20045-KTW228A"), bus, new TestClock());
        AssertRange(1, 100, driver.SetBrightness, bus.Take);
        AssertRange(1, 10_000, driver.SetBlinkTime, bus.Take);
        AssertRange(0, 3, row => driver.SetCursor(row, 0), bus.Take);
        AssertRange(0, 19, column => driver.SetCursor(0, column), bus.Take);
        Assert.ThrowsAny<ArgumentException>(() => driver.DefineGlyph(0x1B, s_rows));
        Assert.ThrowsAny<ArgumentException>(() => driver.SetWriteMode(WriteMode.Overwrite));
        Assert.Empty(bus.Take());
    }

    [Fact]
    public void TheS26AChecksItsRanges()
    {
        RecordingByteBus bus = new(ModuleFamily.S26A);
        S26ADriver driver = new(Module.Named("CU40026SCPB-S26A"), bus, new TestClock());
        AssertRange(0, 4, font => driver.SelectFont((NationalFont)font), bus.Take);
        Assert.ThrowsAny<ArgumentException>(() => driver.SetWriteMode(WriteMode.Overwrite));
        Assert.Empty(bus.Take());
    }

    [Theory]
    [InlineData("CU20045-KTW228A", WriteMode.Wrap, "11")]
    [InlineData("CU20045-KTW228A", WriteMode.Scroll, "12")]
    [InlineData("CU209-TW202A", WriteMode.Wrap, "11")]
    [InlineData("CU209-TW202A", WriteMode.Overwrite, "12")]
    [InlineData("CU209-TW202A", WriteMode.Scroll, "13")]
    public void EachWriteModeHasItsCode(string module, WriteMode mode, string sent) =>
        Assert.Equal(sent, SentBy(module, driver => driver.SetWriteMode(mode)));

    [Theory]
    [InlineData(1, "1B 54 01")]
    [InlineData(44, "1B 54 01")]
    [InlineData(45, "1B 54 02")]
    [InlineData(10_000, "1B 54 FF")]
    public void TheBlinkTimeIsTheNearestThatTheModuleHas(int milliseconds, string sent) =>
        Assert.Equal(sent, SentBy("CU20045-KTW228A", driver => driver.SetBlinkTime(milliseconds)));

    [Fact]
    public void TheFirstCommandStartsTheModule()
    {
        RecordingByteBus bus = new(ModuleFamily.S26A);
        new S26ADriver(Module.Named("CU40026SCPB-S26A"), bus, new TestClock()).SetWriteMode(WriteMode.Scroll);
        Assert.Equal("open 00 00 00 00 00 00 00 c50 15 11 1A 12", bus.Take());
    }

    [Fact]
    public void AModuleThatDoesNotAnswerIsNotRead()
    {
        Bench bench = Scenario.Create("write-only");
        USeriesBus bus = USeriesBus.M68(bench.Board.Gpio, 25, 26, 27, [18, 19, 21, 22]);
        using USeriesDriver driver = new(Module.Named("CU20045-UW5J"), bus, bench.Board.Clock);
        Assert.Throws<InvalidOperationException>(() => driver.Read(new byte[1]));
        Assert.Throws<InvalidOperationException>(() => driver.ReadAddress());
        Assert.Throws<InvalidOperationException>(() => driver.ReadBusyFlag());
    }

    [Theory]
    [InlineData(ModuleBus.NoPin, 25, 23)]
    [InlineData(26, ModuleBus.NoPin, 23)]
    [InlineData(26, 25, ModuleBus.NoPin)]
    public void TheS26ANeedsEachControlLine(int wr, int a0, int cs)
    {
        Bench bench = Scenario.Create(Scenario.S26A);
        Assert.Throws<ArgumentException>(() => ByteBus.S26A(bench.Board.Gpio, wr, 27, a0, cs, [13, 14, 16, 17, 18, 19, 21, 22]));
    }

    private static string SentBy(string module, Action<TSeriesDriver> command)
    {
        RecordingByteBus bus = new(ModuleFamily.T);
        TSeriesDriver driver = new(Module.Named(module), bus, new TestClock());
        driver.Initialize();
        bus.Take();
        command(driver);
        return bus.Take();
    }

    private static void AssertRange(int least, int most, Action<int> command, Func<string> takeSent)
    {
        foreach (int value in new[] { least, most })
        {
            command(value);
            Assert.NotEmpty(takeSent());
        }

        foreach (int value in new[] { least - 1, most + 1 })
        {
            Assert.ThrowsAny<ArgumentException>(() => command(value));
            Assert.Empty(takeSent());
        }
    }
}
