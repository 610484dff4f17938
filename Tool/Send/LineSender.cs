using System.Buffers;
using System.Diagnostics;
using System.Text;
using System.Text.Unicode;

namespace VfdFirmware.Cli;

/// <summary>
/// Streams text to a board that speaks the line protocol. Between lines it slips in an <c>@sync</c>, and it never
/// gets more than two of them ahead. So it cannot overrun the board, whatever the board's own flow setting.
/// </summary>
internal sealed class LineSender
{
    /// <summary>Two of these, each with a longest command on top, fit the board's buffer.</summary>
    private const int WindowBytes = 1024;

    private const string NoAnswer =
        "no board answers; check the port, the speed and the wiring, or use --raw for another protocol than line";

    private const string NoMoreAnswer = "the board stopped answering, so text may be lost; it restarted, or its speed or protocol changed";
    private const string Uptime = "@info uptime-seconds ";

    /// <summary>The wiring test of a miswired S26A takes up to six seconds.</summary>
    private static readonly TimeSpan s_longestCommand = TimeSpan.FromSeconds(8);

    private readonly BoardPort _port;
    private readonly Losses _losses;
    private readonly Stopwatch _sinceGreeting = new();
    private readonly string _tag = $"vfd-{Environment.ProcessId}";
    private readonly List<byte> _unsent = [];
    private int _syncsOpen;
    private int _sinceSync;
    private int _last = '\n';
    private bool _lineIsUtf8;
    private bool _isGreeted;

    /// <summary>The least that the board's uptime is if it has not restarted, in whole seconds.</summary>
    private int _leastUptime;

    /// <summary>Whether the replies that now come are to our own <c>@status</c>.</summary>
    private bool _readsStatus;

    public LineSender(BoardPort port, Losses losses)
    {
        _port = port;
        _losses = losses;
        port.LineReceived += OnReply;
    }

    public bool SawError { get; private set; }

    /// <summary>Whether the board takes no commands, so that nothing can be confirmed.</summary>
    public bool SpeaksText { get; private set; }

    /// <summary>Makes sure that a board is there.</summary>
    public void Greet()
    {
        if (!Approach.Greet(_port, $"{_tag}-hello", () => _isGreeted))
        {
            throw new NoBoardException($"{_port.Name}: {NoAnswer}");
        }

        _sinceGreeting.Start();
        _port.Restarted += () => _losses.Report(Losses.Restart);
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            byte b = bytes[i];

            // Only at the start of a line, and never between CR and LF.
            if (_sinceSync >= WindowBytes && (_last == '\n' || (_last == '\r' && b != '\n')))
            {
                Sync(1);
            }

            _lineIsUtf8 &= _last is not ('\n' or '\r');
            if (!_lineIsUtf8 && (i == 0 || _last is '\n' or '\r') && StartsUtf8Line(bytes[i..]))
            {
                _unsent.AddRange("\e[=u"u8);
                _lineIsUtf8 = true;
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

        AskForUptime();
        Sync(0);
    }

    /// <summary>
    /// Whether the rest of the line goes beyond ASCII and is UTF-8, which the board is then told, in case it has another charset.
    /// </summary>
    private static bool StartsUtf8Line(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> line = bytes.IndexOfAny("\r\n"u8) is int end and >= 0 ? bytes[..end] : bytes;
        bool isWhole = line.Length < bytes.Length;
        return !Ascii.IsValid(line)
            && Utf8.ToUtf16(line, new char[line.Length], out _, out _, false, isWhole) != OperationStatus.InvalidData;
    }

    /// <summary>On its pins a board restarts without a word, and then answers as if nothing were lost. Only its uptime shows it.</summary>
    private void AskForUptime()
    {
        const double SlowestClock = 0.999;
        _leastUptime = (int)(_sinceGreeting.Elapsed.TotalSeconds * SlowestClock);
        if (_leastUptime > 0 && !SpeaksText)
        {
            _unsent.AddRange(Encoding.ASCII.GetBytes($"@sync {_tag}-status\n@status\n"));

            // The reply's time on the line is waited for, as that of sent bytes is.
            _sinceSync += WindowBytes;
        }
    }

    private void Sync(int mostOpen)
    {
        if (SpeaksText)
        {
            Flush();
            _port.Drain();
            return;
        }

        _unsent.AddRange(Encoding.ASCII.GetBytes($"@sync {_tag}\n"));
        TimeSpan underWay = _port.TimeOf(2 * Math.Min(_sinceSync, 4096)) + (_sinceSync > 0 ? s_longestCommand : TimeSpan.Zero);
        _syncsOpen++;
        _sinceSync = 0;
        Flush();
        _port.WaitFor(() => _syncsOpen <= mostOpen, underWay, NoMoreAnswer);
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

        bool saysText = line == "@info protocol text" && (!_isGreeted || SpeaksText);
        if (saysText || line == $"@ok {_tag}-hello")
        {
            (SpeaksText, _isGreeted) = (saysText, true);
            return;
        }

        _readsStatus |= line == $"@ok {_tag}-status";
        if (_readsStatus && !line.StartsWith("@err", StringComparison.Ordinal))
        {
            CheckUptime(line);
        }
        else if (_isGreeted)
        {
            // What comes before the greeting's answer was meant for the last sender.
            SawError |= line.StartsWith("@err", StringComparison.Ordinal);
            Console.WriteLine(line);
        }
    }

    private void CheckUptime(string line)
    {
        if (line.StartsWith(Uptime, StringComparison.Ordinal)
            && int.TryParse(line[Uptime.Length..], out int uptime)
            && uptime < _leastUptime)
        {
            _losses.Report(Losses.Restart);
        }
    }
}
