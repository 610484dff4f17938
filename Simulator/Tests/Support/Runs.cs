namespace VfdFirmware.SimulatorTests;

/// <summary>Short ways to run the firmware and look at the glass.</summary>
internal static class Runs
{
    /// <summary>Runs until settled, and fails on a breach, an exception or a lost byte.</summary>
    public static Report Settle(this Bench bench)
    {
        Report report = bench.RunUntilSettled();
        Assert.True(bench.IsSettled, "it never settles");
        Assert.Null(bench.Complaint(report));
        return report;
    }

    public static Report Run(string setup, string text) => Scenario.Create(setup).Send(text).Settle();

    /// <summary>The input is hex bytes and 'quoted' ASCII.</summary>
    public static Report RunHex(string setup, string hex) => Scenario.Create(setup).Send(Hex(hex)).Settle();

    public static byte[] Hex(string text) => Tests.Hex.Bytes(text);

    /// <summary>The rows without their trailing blanks, joined by '|'.</summary>
    public static string Text(this Glass glass) => string.Join('|', glass.Rows.Select(row => row.TrimEnd())).TrimEnd('|');

    public static string Text(this Report report) => report.Glass.Text();

    public static Bench With(this Bench bench, string fault)
    {
        bench.Add(Fault.Parse(fault));
        return bench;
    }

    /// <summary>One of the counters that <c>@status</c> gives.</summary>
    public static int Counter(this Bench bench, string name)
    {
        bench.Send("\e[=@@status\n").RunFor(300);
        string replies = bench.Report().Replies;
        int start = replies.LastIndexOf($"@info {name} ", StringComparison.Ordinal) + name.Length + 7;
        return int.Parse(replies[start..].Split('\r')[0], null);
    }

    /// <summary>Every combination of one word from each list.</summary>
    public static TheoryData<string> Cross(params IEnumerable<string>[] lists) =>
        [.. lists.Aggregate((setups, words) => setups.SelectMany(_ => words, (setup, word) => $"{setup} {word}".Trim()))];
}
