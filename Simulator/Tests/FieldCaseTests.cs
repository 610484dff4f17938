namespace VfdFirmware.SimulatorTests;

/// <summary>Faults that users of such displays report. Each test is named for the right result.</summary>
public class FieldCaseTests
{
    private const string Orbital = "protocol=matrix-orbital";

    public static TheoryData<string> Modules => Cross(Scenario.EveryModule);

    public static TheoryData<string> Buses => Cross(Scenario.EveryBus);

    [Theory]
    [MemberData(nameof(Buses))]
    public void AHostThatSendsFromTimeZeroLosesNothing(string setup) =>
        Assert.Equal("the end", Run(setup, string.Concat(Enumerable.Repeat("a line of the log\n", 500)) + "\fthe end").Text());

    [Theory]
    [InlineData("bus=m68-4")]
    [InlineData("bus=i80-4 write-only")]
    public void StartUpRegainsTheNibblePhaseAfterAWarmReset(string setup)
    {
        Bench bench = Scenario.Create(setup);
        long bytes = bench.Settle().BusWrites;
        bool isReset = false;
        bench.Module.Strobed += () =>
        {
            if (!isReset && (isReset = bench.Module.BytesTaken == bytes))
            {
                bench.Add(new Fault("mcu-reset", bench.Time.Now + 1));
            }
        };
        bench.Send("x").RunFor(100);
        Assert.True(isReset);
        Assert.Equal("Back again", bench.Send("Back again").RunFor(400).Text());
    }

