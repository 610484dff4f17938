namespace VfdFirmware.Cli;

/// <summary>A pin of a part.</summary>
internal sealed record End(string Part, string Pin)
{
    public static End Ground { get; } = new("supply", "GND");

    public static End FiveVolts { get; } = new("supply", "5 V");

    public static End ThreeVolts { get; } = new("board", "3.3 V");

    public static End Gpio(int number) => new("board", $"GPIO {number}");

    public override string ToString() => this == Ground || this == FiveVolts || this == ThreeVolts || Pin.StartsWith("GPIO", StringComparison.Ordinal) ? Pin : $"{Part} {Pin}";
}

/// <summary>One gate or channel of a chip, with its pin towards the board and its pin towards the module.</summary>
internal sealed record Gate(string Chip, string Near, string Far)
{
    public override string ToString() => $"{Chip} {Near} | {Far}";
}

/// <summary>One connection, from the board's side to the far side.</summary>
/// <param name="From">Null for a pin that is left open.</param>
/// <param name="To">Null for a GPIO that only needs its level.</param>
/// <param name="Pull">The rail to which 10 kΩ go from the first end.</param>
/// <param name="Through">The gate in its way.</param>
/// <param name="Resistor">A resistor in its way, after any gate.</param>
internal sealed record Wire(End? From, End? To, End? Pull = null, Gate? Through = null, string? Resistor = null)
{
    public string FromLabel => From?.ToString() ?? "open";

    public string ToLabel => To?.ToString() ?? "nothing else";

    public string[] Between => [.. new[] { Pull is null ? null : Pull == End.Ground ? "10 kΩ pull-down" : $"10 kΩ pull-up, {Pull}", Through?.ToString(), Resistor is null ? null : $"{Resistor} in series" }.OfType<string>()];
}

/// <summary>Everything that one set-up needs.</summary>
internal sealed record Circuit(string Title, string[] Parts, Wire[] Wires, string[] Notes, string Options)
{
    public string FlashLine => $"vfd flash --port PORT {Options}";

    public override string ToString()
    {
        string[][] rows = [.. Wires.Select(wire => new[] { $"{wire.FromLabel} ", wire.Between.Length == 0 ? string.Empty : $" {string.Join(" ─ ", wire.Between)} ", wire.ToLabel })];
        (int left, int middle) = (rows.Max(row => row[0].Length) + 2, rows.Max(row => row[1].Length) + 2);
        return string.Join('\n', [
            Title, string.Empty, .. Parts.Select(part => $"- {part}"), string.Empty,
            .. rows.Select(row => $"{row[0].PadRight(left, row[0] == "open " ? ' ' : '─')}{row[1].PadRight(middle, row[0] == "open " ? ' ' : '─')} {row[2]}"), string.Empty,
            .. Notes.Select(note => $"- {note}"), string.Empty, FlashLine]);
    }
}
