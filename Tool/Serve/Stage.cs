namespace VfdFirmware.Cli;

/// <summary>Whether the display is on, and its brightness in percent.</summary>
internal sealed record Light(bool IsOn = true, int Brightness = 100);

/// <summary>All that the display is to show, and the lines that get it there. It does no I/O, and any thread may call it.</summary>
/// <param name="clock">Gives a time that never jumps.</param>
internal sealed class Stage(Func<TimeSpan> clock)
{
    private readonly Lock _lock = new();
    private readonly PageRotation _pages = new();
    private readonly NoticeQueue _notices = new();
    private readonly PictureRecord _picture = new();
    private Page? _drawn;
    private int _drawnRows;
    private Light _lightSent = new();

    public Light Light { get; private set; } = new();

    /// <exception cref="RefusedException">There are too many pages.</exception>
    public void Put(Page page)
    {
        lock (_lock)
        {
            _pages.Put(page, clock());
        }
    }

    /// <exception cref="RefusedException">There are too many notices.</exception>
    public void Queue(BoardLine notice)
    {
        lock (_lock)
        {
            _notices.Add(notice);
        }
    }

    public void ChangeLight(Func<Light, Light> change)
    {
        lock (_lock)
        {
            Light = change(Light);
        }
    }

    /// <summary>Takes note of a plain line that is on its way to the board.</summary>
    public void Note(BoardLine line)
    {
        lock (_lock)
        {
            _picture.Add(line);
            Light = After(line, Light);
            _lightSent = After(line, _lightSent);
            if (line.Command == "notice" && line.Number(0) == 0)
            {
                _notices.EndShowing();
            }
        }
    }

    /// <summary>What the board must be sent now. Mostly that is nothing.</summary>
    public BoardLine[] Changes(int rows)
    {
        lock (_lock)
        {
            List<BoardLine> lines = [];
            Page? page = _pages.Current(clock());
            if (page != _drawn || (page is not null && rows != _drawnRows))
            {
                lines.AddRange(Draw(page, rows));
            }

            if (Light != _lightSent)
            {
                lines.AddRange(SendLight());
            }

            if (_notices.Next(clock()) is BoardLine notice)
            {
                lines.Add(notice);
            }

            return [.. lines];
        }
    }

    /// <summary>What puts back all that was showing, on a board that has forgotten it.</summary>
    public BoardLine[] Restore()
    {
        lock (_lock)
        {
            BoardLine[] notice = _notices.Rest(clock()) is BoardLine rest ? [rest] : [];
            return [.. SendLight(), .. notice, .. _picture.Replay()];
        }
    }

    private static Light After(BoardLine line, Light light) => line.Command switch
    {
        "on" or "off" when line.Argument(0).Length == 0 => light with { IsOn = line.Command == "on" },
        "brightness" when line.Number(0) is double percent and >= 0 and <= 100 && line.Argument(1).Length == 0 =>
            light with { Brightness = (int)Math.Ceiling(percent) },
        _ => light,
    };

    /// <summary>As <c>@clear</c>, but a row that will scroll again is left alone, so that the same text does not start afresh.</summary>
    private static BoardLine[] BlankAround(BoardLine[] lines, int rows)
    {
        IEnumerable<int> still = Enumerable.Range(1, rows)
            .Where(row => !lines.Any(line => line.Command is "scroll" or "marquee" && line.Number(0) == row));
        return [.. still.Select(row => new BoardLine($"@row {row} ")), new("@at 1 1")];
    }

    private BoardLine[] SendLight()
    {
        _lightSent = Light;
        return [new($"@brightness {Light.Brightness}"), new(Light.IsOn ? "@on" : "@off")];
    }

    private BoardLine[] Draw(Page? page, int rows)
    {
        BoardLine[] lines = page?.Draw(rows) ?? [];
        BoardLine[] blank = page?.Name == _drawn?.Name ? BlankAround(lines, rows) : [new("@clear")];
        (_drawn, _drawnRows) = (page, rows);
        _picture.Clear();
        Array.ForEach(lines, _picture.Add);
        return [new("@begin"), .. blank, .. lines, new("@end")];
    }
}
