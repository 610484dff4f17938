using System.Globalization;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>
/// Turns any input into lines that a board shows and never runs. It gives only whole lines, since after a pause
/// a board lets a command start in mid-line.
/// </summary>
internal sealed class TextFilter(bool boardSpeaksText)
{
    private const string Print = "@print ";

    /// <summary>So many cells fill whole rows of 16, 20, 24 or 40 columns, so a cut there does not show.</summary>
    private const int MostCells = 240;

    /// <summary>Input that never ends its line is passed on in pieces of this size.</summary>
    private const int MostHeldBytes = 60 * 1024;

    /// <summary>Shows nothing, but makes the line text even for a board that has restarted into the line protocol.</summary>
    private const string StartAsText = " \b";

    private readonly List<byte> _line = [];
    private readonly StringBuilder _output = new();

    /// <summary>The CR or LF that ended the last line, while the other one may still join it; otherwise 0.</summary>
    private byte _openEnd;

    /// <summary>CRs after a CR. They are empty lines, unless an LF follows.</summary>
    private int _moreCrs;

    public byte[] Convert(byte[] bytes)
    {
        Array.ForEach(bytes, Take);
        return TakeOutput();
    }

    /// <summary>The last line, if the input did not end it.</summary>
    public byte[] Rest()
    {
        if (_line.Count > 0)
        {
            EndLine();
        }

        return TakeOutput();
    }

    /// <summary>The length of the longest start that fits one command. Where it can, it leaves a letter with its accents.</summary>
    private static int PieceLength(ReadOnlySpan<char> text)
    {
        int room = Core.CommandLine.MostBytes - Print.Length;
        int length = 0;
        for (int cells = 0; cells < MostCells && length < text.Length; cells++)
        {
            int next = StringInfo.GetNextTextElementLength(text[length..]);
            room -= Encoding.UTF8.GetByteCount(text.Slice(length, next));
            if (room < 0)
            {
                return length > 0 ? length : Rune.GetRuneAt(text[..2].ToString(), 0).Utf16SequenceLength;
            }

            length += next;
        }

        return length;
    }

    /// <summary>As on the board, LF, CR, CRLF, LFCR and CR CR LF each end one line.</summary>
    private void Take(byte b)
    {
        if ((_openEnd, b) is (0x0D, 0x0A) or (0x0A, 0x0D))
        {
            (_openEnd, _moreCrs) = (0, 0);
            return;
        }

        if (_openEnd == '\r' && b == '\r')
        {
            _moreCrs++;
            return;
        }

        for (; _moreCrs > 0; _moreCrs--)
        {
            EndLine();
        }

        bool isLineEnd = b is 0x0D or 0x0A;
        bool isInsideCharacter = b is >= 0x80 and < 0xC0 && _line.Count < MostHeldBytes + 3;
        _openEnd = isLineEnd ? b : (byte)0;
        if (isLineEnd || (_line.Count >= MostHeldBytes && !isInsideCharacter))
        {
            EndLine();
        }

        if (!isLineEnd)
        {
            _line.Add(b);
        }
    }

    private void EndLine()
    {
        ReadOnlySpan<char> text = CleanLine.Of(_line.ToArray());
        _line.Clear();
        if (boardSpeaksText)
        {
            _output.Append(text.Contains('@') ? StartAsText : string.Empty).Append(text).Append('\n');
            return;
        }

        do
        {
            int length = PieceLength(text);
            _output.Append(Print).Append(text[..length]).Append('\n');
            text = text[length..];
        }
        while (!text.IsEmpty);
    }

    private byte[] TakeOutput()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(_output.ToString());
        _output.Clear();
        return bytes;
    }
}