    [Fact]
    public void OneExtraStrobeHealsByItself()
    {
        Bench bench = Scenario.Create(string.Empty).With("extra-strobe@400");
        bench.RunFor(401);
        Assert.NotEqual("Hello", bench.Send("Hello").RunFor(100).Text());
        Assert.Equal("Hello", bench.RunFor(1400).Text());
        Assert.Equal(1, bench.Counter("repairs"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("bus=i80-8 busy=every")]
    public void BusyThatNeverClearsTimesOutAndStatusSaysSo(string setup)
    {
        Report report = Scenario.Create(setup).With("busy-stuck@0-99999").Send("Hello\n@sync\n@status\n").RunFor(600);
        Assert.Equal("Hello", report.Text());
        Assert.Contains("@info module-answers no\r\n@info timeouts 1\r\n", report.Replies, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bus=m68-4")]
    [InlineData("bus=m68-8")]
    public void AWriteStraightAfterAPollIsClean(string setup) =>
        Assert.Equal("U*U*U*", Run($"{setup} busy=every pin-us=1", "U*U*U*").Text());

    [Theory]
    [InlineData("module=CU20045SCPB-U1J")]
    [InlineData("module=CU20045SCPB-U2J")]
    public void RowsFillInOrderOnEitherMap(string setup)
    {
        string[] rows = [.. "1234".Select(digit => new string(digit, 20))];
        Assert.Equal(rows, Run(setup, string.Concat(rows)).Glass.Rows);
    }

    [Fact]
    public void AllTextAfterAClearShows() => Assert.Equal("All of it", Run("pin-us=1", "old\n@clear\nAll of it").Text());

    [Fact]
    public void TextAfterANewGlyphShows()
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Send("@glyph 0 1 2 3 4 5 6 7\n\uE000").Settle();
        Assert.Equal("\uFFFCtext", bench.Send("\e[=@@glyph 0 7 6 5 4 3 2 1\n@at 1 2\ntext").Settle().Text());
    }

    [Fact]
    public void BrightnessEatsNoTextAndZeroIsDark()
    {
        Bench bench = Scenario.Create(string.Empty);
        Glass glass = bench.Send("@brightness 50\ntext\n").Settle().Glass;
        Assert.Equal(("text", 50, true), (glass.Text(), glass.Brightness, glass.On));
        Assert.False(bench.Send("@brightness 0\n").Settle().Glass.On);
    }

    [Fact]
    public void ALineEndLeavesNoSymbol() => Assert.Equal("ok", RunHex(string.Empty, "'ok' 0D 0A").Text());

    [Theory]
    [MemberData(nameof(Modules))]
    public void TheDegreeSignBackslashAndTildeAreRight(string setup)
    {
        Glass glass = RunHex(setup, @"'21' C2 B0 'C 21' B0 'C a\b~c'").Glass;
        IEnumerable<string> rows = Scenario.AsShown(setup, @"21°C 21°C a\b~c").Chunk(glass.Columns).Select(row => new string(row));
        Assert.Equal(string.Join('|', rows), glass.Text());
    }

    [Theory]
    [InlineData("FE 56 FE 4B")]
    [InlineData("FE 56 01 FE 4B")]
    public void LcddLeavesNoLooseK(string hex) => Assert.Equal(string.Empty, RunHex(Orbital, hex).Text());

    [Theory]
    [InlineData("FE 53 FE 4B", CursorLook.Block)]
    [InlineData("FE D1 14 04 FE 53 FE 4B", CursorLook.None)]
    [InlineData("FE D1 14 04 FE 4A FE 54", CursorLook.None)]
    internal void EitherCursorOffEndsBothOnlyForAdafruitsHosts(string hex, CursorLook cursor) =>
        Assert.Equal(cursor, RunHex(Orbital, hex).Glass.Cursor);

    [Fact]
    public void TheLastCellDoesNotScroll() =>
        Assert.Equal("top|||                   Z", RunHex(Orbital, "'top' FE 52 FE 47 14 04 'Z'").Text());

    [Fact]
    public void LcdSmartiesGlyphsAreRight()
    {
        Glass glass = RunHex(Orbital, "FE 4E 00 0C 12 12 0C 00 00 00 00 '21' 00 'C'").Glass;
        Assert.Equal("21\uFFFCC", glass.Text());
        Assert.Equal([0x0C, 0x12, 0x12, 0x0C, 0, 0, 0], glass.Cells[2].Rows());
    }

    [Theory]
    [MemberData(nameof(Buses))]
    public void FastGraphsEndOnTheLastDefinitions(string setup)
    {
        byte[] definitions =
            [.. Enumerable.Range(0, 800).SelectMany(i => (byte[])[0xFE, 0x4E, (byte)(i % 8), .. Enumerable.Repeat((byte)(i % 31), 8)])];
        Glass glass = Scenario.Create($"{setup} {Orbital} pin-us=19").Send([6, 7, .. definitions, .. "text"u8]).Settle().Glass;
        Assert.Equal("\uFFFC\uFFFCtext", glass.Text());
        Assert.Equal((798 % 31, 799 % 31), (glass.Cells[0].Rows()[6], glass.Cells[1].Rows()[0]));
    }

    [Theory]
    [InlineData("protocol=ktw228a", "1B 43 41")]
    [InlineData("protocol=tw202a", "1B 43 41")]
    [InlineData("protocol=s26a", "1B 43 41")]
    [InlineData(Orbital, "FE 4E 00 01")]
    [InlineData("protocol=hd44780", "FE")]
    [InlineData("protocol=line", "1B '[1;'")]
    public void AHalfSentCommandIsDroppedAfterASecond(string setup, string hex)
    {
        Bench bench = Scenario.Create(setup);
        bench.Send(Hex(hex)).RunFor(2000);
        Assert.Equal("Hi", bench.Send("Hi").Settle().Text());
    }

    [Theory]
    [InlineData("", 0x0C)]
    [InlineData("module=CU20025ECPB-U1J", 0x0B)]
    [InlineData(Scenario.S26A, 0x0D)]
    [InlineData("module=CU16025ECPB-U1J", 0x32)]
    [InlineData(Scenario.Tw202A, 0x7E)]
    public void TheTypeQueryGetsOneByte(string setup, int type) =>
        Assert.Equal($"{(char)type}", RunHex($"{setup} {Orbital}", "FE 37").Replies);

    [Theory]
    [InlineData("troubleshooting.md", "-opost")]
    [InlineData("troubleshooting.md", "ID_MM_DEVICE_IGNORE")]
    [InlineData("troubleshooting.md", "-hupcl")]
    [InlineData("flashing.md", "nanoff's own default address is wrong")]
    public void TheDocsGiveTheCureWhereTheFirmwareCannot(string page, string cure) =>
        Assert.Contains(cure, File.ReadAllText(Repository.PathOf($"docs/{page}")), StringComparison.Ordinal);
}
