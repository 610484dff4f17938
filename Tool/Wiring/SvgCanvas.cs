using System.Xml.Linq;

namespace VfdFirmware.Cli;

/// <summary>The shapes of an SVG picture, in the order of drawing.</summary>
internal sealed class SvgCanvas
{
    public const int Width = 980;
    public const int Margin = 16;
    public const string Ink = "#212121";
    public const string Grey = "#757575";
    public const string Red = "#c62828";

    private static readonly XNamespace s_svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> _shapes = [];

    /// <summary>The colour of whatever is joined to this end.</summary>
    public static string ColourOf(End? end) =>
        end == End.FiveVolts ? Red : end == End.ThreeVolts ? "#e65100" : end == End.Ground ? Ink : "#1565c0";

    /// <summary>Text that is centred on the height y.</summary>
    public void Text(int x, int y, string text, string anchor = "start", string fill = Ink) =>
        Add("text", new { x, y = y + 4, text_anchor = anchor, fill }, text);

    public void Heading(int x, int y, string text, int size = 15, string anchor = "start") =>
        Add("text", new { x, y = y + 5, text_anchor = anchor, font_size = size, font_weight = "bold" }, text);

    public void Path(string d, string stroke) => Add("path", new { d, stroke, stroke_width = 2, fill = "none" });

    public void Box(int x, int y, int width, int height, string fill, string stroke = Ink) =>
        Add("rect", new { x, y, width, height, fill, stroke, stroke_width = 1.5 });

    public void Dot(int x, int y, int r, string fill, string stroke = "none") => Add("circle", new { cx = x, cy = y, r, fill, stroke });

    public string Finish(int height)
    {
        XElement paper = Element("rect", new { width = Width, height, fill = "white" });
        var root = new { width = Width, height, viewBox = $"0 0 {Width} {height}", font_family = "Arial, sans-serif", font_size = 13 };
        return Element("svg", root, paper, _shapes) + "\n";
    }

    private static XElement Element(string name, object attributes, params object[] content) => new(
        s_svg + name,
        attributes.GetType().GetProperties().Select(each => new XAttribute(each.Name.Replace('_', '-'), each.GetValue(attributes)!)),
        content);

    private void Add(string name, object attributes, params object[] content) => _shapes.Add(Element(name, attributes, content));
}
