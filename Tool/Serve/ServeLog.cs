namespace VfdFirmware.Cli;

/// <summary>The service's messages. What goes on for long, or comes in floods, does not fill the log.</summary>
internal sealed class ServeLog(TextWriter output, Func<TimeSpan> clock)
{
    private const int MostRemembered = 20;

    private static readonly TimeSpan s_quietTime = TimeSpan.FromMinutes(10);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, string> _states = [];
    private readonly HashSet<string> _complaints = [];
    private TimeSpan _quietUntil;

    public void Say(string message)
    {
        try
        {
            output.WriteLine($"vfd: {message}");
        }
        catch (IOException)
        {
            // A full disk is no reason to leave the display.
        }
    }

    /// <summary>Says how something is, unless that was the last said about it.</summary>
    public void State(string subject, string message)
    {
        lock (_lock)
        {
            if (_states.GetValueOrDefault(subject) != message)
            {
                _states[subject] = message;
                Say(message);
            }
        }
    }

    /// <summary>Says it, unless it was said in the last minutes, or too much else was.</summary>
    public void Complain(string message)
    {
        lock (_lock)
        {
            if (clock() >= _quietUntil)
            {
                _complaints.Clear();
                _quietUntil = clock() + s_quietTime;
            }

            if (_complaints.Count < MostRemembered && _complaints.Add(message))
            {
                Say(message);
            }
        }
    }
}
