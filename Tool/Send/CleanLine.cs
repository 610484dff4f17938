using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace VfdFirmware.Cli;

/// <summary>Makes one line of unknown origin safe as the TEXT of a command. At the start of a line it could still be a command.</summary>
internal static partial class CleanLine
{
    /// <summary>As on the board.</summary>
    private const int TabWidth = 4;

    private static readonly Encoding s_windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Bytes that are not valid UTF-8 are Windows-1252, as on the board.</summary>
    public static string Of(ReadOnlySpan<byte> bytes)
    {
        StringBuilder text = new();
        char[] valid = new char[bytes.Length];
        while (!bytes.IsEmpty)
        {
            OperationStatus status = Utf8.ToUtf16(bytes, valid, out int read, out int written, false);
            int bad = status == OperationStatus.Done ? 0 : 1;
            text.Append(valid, 0, written).Append(s_windows1252.GetString(bytes.Slice(read, bad)));
            bytes = bytes[(read + bad)..];
        }

        return Of(text.ToString());
    }

    /// <summary>Removes ANSI sequences, control characters (line ends too) and invisible ones, and turns tabs into spaces.</summary>
    public static string Of(string text)
    {
        string withoutSequences = AnsiSequence().Replace(text, string.Empty);
        string[] fields = Invisible().Replace(withoutSequences, string.Empty).Split('\t');
        StringBuilder line = new();
        foreach (string field in fields[..^1])
        {
            int cells = new StringInfo(field).LengthInTextElements;
            line.Append(field).Append(' ', TabWidth - (cells % TabWidth));
        }

        return line.Append(fields[^1]).ToString();
    }

    /// <summary>A CSI sequence, a string such as a window's title, or a short escape. Each may lack its end.</summary>
    [GeneratedRegex(@"(\e\[|\x9B)[ -?]*[@-~]?|\e[\]PX^_][^\a\e\x9C]*|\e[ -/]*[0-~]?")]
    private static partial Regex AnsiSequence();

    /// <summary>All but the tab, and the joiner that makes several emoji one.</summary>
    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}-[\t\u200D]]")]
    private static partial Regex Invisible();
}
