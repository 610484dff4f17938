using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>Draws the connections as a schematic, a row a wire: the board, any gate, and the far part.</summary>
internal sealed partial class SvgWires(SvgCanvas canvas)
{
    private const int RowHeight = 26;

    /// <summary>The room for a part's name above its first pin.</summary>
    private const int Header = 32;

    private const int BranchLength = 46;
    private const int Left = 140;
    private const int BranchAt = 190;
    private const int GateLeft = 320;
    private const int GateRight = 480;
    private const int SeriesAt = 560;
    private const int Right = 650;
    private const string PartFill = "#eceff1";

    /// <returns>The height at which the next section starts.</returns>
    public static int Draw(SvgCanvas canvas, int top, Wire[] wires)
    {
        Row[] rows = [.. LayOut(wires, top)];
        SvgWires picture = new(canvas);
        Array.ForEach(rows, picture.DrawWire);
        picture.DrawParts(rows, LeftPart, SvgCanvas.Margin, Left);
        picture.DrawParts(rows, MiddlePart, GateLeft, GateRight);
        picture.DrawParts(rows, RightPart, Right, SvgCanvas.Width - SvgCanvas.Margin);
        Array.ForEach(rows, picture.DrawPins);
        return rows[^1].Y + RoomBelow(wires[^1]) + (2 * RowHeight);
    }

    private static string? LeftPart(Wire wire) => wire.From is { IsRail: false } ? wire.From.Part : null;

    private static string? MiddlePart(Wire wire) => wire.Through?.Chip.Name;

    private static string? RightPart(Wire wire) => wire.To is { IsRail: false } ? wire.To.Part : null;

    private static int RoomBelow(Wire wire) => wire.Branch?.Rail == End.Ground ? BranchLength : 0;

    private static int RoomAbove(Wire wire, Wire? before)
    {
        Func<Wire, string?>[] columns = [LeftPart, MiddlePart, RightPart];
        bool startsPart = columns.Any(partOf => partOf(wire) is string part && (before is null || partOf(before) != part));
        bool isPulledUp = wire.Branch is not null && wire.Branch.Rail != End.Ground;
        return isPulledUp ? BranchLength : startsPart ? Header : wire.Series is null ? 0 : 10;
    }

    private static IEnumerable<Row> LayOut(Wire[] wires, int y)
    {
        Wire? before = null;
        foreach (Wire wire in wires)
        {
            y += before is null ? 10 : RowHeight + RoomBelow(before);
            y += RoomAbove(wire, before);
            yield return new(wire, y);
            before = wire;
        }
    }

    [GeneratedRegex(@"(^| )1 \(")]
    private static partial Regex PinOne();

    /// <summary>One box for each run of rows that have the same part in this column.</summary>
    private void DrawParts(Row[] rows, Func<Wire, string?> partOf, int left, int right)
    {
        for (int first = 0, count; first < rows.Length; first += count)
        {
            string? part = partOf(rows[first].Wire);
            count = rows[first..].TakeWhile(row => partOf(row.Wire) == part).Count();
            if (part is not null)
            {
                int top = rows[first].Y - Header - 4;
                canvas.Box(left, top, right - left, rows[first + count - 1].Y + 13 - top, PartFill);
                canvas.Heading((left + right) / 2, top + 12, part, 13, "middle");
            }
        }
    }

    private void DrawWire(Row row)
    {
        (Wire wire, int y) = row;
        string colour = SvgCanvas.ColourOf(wire.To is { IsRail: true } ? wire.To : wire.From);
        if (wire.From is null)
        {
            canvas.Path($"M{Right} {y} h-30 m-5 -5 l10 10 m0 -10 l-10 10", SvgCanvas.Grey);
            canvas.Text(Right - 42, y, "leave open", "end", SvgCanvas.Grey);
            return;
        }

        canvas.Path($"M{Left} {y} H{(wire.To is null ? BranchAt : Right)}", colour);
        if (wire.Branch is Branch branch)
        {
            DrawBranch(branch, y, colour);
        }

        if (wire.Series is Component series)
        {
            canvas.Box(SeriesAt - 18, y - 6, 36, 12, series.Kind == ComponentKind.Fuse ? "none" : "white");
            canvas.Text(SeriesAt, y - 16, series.ToString(), "middle");
        }
    }

    /// <summary>Down to ground, or up to a supply.</summary>
    private void DrawBranch(Branch branch, int y, string colour)
    {
        int sign = branch.Rail == End.Ground ? 1 : -1;
        (int middle, int end) = (y + (sign * 22), y + (sign * (BranchLength - 2)));
        string railColour = SvgCanvas.ColourOf(branch.Rail);
        canvas.Dot(BranchAt, y, 4, colour);
        canvas.Path($"M{BranchAt} {y} V{middle - (sign * 3)}", colour);
        canvas.Path($"M{BranchAt} {middle + (sign * 3)} V{end} m-9 0 h18{(sign > 0 ? " m-15 4 h12 m-9 4 h6" : string.Empty)}", railColour);
        if (branch.Component.Kind == ComponentKind.Capacitor)
        {
            canvas.Path($"M{BranchAt - 10} {middle - 3} h20 m0 6 h-20", SvgCanvas.Ink);
        }
        else
        {
            canvas.Box(BranchAt - 6, middle - 13, 12, 26, "white");
        }

        canvas.Text(BranchAt + 16, middle, branch.Component.ToString());
        canvas.Text(BranchAt + 16, end, branch.Rail.Pin, fill: railColour);
    }

    private void DrawPins(Row row)
    {
        (Wire wire, int y) = row;
        DrawEnd(wire.From, Left, y, -1);
        DrawEnd(wire.To, Right, y, 1);
        if (wire.Through is Gate gate)
        {
            DrawEnd(gate.Chip.At(gate.Near), GateLeft, y, 1);
            DrawEnd(gate.Chip.At(gate.Far), GateRight, y, -1);
        }
    }

    /// <summary>A rail is a bar. A pin is a round pad, but pin 1 of the module a square one.</summary>
    private void DrawEnd(End? end, int x, int y, int side)
    {
        if (end is null)
        {
            return;
        }

        bool isPinOne = end.Part == End.Module && PinOne().IsMatch(end.Pin);
        string colour = end.IsRail ? SvgCanvas.ColourOf(end) : SvgCanvas.Ink;
        canvas.Text(x + (side * 12), y, isPinOne ? $"{end.Pin}  ◄ pin 1" : end.Pin, side > 0 ? "start" : "end", colour);
        if (end.IsRail)
        {
            canvas.Path($"M{x} {y - 8} v16", colour);
        }
        else if (isPinOne)
        {
            canvas.Box(x - 5, y - 5, 10, 10, SvgCanvas.Ink);
        }
        else
        {
            canvas.Dot(x, y, 4, "white", SvgCanvas.Ink);
        }
    }

    private sealed record Row(Wire Wire, int Y);
}
