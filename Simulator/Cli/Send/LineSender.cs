using System.Text;

namespace VfdFirmware.Cli;

/// <summary>
/// Streams text to a board that speaks the line protocol. Between lines it slips in an <c>@sync</c>, and it never
/// gets more than two of them ahead. So it cannot overrun the board, whatever the board's own flow setting.
/// </summary>
internal sealed class LineSender
{
    /// <summary>Two of these, each with a longest command on top, fit the board's buffer.</summary>
    private const int WindowBytes = 1024;

    /// <summary>Takes the board to the start of a line, whatever the last sender left unfinished.</summary>
    private const string FreshLine = "\e[=@";

    private const string NoAnswer = "no board answers; check the port, the speed and the wiring, or use --raw for another protocol than line";

    /// <summary>The wiring test of a miswired S26A takes up to six seconds.</summary>
    private static readonly TimeSpan s_longestCommand = TimeSpan.FromSeconds(8);

    private readonly BoardPort _port;
    private readonly string _tag = $"vfd-{Environment.ProcessId}";
    private readonly List<byte> _unsent = [];
    private int _syncsOpen;
    private int _sinceSync;
    private int _last = '\n';

    public LineSender(BoardPort port)
    {
        _port = port;
        port.LineReceived += OnReply;
    }

    public bool SawError { get; private set; }

    /// <summary>Makes sure that a board is there before anything is sent to it.</summary>
    public void Greet()
    {
        _unsent.AddRange(Encoding.ASCII.GetBytes(FreshLine));
        Sync(0);
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        foreach (byte b in bytes)
        {
            // Only at the start of a line, and never between CR and LF.
            if (_sinceSync >= WindowBytes && (_last == '\n' || (_last == '\r' && b != '\n')))
            {
                Sync(1);
            }

            _unsent.Add(b);
            _last = b;
            _sinceSync++;
        }

        Flush();
    }

    /// <summary>Ends an open line, and waits until all is on the glass and answered.</summary>
    public void Finish()
    {
        if (_last is not ('\n' or '\r'))
        {
            _unsent.Add((byte)'\n');
        }

        Sync(0);
    }

    private void Sync(int mostOpen)
    {
        _unsent.AddRange(Encoding.ASCII.GetBytes($"@sync {_tag}\n"));
        TimeSpan underWay = _port.TimeOf(2 * Math.Min(_sinceSync, 4096)) + (_sinceSync > 0 ? s_longestCommand : TimeSpan.Zero);
        _syncsOpen++;
        _sinceSync = 0;
        Flush();
        _port.WaitFor(() => _syncsOpen <= mostOpen, underWay, NoAnswer);
    }

    private void Flush()
    {
        _port.Write([.. _unsent]);
        _unsent.Clear();
    }

    private void OnReply(string line)
    {
        if (line == $"@ok {_tag}")
        {
            _syncsOpen--;
            return;
        }

        SawError |= line.StartsWith("@err", StringComparison.Ordinal);
        Console.WriteLine(line);
    }
}
