namespace VfdFirmware.Cli;

/// <summary>Gives the board one <c>@notice</c> at a time, since there a new one replaces the last.</summary>
internal sealed class NoticeQueue
{
    private const int MostSeconds = 86400;

    private readonly Queue<BoardLine> _waiting = new();
    private BoardLine? _showing;
    private TimeSpan _end;

    /// <summary>Whether the line is a notice that shows for some time, and that a board would take.</summary>
    public static bool Takes(BoardLine line) =>
        line.Command == "notice" && line.Number(0) is double seconds and >= 1 and <= MostSeconds && double.IsInteger(seconds);

    /// <exception cref="RefusedException">The queue is full.</exception>
    public void Add(BoardLine notice)
    {
        if (_waiting.Count >= Limits.Notices)
        {
            throw new RefusedException($"{Limits.Notices} notices are waiting already");
        }

        _waiting.Enqueue(notice);
    }

    /// <summary>The board has been told to end the notice that shows.</summary>
    public void EndShowing() => _showing = null;

    /// <summary>The notice that is to start now, if any.</summary>
    public BoardLine? Next(TimeSpan now)
    {
        if ((_showing is not null && now < _end) || !_waiting.TryDequeue(out _showing))
        {
            return null;
        }

        _end = now + TimeSpan.FromSeconds(_showing.Number(0) ?? 0);
        return _showing;
    }

    /// <summary>The notice that shows, for the time that it has left.</summary>
    public BoardLine? Rest(TimeSpan now) => now < _end ? _showing?.WithArgument(0, $"{Math.Ceiling((_end - now).TotalSeconds)}") : null;
}
