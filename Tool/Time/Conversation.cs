using System.Text;

namespace VfdFirmware.Cli;

/// <summary>Commands to a board one at a time, each with its own replies. An <c>@sync</c> after each marks their end.</summary>
internal sealed class Conversation
{
    private readonly BoardPort _port;
    private readonly List<string> _replies = [];
    private readonly string _tag = $"vfd-{Environment.ProcessId}";

    public Conversation(BoardPort port)
    {
        _port = port;
        port.LineReceived += _replies.Add;
    }

    /// <summary>Makes sure that a board takes commands.</summary>
    public void Greet()
    {
        bool IsGreeted() => _replies.Contains($"@ok {_tag}-hello");
        bool SpeaksText() => _replies.Contains("@info protocol text");
        Approach.Greet(_port, $"{_tag}-hello", () => IsGreeted() || SpeaksText());
        if (!IsGreeted())
        {
            string reason = SpeaksText()
                ? "the board speaks text, which has no commands; add --escape"
                : "no board answers; check the port, the speed and the wiring. Another protocol than line needs --escape";
            throw new NoBoardException($"{_port.Name}: {reason}");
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
