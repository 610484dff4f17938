using System.Text;
using System.Text.RegularExpressions;
using VfdFirmware.Drivers;
using VfdFirmware.Simulator;

namespace VfdFirmware.Tools;

/// <summary>What must hold for any input. The tests try a few seeds, and the fuzzer very many. Each throws if it does not hold.</summary>
internal static class Properties
{
    /// <summary>No exception and no breach; the same result however the input is split; and a glass that equals the Screen.</summary>
    public static void Protocol(string protocol, int seed)
    {
        Random random = new(seed);
        string hardware = RandomHardware(random);
        string charset = random.GetItems<string>(["auto", "auto", "utf-8", "cp866", "windows-1252"], 1)[0];
        string setup = $"{hardware} protocol={protocol} charset={charset} cr={(seed % 3 == 0 ? "return" : "newline")}";
        byte[] input = Streams.For(protocol, random, random.Next(1, 40));
        Bench whole = Scenario.Create(setup).Send(input);
        if (Moves(protocol, input))
        {
            Settle(whole, setup);
            whole.RunFor(500);
            Settle(whole.Send(input), setup);
            return;
        }

        Report expected = Finish(whole, setup);

        // Pauses long enough for a paint, but in all far shorter than the time-outs that count from a command.
        Bench split = Scenario.Create(setup);
        split.RunUntilSettled();
        int[] cuts = [0, .. Enumerable.Range(0, random.Next(1, 25)).Select(_ => random.Next(input.Length + 1)).Order(), input.Length];
        foreach ((int from, int to) in cuts.Zip(cuts.Skip(1)))
        {
            split.Send(input[from..to]).RunFor(((to - from) * 0.09) + random.Next(15));
        }

        Report actual = Finish(split, setup);
        Require(
            actual.Glass.Same(expected.Glass) || input.Length == 0,
            $"{setup}: split, the glass is\n{actual.Glass}, but whole it is\n{expected.Glass}");
        bool droppedReplies = whole.Firmware.Session.Replies.Dropped > 0;
        Require(actual.Replies == expected.Replies || droppedReplies, $"{setup}: the replies differ when the input is split");
    }

    /// <summary>The same, less the comparison, with commands that change settings, test the wiring or depend on the time.</summary>
    public static void UnrulyCommands(int seed)
    {
        Random random = new(seed);

        // They name VFDs, whose times an LCD would not keep up with.
        string hardware = RandomHardware(random);
        string setup = !hardware.Contains("HD44780", StringComparison.Ordinal) ? hardware : string.Empty;
        Bench bench = Scenario.Create(setup);
        for (int i = random.Next(1, 12); i > 0; i--)
        {
            bench.Send([.. Streams.For("line", random, random.Next(4)), .. Streams.Unruly(random)]).RunFor(50 + random.Next(200));
        }

        Settle(bench, setup);
    }

    /// <summary>Every cell is the Screen's character, its shape, or a stand-in for want of a slot.</summary>
    public static void GlassEqualsScreen(Bench bench, Glass glass)
    {
        Screen screen = bench.Firmware.Session.Display.Screen;
        Module module = bench.Settings.Module;
        if (!screen.On || screen.Brightness == 0)
        {
            Require(glass.IsDark, $"the glass should be dark, but is {glass}");
            return;
        }

        // With a slot to spare, nothing may need a stand-in. Different glyphs can have the same dots, so they are counted on the Screen.
        int slotsUsed = screen.Cells.Where((_, i) => glass.Cells[i].Character == Cell.UserGlyph).Distinct().Count();
        foreach ((int i, char wanted) in screen.Cells.Index())
        {
            Cell cell = glass.Cells[i];
            bool isUserGlyph = wanted is >= Screen.FirstGlyph and < (char)(Screen.FirstGlyph + Screen.GlyphCount);
            bool drawable = isUserGlyph || Characters.DrawnAs(wanted) != Characters.None;
            bool right = cell.Character == Cell.UserGlyph
                ? (drawable && cell.Dots == (isUserGlyph
                    ? screen.Glyphs[wanted - Screen.FirstGlyph]
                    : Characters.ShapeOf(Characters.DrawnAs(wanted))))
                    || (slotsUsed > module.GlyphSlots && IsItsSmallLetter(cell, wanted))
                : Chain(wanted, Characters.SameAs).Contains(cell.Character)
                    || ((!drawable || slotsUsed >= module.GlyphSlots)
                        && (isUserGlyph || cell.Character is '?' or '\uFFFD' || LookAlikes(wanted).Contains(cell.Character)));
            Require(right, $"cell {i} shows {cell} for U+{(int)wanted:X4} in {glass}");
        }

        int level = Scenario.LevelsOf(module.Name).MinBy(percent => Math.Abs(percent - screen.Brightness));
        Require(glass.On && glass.Brightness == level, $"{screen.Brightness} % shows as {glass}");
        bool cursorIsRight = screen.Cursor == CursorStyle.Off
            ? glass.Cursor == CursorLook.None
            : glass.Cursor != CursorLook.None && glass.CursorCell == screen.CursorCell;
        Require(cursorIsRight, $"the cursor is wrong in {glass}");
    }

    /// <summary>Whether the input may start a marquee, a clock, a macro or blinking, so that the picture depends on the time.</summary>
    private static bool Moves(string protocol, byte[] input) => Regex.IsMatch(Encoding.Latin1.GetString(input), protocol switch
    {
        "escpos" or "cd5220" => @"\x1F[ETU^]|\eQD",
        "logic-controls" => @"\x05|\e[\x06\x07\x0B\x13-\x16\x1A]",
        _ => "(?!)",
    });

    private static bool IsItsSmallLetter(Cell cell, char capital) =>
        Characters.DrawnAs(char.ToLowerInvariant(Characters.DrawnAs(capital))) is char small and not Characters.None
        && cell.Dots == Characters.ShapeOf(small);

    private static IEnumerable<char> LookAlikes(char c) =>
        Chain(c, Characters.Plainer).SelectMany(plain => Chain(plain, Characters.SameAs));

    private static IEnumerable<char> Chain(char c, Func<char, char> next)
    {
        for (int i = 0; i <= Characters.LongestChain && c != Characters.None; i++, c = next(c))
        {
            yield return c;
        }
    }

    private static string RandomHardware(Random random)
    {
        string[] hardware = [.. Scenario.EveryBus, .. Scenario.SlowBuses, .. Scenario.EveryModule];
        string[] busy = ["auto", "every", "timed"];
        string timing = $"{hardware[random.Next(hardware.Length)]} busy={busy[random.Next(3)]} pin-us={random.Next(1, 20)}";
        return $"{timing} {(random.Next(2) == 0 ? "write-only" : string.Empty)}";
    }

    private static Report Settle(Bench bench, string setup)
    {
        Report report = bench.RunUntilSettled();
        string? complaint = bench.Complaint(report);
        Require(complaint is null, $"{setup}: {complaint}");
        return report;
    }

    private static Report Finish(Bench bench, string setup)
    {
        Report report = Settle(bench, setup);
        Require(bench.IsSettled, $"{setup}: it never settles");
        GlassEqualsScreen(bench, report.Glass);
        return report;
    }

    public static void Require(bool condition, string complaint)
    {
        if (!condition)
        {
            throw new InvalidOperationException(complaint);
        }
    }
}
