namespace VfdFirmware.Cli;

/// <summary>Draws each chip from above, with what every pin is joined to.</summary>
internal static class SvgPackages
{
    private const int Pitch = 22;
    private const int HalfBody = 85;
    private const int Leg = 14;

    /// <returns>The height at which the next section starts.</returns>
    public static int Draw(SvgCanvas canvas, int y, Circuit circuit)
    {
        foreach (LogicChip chip in circuit.Chips)
        {
            y = DrawChip(canvas, y, chip, circuit.Wires);
        }

        return y + Pitch;
    }

    /// <summary>Pins count down the left side and up the right. With five, the right side has none in the middle.</summary>
    private static int DrawChip(SvgCanvas canvas, int y, LogicChip chip, Wire[] wires)
    {
        const int Centre = SvgCanvas.Width / 2;
        int count = chip.Pins.Length;
        int rows = (count + 1) / 2;
        int top = y + 26;
        int height = (rows * Pitch) + 24;
        canvas.Heading(Centre, y + 10, $"{chip.Name}, {chip.Package}", 13, "middle");
        canvas.Box(Centre - HalfBody, top, 2 * HalfBody, height, "#37474f");
        canvas.Dot(Centre - HalfBody + 12, top + 11, 5, "white");
        foreach ((int index, string pin) in chip.Pins.Index())
        {
            int side = index < rows ? -1 : 1;
            int row = index < rows ? index : index == rows ? rows - 1 : count - 1 - index;
            (int x, int at) = (Centre + (side * HalfBody), top + 30 + (row * Pitch));
            string goesTo = GoesTo(chip, pin, wires) ?? "leave open";
            canvas.Box(side < 0 ? x - Leg : x, at - 4, Leg, 8, "#cfd8dc");
            canvas.Text(x - (side * 8), at, chip.Label(pin), side < 0 ? "start" : "end", "white");
            canvas.Text(x + (side * (Leg + 8)), at, goesTo, side < 0 ? "end" : "start");
        }

        return top + height + 12;
    }

    private static string? GoesTo(LogicChip chip, string pin, Wire[] wires) => wires.Select(wire => wire switch
    {
        _ when chip.IsAt(wire.To, pin) => Via(wire.Series, wire.FromLabel) + And(wire.Branch),
        { Through: Gate gate } when gate.Chip == chip && gate.Near == pin => wire.FromLabel + And(wire.Branch),
        { Through: Gate gate } when gate.Chip == chip && gate.Far == pin => Via(wire.Series, wire.ToLabel),
        _ => null,
    }).FirstOrDefault(text => text is not null);

    private static string Via(Component? series, string end) => series is null ? end : $"through the {series} to {end}";

    private static string And(Branch? branch) => branch is null ? string.Empty : $", and {branch.Component} to {branch.Rail}";
}
