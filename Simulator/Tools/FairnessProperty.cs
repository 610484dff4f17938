using System.Text;
using VfdFirmware.Simulator;
using static VfdFirmware.Tools.Properties;

namespace VfdFirmware.Tools;

/// <summary>
/// Whatever a host sends without a pause, the glass, the replies and the alive pin get their turn. All times are simulated.
/// </summary>
internal static class FairnessProperty
{
    private const int AlivePin = 5;
    private const long Window = 4000 * Timeline.Ms;
    private const long LongestAliveGap = 1500 * Timeline.Ms;

    private static readonly string[] s_commands =
    [
        "@set idle-dim 5", "@set idle-dim 6\n@save", "@set x", "@set module x", "@splash", "@status", "@test", "@help", "@get", "@nothing",
        "@set module CU20045SCPB-U2J\n@set module CU20045-UW5J", "@set rom ascii\n@set rom module", "@set busy timed\n@set busy auto",
        "@set refresh 1", "@begin\n@end", "@marquee 2 round", "@big 1", "@bar 3 1 20 50", "\0\0\0\0\0\0\0\0", "\e[31m\e[0m",
    ];

    public static void AnyFlood(int seed)
    {
        Random random = new(seed);
        string[] commands = random.GetItems(s_commands, random.Next(1, 4));
        string setup = $"flow={(seed % 2 == 0 ? "cts" : "xonxoff")} pin.alive={AlivePin} pin-us={random.Next(6, 20)}";
        Flood(setup, string.Join('\n', commands));
    }

    /// <summary>Repeats some commands for ever, with a new text and an <c>@sync</c> after each round.</summary>
    public static void Flood(string setup, string commands)
    {
        Bench bench = Scenario.Create(setup);
        bench.RunUntilSettled();
        int round = 0;
        bench.Host.SendFrom(() => Encoding.UTF8.GetBytes($"{commands}\n@row 4 round {++round}\n@sync\n"));

        long aliveAt = bench.Time.Now;
        bench.Cable.PinChanged += pin => aliveAt = pin == AlivePin ? bench.Time.Now : aliveAt;
        string what = $"{setup}, {commands.ReplaceLineEndings("; ")}";
        string lastShown = string.Empty;
        for (int window = 0; window < 3; window++)
        {
            (bool painted, int replies) = (false, Replies(bench));
            for (long end = bench.Time.Now + Window; bench.Time.Now < end;)
            {
                bench.Step();
                Require(bench.Time.Now - aliveAt < LongestAliveGap, $"{what}: the alive pin stopped");

                // The test's pattern, whose last row starts with its number, is the same each time.
                string row = bench.Module.Glass.Rows[3];
                bool isNew = row.StartsWith('4') || (row.StartsWith("round", StringComparison.Ordinal) && row != lastShown);
                (painted, lastShown) = (painted || isNew, isNew ? row : lastShown);
            }

            Require(painted, $"{what}: the glass stood still");
            Require(Replies(bench) > replies, $"{what}: no reply came");
        }

        Require(bench.Firmware.State.LastError is null, $"{what}: {bench.Firmware.State.LastError}");
    }

    private static int Replies(Bench bench) => bench.Host.Replies.Count(b => b == '\n');
}
