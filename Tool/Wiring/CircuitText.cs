namespace VfdFirmware.Cli;

/// <summary>Writes a circuit for a terminal: a line a connection.</summary>
internal static class CircuitText
{
    private const int Columns = 100;

    public static string Write(Circuit circuit)
    {
        string[][] paragraphs =
        [
            [circuit.Title],
            [.. circuit.Warnings.SelectMany(warning => Item('!', warning))],
            [.. circuit.Parts.SelectMany(part => Item('-', part))],
            [.. Table(circuit.Wires)],
            [.. circuit.Notes.SelectMany(note => Item('-', note))],
            [circuit.FlashLine],
        ];
        return string.Join("\n\n", paragraphs.Select(lines => string.Join('\n', lines)));
    }

    /// <summary>Breaks text at spaces.</summary>
    public static IEnumerable<string> Wrap(string text, int columns)
    {
        while (text.Length > columns && text.LastIndexOf(' ', columns) is int space and > 0)
        {
            yield return text[..space];
            text = text[(space + 1)..];
        }

        yield return text;
    }

    private static IEnumerable<string> Item(char mark, string text) =>
        Wrap(text, Columns).Select((line, i) => $"{(i == 0 ? mark : ' ')} {line}");

    private static IEnumerable<string> Table(Wire[] wires)
    {
        int left = wires.Max(wire => wire.FromLabel.Length) + 2;
        int middle = wires.Max(wire => InTheWay(wire).Length) + 2;
        foreach (Wire wire in wires)
        {
            char line = wire.From is null ? ' ' : '─';
            string from = $"{wire.FromLabel} ".PadRight(left, line);
            yield return $"{from}{(wire.Branch is null ? line : '┬')}{line}{InTheWay(wire).PadRight(middle, line)} {wire.ToLabel}";
            if (wire.Branch is Branch branch)
            {
                yield return $"{new string(' ', left)}└─ {branch.Component} ── {branch.Rail}";
            }
        }
    }

    private static string InTheWay(Wire wire) =>
        string.Join("──", new object?[] { wire.Through, wire.Series }.OfType<object>().Select(part => $" {part} "));
}
