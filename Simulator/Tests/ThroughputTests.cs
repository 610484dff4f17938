namespace VfdFirmware.SimulatorTests;

/// <summary>No byte is lost, and the glass keeps up. All times here are simulated.</summary>
public class ThroughputTests
{
    public static TheoryData<string> Everything => Cross(
        [.. Scenario.EveryBus.Union(Scenario.EveryModule), $"{Scenario.Tw202A} bus=serial module-baud=600"],
        ["busy=auto", "busy=every", "write-only"]);

    public static TheoryData<string> FlowControlled =>
        Cross(Scenario.EveryBus, ["flow=xonxoff", "flow=cts"], ["baud=921600 busy=every", "baud=2000000"]);

    [Theory]
    [MemberData(nameof(Everything))]
    public void AHostThatNeverPausesLosesNothingAndTheGlassKeepsUpdating(string setup)
    {
        Bench bench = Scenario.Create($"{setup} pin-us=19").Send(Log(5000));
        HashSet<string> seen = [.. Enumerable.Range(0, 7).Select(_ => bench.RunFor(1000).Text())];
        Assert.InRange(seen.Count, setup.Contains("600", StringComparison.Ordinal) ? 3 : 7, 7);
        Assert.EndsWith(bench.Module.Columns == 8 ? "l|ine 5000" : "line 5000", bench.Settle().Text(), StringComparison.Ordinal);
    }

    [Fact]
    public void FramesWithoutAPauseAreShownWholeOrNotAtAll()
    {
        Bench bench = Scenario.Create("pin-us=19");
        bench.Send("\f").Settle();
        HashSet<char> shown = [];
        bench.Module.Executed += () =>
        {
            // The last cell of a frame is painted last.
            Glass glass = bench.Module.Glass;
            Assert.True(
                glass.Cells[79].Character == ' ' || !shown.Add(glass.Cells[79].Character) || glass.Cells.Distinct().Count() == 1,
                glass.ToString());
        };
        bench.Send(string.Concat(Enumerable.Range('A', 26).Concat(Enumerable.Range('a', 26)).Select(c =>
            $"@begin\n{string.Concat(Enumerable.Range(1, 4).Select(row => $"@row {row} {new string((char)c, 20)}\n"))}@end\n@sync\n")));
        Assert.Equal(52, bench.Settle().Replies.Split("@ok").Length - 1);
        Assert.InRange(shown.Count, 4, 51);
    }

    [Theory]
    [MemberData(nameof(FlowControlled))]
    public void FlowControlHoldsAFasterHostBack(string setup) =>
        Assert.EndsWith("line 2000", Run($"{setup} pin-us=19", Log(2000)).Text(), StringComparison.Ordinal);

    [Fact]
    public void WithoutFlowControlAnOverflowIsCountedAndReported()
    {
        Bench bench = Scenario.Create("baud=921600 pin-us=19");
        Report report = bench.Send(string.Concat(Enumerable.Repeat("@row 1 no line to skip\n", 2000))).RunUntilSettled();
        Assert.True(report.LostBytes > 0);
        Assert.StartsWith("@err input overflow", report.Replies, StringComparison.Ordinal);
        Assert.Equal(1, bench.Counter("overflows"));
    }

    [Fact]
    public void MoreRepliesThanTheLineCarriesAreDroppedWholeAndStallNothing()
    {
        Bench bench = Scenario.Create("pin-us=19 flow=cts");
        Report report = bench.Send(string.Concat(Enumerable.Repeat("@help\n@status\n@get\n@bad\n", 1000)) + "the end").Settle();
        Assert.Equal("the end", report.Text());
        Assert.All(report.Replies.TrimEnd().Split("\r\n"), line => Assert.Matches("^@(info|err) [^\r\n]*$", line));
        Assert.Equal(1000, bench.Counter("refused"));
        Assert.InRange(bench.Counter("dropped-replies"), 1, 4000);
    }

    private static string Log(int lines) => string.Concat(Enumerable.Range(1, lines).Select(i => $"ź{i * 7919 % 10007:D5} line {i:D4}\n"));
}
