namespace VfdFirmware.SimulatorTests;

/// <summary>The simulator's counts: against the reference board of docs/performance.md, and against growth. Nothing is timed.</summary>
public class CostTests
{
    private const double ReferenceToggleUs = 6.3;
    private const double MostGrowth = 1.1;

    /// <summary>As <see cref="HeapCount"/> counts them.</summary>
    private const int HeapBytes = 27_170;

    /// <summary>
    /// In T: what Firmware.Benchmark printed on the reference board, and what the simulator counted for the same code.
    /// When a job is meant to cost more or less, renew both. A test that fails gives the new count.
    /// </summary>
    private static readonly Dictionary<string, (double Board, double Counted)> s_baselines = new()
    {
        ["Paint a new screen, 8-bit bus"] = (14.1, 15.6),
        ["Paint a new screen, 4-bit bus"] = (17.4, 18.6),
        ["New ASCII screen, U series"] = (2032, 2194),
        ["New ASCII screen, KTW228A"] = (2603, 2784),
        ["One cell, ASCII screen"] = (652, 614),
        ["New Cyrillic screen, U series"] = (6215, 7381),
        ["@set"] = (1645, 1370),
        ["Long lines"] = (1.9, 2.3),
        ["Short lines"] = (0.7, 1.1),
        ["Numbers"] = (0.6, 1.0),
        ["Blank lines"] = (0.7, 1.0),
        ["German"] = (1.7, 2.2),
        ["French"] = (1.1, 1.5),
        ["Russian"] = (1.0, 1.5),
        ["Tabs"] = (1.8, 2.0),
        ["Colours"] = (5.0, 5.7),
        ["NULs"] = (1.1, 1.5),
        ["No line ends"] = (6.0, 7.0),
        ["@row"] = (5.7, 6.1),
        ["@at"] = (11.9, 13.4),
        ["@bar"] = (12.0, 13.4),
        ["@glyph and @put"] = (9.0, 10.6),
        ["A dashboard of widgets"] = (13.6, 14.8),
        ["@big"] = (17.3, 20.1),
        ["The shortest commands"] = (13.8, 15.4),
        ["LCDd serialVFD"] = (9.7, 11.4),
        ["LCDd NoritakeVFD"] = (7.2, 8.3),
        ["LCDd MtxOrb"] = (6.5, 8.6),
        ["LCDd hd44780"] = (7.9, 8.6),
        ["uniCenta epson"] = (5.7, 6.9),
        ["LCDd serialPOS, Epson"] = (5.6, 7.2),
        ["LCDd serialPOS, CD5220"] = (5.9, 7.1),
        ["uniCenta surepos"] = (4.5, 5.3),
    };

    public static TheoryData<string> Jobs => [.. SimulatedJobs.All.Keys];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void AtSixMicrosecondsTheSimulatorIsNoKinderThanTheReferenceBoard(string job)
    {
        // Code that runs once finds nothing in the flash cache. Prices that covered this would overcharge every stream.
        double share = job is "@set" or "One cell, ASCII screen" ? 0.75 : 1;
        double board = s_baselines[job].Board * ReferenceToggleUs / SimulatedJobs.PinUs;
        Assert.InRange(SimulatedJobs.All[job](), share * board, 2 * board);
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void NoJobHasGrownByATenth(string job) => Assert.InRange(SimulatedJobs.All[job](), 0, MostGrowth * s_baselines[job].Counted);

    [Fact]
    public void TheHeapHeldAfterStartUpHasNotGrownByATenth()
    {
        Bench bench = Scenario.Create("busy=timed");
        bench.Settle();
        HeapCount count = new();

        // Far less would mean that the count has lost sight of something.
        Assert.InRange(count.OfStatics() + count.Of(bench.Firmware), HeapBytes / 2, MostGrowth * HeapBytes);
    }
}
