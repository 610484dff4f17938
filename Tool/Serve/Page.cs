using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>A named picture: lines of text, which take the rows from the top, and drawing commands.</summary>
internal sealed partial class Page
{
    public const string NameRule = "1 to 64 letters, digits, _ or -";

    private static readonly string[] s_drawing =
        ["row", "center", "right", "scroll", "marquee", "at", "print", "bar", "big", "clock", "bigclock", "glyph", "put"];

    /// <summary>Every page is one frame on a clear screen anyway.</summary>
    private static readonly string[] s_needless = ["begin", "end", "clear"];

    private readonly List<(BoardLine Line, int TextRow)> _lines = [];

    /// <param name="name">The name.</param>
    /// <param name="content">The lines, as they came.</param>
    /// <param name="onlyText">Whether even a line that starts with @ is text.</param>
    /// <exception cref="RefusedException">It is no page.</exception>
    public Page(string name, ReadOnlySpan<byte> content, bool onlyText)
    {
        Name = IsName(name) ? name : throw new RefusedException($"a page's name must be {NameRule}");
        if (content.Length > Limits.Bytes)
        {
            throw new RefusedException($"a page may have {Limits.Bytes} bytes");
        }

        List<string> lines = Split(content);
        if (lines.Count > Limits.PageLines)
        {
            throw new RefusedException($"a page may have {Limits.PageLines} lines");
        }

        IsEmpty = lines.All(string.IsNullOrWhiteSpace);
        int row = 0;
        foreach (string line in lines)
        {
            bool isEscaped = !onlyText && line.StartsWith("@@", StringComparison.Ordinal);
            if (onlyText || isEscaped || !line.TrimStart(' ').StartsWith('@'))
            {
                row++;
                _lines.Add((BoardLine.Of($"@scroll {row} {(isEscaped ? line[1..] : line)}"), row));
            }
            else
            {
                AddCommand(BoardLine.Of(line));
            }
        }
    }

    public static TimeSpan UsualTurn { get; } = TimeSpan.FromSeconds(7);

    public string Name { get; }

    /// <summary>An empty page deletes the one of its name.</summary>
    public bool IsEmpty { get; }

    /// <summary>How long it shows before the next one.</summary>
    public TimeSpan Turn { get; init; } = UsualTurn;

    /// <summary>How long it is kept unless it comes again; null is for ever.</summary>
    public TimeSpan? Lifetime { get; init; }

    public static bool IsName(string name) => NamePattern().IsMatch(name);

    /// <summary>The commands that draw it on a clear screen. Text below the last row is left out.</summary>
    public BoardLine[] Draw(int rows) => [.. _lines.Where(line => line.TextRow <= rows).Select(line => line.Line)];

    private static List<string> Split(ReadOnlySpan<byte> content)
    {
        List<string> lines = [];
        while (!content.IsEmpty)
        {
            int end = content.IndexOfAny("\r\n"u8) is int found and >= 0 ? found : content.Length;
            lines.Add(CleanLine.Of(content[..end]));
            content = content[end..];
            content = content[(content.StartsWith("\r\n"u8) ? 2 : Math.Min(1, content.Length))..];
        }

        return lines;
    }

    [GeneratedRegex(@"^[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex NamePattern();

    private void AddCommand(BoardLine line)
    {
        if (s_drawing.Contains(line.Command))
        {
            _lines.Add((line, 0));
        }
        else if (!s_needless.Contains(line.Command))
        {
            throw new RefusedException($"@{line.Command} cannot be part of a page, which takes text and @{string.Join(", @", s_drawing)}");
        }
    }
}
