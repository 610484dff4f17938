using System.Text;

namespace VfdFirmware.Cli;

/// <summary>Commands to a board one at a time, each with its own replies. An <c>@sync</c> after each marks their end.</summary>
internal sealed class Conversation
{
    /// <summary>Takes the board to the start of a line, whatever the last sender left unfinished. One that speaks text says so.</summary>
    private const string FreshLine = "\e[=1@";

    private static readonly TimeSpan s_greetingGap = TimeSpan.FromSeconds(0.7);

    /// <summary>The firmware's second of silence, and a margin.</summary>
    private static readonly TimeSpan s_guardTime = TimeSpan.FromSeconds(1.3);

    private readonly BoardPort _port;
    private readonly List<string> _replies = [];
    private readonly string _tag = $"vfd-{Environment.ProcessId}";

    public Conversation(BoardPort port)
    {
        _port = port;
        port.LineReceived += _replies.Add;
    }

    /// <summary>Takes the board from another protocol to line.</summary>
    public void Escape()
    {
        _port.Pause(s_guardTime);
        _port.Write("+++"u8.ToArray());
        _port.Pause(s_guardTime + _port.TimeOf(3));
    }

    /// <summary>Makes sure that a board takes commands. It may still be starting, so it is asked again until the time is up.</summary>
    public void Greet()
    {
        long end = Environment.TickCount64 + (long)_port.Timeout.TotalMilliseconds;
        bool IsGreeted() => _replies.Contains($"@ok {_tag}-hello");
        while (!IsGreeted())
        {
            if (_replies.Contains("@info protocol text"))
            {
                throw new NoBoardException($"{_port.Name}: the board speaks text, which has no commands; add --escape");
            }

            if (Environment.TickCount64 >= end)
            {
                throw new NoBoardException(
                    $"{_port.Name}: no board answers; check the port, the speed and the wiring. Another protocol than line needs --escape");
            }

            _port.Write(Encoding.ASCII.GetBytes($"{FreshLine}@sync {_tag}-hello\n"));
            _port.Pause(s_greetingGap + _port.TimeOf(64), IsGreeted);
        }
    }

    /// <summary>See <see cref="AskBoard"/>.</summary>
    public IReadOnlyList<string> Ask(string command)
    {
        string end = $"@ok {_tag}";
        _replies.Clear();
        _port.Write(Encoding.UTF8.GetBytes($"{command}\n@sync {_tag}\n"));
        _port.WaitFor(() => _replies.Contains(end), _port.TimeOf(256), "the board stopped answering; try again");
        return [.. _replies.TakeWhile(reply => reply != end)];
    }
}
