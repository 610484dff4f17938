using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>One line of the line protocol, without its end.</summary>
/// <param name="Raw">A character for each byte, so that text in any charset passes unchanged.</param>
internal sealed partial record BoardLine(string Raw)
{
    private const string AsUtf8 = "\e[=u";

    private readonly Match _command = CommandPattern().Match(Raw);

    /// <summary>The command's name in lower case, or an empty string if the line is text.</summary>
    public string Command => _command.Groups["name"].Value.ToLowerInvariant();

    /// <summary>Makes a command of text that has no control characters. What a board would refuse as too long is cut off.</summary>
    public static BoardLine Of(string command)
    {
        Span<byte> bytes = stackalloc byte[Core.CommandLine.MostBytes];
        System.Text.Unicode.Utf8.FromUtf16(command, bytes, out _, out int length);
        return new BoardLine((Ascii.IsValid(command) ? string.Empty : AsUtf8) + Encoding.Latin1.GetString(bytes[..length]));
    }

    /// <summary>An argument, counted from 0, or an empty string.</summary>
    public string Argument(int index) => Word(index)?.Value ?? string.Empty;

    /// <summary>An argument as a number, in any form that a board takes, or null.</summary>
    public double? Number(int index)
    {
        string word = Argument(index).TrimEnd('%').Replace(',', '.');
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
    }

    /// <summary>The same line with another word for an argument that it has.</summary>
    public BoardLine WithArgument(int index, string word) =>
        Word(index) is Capture old ? new BoardLine(Raw.Remove(old.Index, old.Length).Insert(old.Index, word)) : this;

    /// <summary>A command may follow a byte-order mark, the escapes that <c>vfd send</c> adds, and blanks.</summary>
    [GeneratedRegex(@"^(?:\e\[=1?[@u]|\xEF\xBB\xBF|[ \t\f])*@(?<name>[A-Za-z]+)(?:[ \t]+(?<word>[^ \t]+)){0,3}")]
    private static partial Regex CommandPattern();

    private Capture? Word(int index) => _command.Groups["word"].Captures.ElementAtOrDefault(index);
}
