using System.Xml.Linq;

namespace VfdFirmware.Cli;

/// <summary>Draws a circuit: a line a connection, with what is in its way as boxes.</summary>
internal static class SvgPicture
{
    private const int Width = 980;
    private const int Row = 24;
    private const int Left = 170;
    private const int Right = 700;
    private const int Box = 150;

    private static readonly XNamespace s_svg = "http://www.w3.org/2000/svg";

    public static string Draw(Circuit circuit)
    {
        int top = (circuit.Parts.Length + 3) * Row;
        int bottom = top + (circuit.Wires.Length * Row);
        string[] notes = [.. circuit.Notes, circuit.FlashLine];
        int height = bottom + ((notes.Length + 1) * Row);
        return Element(
            "svg",
            new { width = Width, height, viewBox = $"0 0 {Width} {height}", font_family = "sans-serif", font_size = 13 },
            Element("rect", new { width = Width, height, fill = "white" }),
            Element("text", new { x = 16, y = 30, font_size = 18, font_weight = "bold" }, circuit.Title),
            circuit.Parts.Select((part, i) => Text(16, (i + 2) * Row, "start", part)),
            circuit.Wires.Select((wire, i) => DrawWire(wire, top + (i * Row))),
            notes.Select((note, i) => Text(16, bottom + 12 + (i * Row), "start", note))) + "\n";
    }

    private static IEnumerable<XElement> DrawWire(Wire wire, int y)
    {
        string colour = wire.From == End.FiveVolts ? "#c62828" : wire.From == End.ThreeVolts ? "#ef6c00" : wire.From == End.Ground ? "#212121" : "#1565c0";
        yield return Text(Left - 10, y, "end", wire.FromLabel);
        yield return Element("line", new { x1 = wire.From is null ? Right - 12 : Left, y1 = y, x2 = wire.To is null ? Left + 20 : Right, y2 = y, stroke = wire.From is null ? "#9e9e9e" : colour, stroke_width = 2 });
        yield return Text(Right + 10, y, "start", wire.ToLabel);
        foreach ((int i, string label) in wire.Between.Index())
        {
            int x = Left + 20 + (i * (Box + 20));
            yield return Element("rect", new { x, y = y - 10, width = Box, height = 20, rx = 3, fill = "#fff8e1", stroke = colour });
            yield return Text(x + (Box / 2), y, "middle", label);
        }
    }

    private static XElement Text(int x, int y, string anchor, string text) => Element("text", new { x, y = y + 5, text_anchor = anchor }, text);

    private static XElement Element(string name, object attributes, params object[] content) =>
        new(s_svg + name, attributes.GetType().GetProperties().Select(property => new XAttribute(property.Name.Replace('_', '-'), property.GetValue(attributes)!)), content);
}
