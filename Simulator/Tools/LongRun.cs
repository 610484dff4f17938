using VfdFirmware.Simulator;

namespace VfdFirmware.Tools;

/// <summary>Sixty days, which takes microseconds and milliseconds past both 31 and 32 bits.</summary>
internal static class LongRun
{
    public const long Day = 24 * 3600 * 1000 * Timeline.Ms;

    private const long Lead = 2000 * Timeline.Ms;

    /// <summary>Shortly before each wrap and the end of each day, a host comes by and everything with a timer is tried.</summary>
    /// <param name="setup">The bench.</param>
    /// <param name="oversleep">Whether the board sleeps through the time between those visits in one go, which makes the run quick.</param>
    public static Report Run(string setup, bool oversleep)
    {
        Bench bench = Scenario.Create($"{setup} idle-dim=1 idle-off=2");
        long[] wraps = [(1L << 31) * Timeline.Us, (1L << 32) * Timeline.Us, (1L << 31) * Timeline.Ms, (1L << 32) * Timeline.Ms];
        Report report = bench.RunUntilSettled();
        foreach (long moment in wraps.Concat(Enumerable.Range(1, 60).Select(day => day * Day)).Order())
        {
            if (oversleep)
            {
                bench.Time.Advance(moment - (2 * Lead) - bench.Time.Now);
            }

            Glass idle = bench.RunUntil(moment - Lead).Glass;
            Check(bench, "dark", idle.IsDark);
            string text = $"at {moment / Timeline.Ms}";
            bench.Send($"@clear\n@marquee 1 {text}\n").RunUntil(moment - (Lead / 4));
            string before = bench.Module.Glass.Rows[0];
            bench.Inject("corrupt-ram");
            string after = bench.RunUntil(moment + (2 * Lead)).Glass.Rows[0];
            Check(bench, "healed and scrolling", after != before && (after + after).Contains(text, StringComparison.Ordinal));
            report = bench.Send($"@begin\n@row 1 {text}\n@sync {text}\n").RunFor(1500);
            bool isAnswered = report.Replies.EndsWith($"@ok {text}\r\n", StringComparison.Ordinal);
            Check(bench, "showing the frame", report.Glass.Rows[0].TrimEnd() == text && isAnswered);
        }

        return report;
    }

    private static void Check(Bench bench, string expected, bool isSo)
    {
        if ((bench.Complaint(bench.Report()) ?? (isSo ? null : $"it is not {expected}: {bench.Module.Glass}")) is string complaint)
        {
            throw new InvalidOperationException($"on day {(double)bench.Time.Now / Day:F4}, {complaint}");
        }
    }
}
