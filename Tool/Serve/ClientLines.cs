using System.Net.Sockets;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>Reads a client's whole lines, a character for each byte. LF, CR, CRLF and LFCR each end one.</summary>
internal sealed class ClientLines(Socket socket)
{
    /// <summary>Enough for a request with the largest page. The rest of a longer line is dropped.</summary>
    private const int MostBytes = 2 * Limits.Bytes;

    private readonly byte[] _buffer = new byte[4096];
    private readonly StringBuilder _line = new();
    private readonly Queue<string> _lines = new();
    private char _openEnd;

    /// <param name="patience">How long to wait for more bytes; null is for ever.</param>
    /// <returns>Null if no line came in that time, or the client has gone.</returns>
    public string? Read(TimeSpan? patience = null)
    {
        while (_lines.Count == 0)
        {
            bool isReadable = patience is not TimeSpan time || socket.Poll(time, SelectMode.SelectRead);
            int count = isReadable ? socket.Receive(_buffer) : 0;
            if (count == 0)
            {
                return null;
            }

            Array.ForEach(_buffer[..count], b => Take((char)b));
        }

        return _lines.Dequeue();
    }

    private void Take(char c)
    {
        if (c is not ('\r' or '\n'))
        {
            _line.Append(c, _line.Length < MostBytes ? 1 : 0);
            _openEnd = default;
        }
        else if (_openEnd != default && _openEnd != c)
        {
            _openEnd = default;
        }
        else
        {
            _lines.Enqueue(_line.ToString());
            _line.Clear();
            _openEnd = c;
        }
    }
}
