using System.Collections.Concurrent;

namespace VfdFirmware.Cli;

/// <summary>Keeps a board showing the <see cref="Stage"/>, through restarts and unplugging. Only its thread uses the port.</summary>
internal sealed class BoardKeeper(PortSettings settings, Stage stage, ServeLog log, Func<TimeSpan> clock) : IDisposable
{
    private const string Subject = "board";

    private static readonly TimeSpan s_tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan s_pollGap = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan s_retryGap = TimeSpan.FromSeconds(1);

    private readonly BlockingCollection<(BoardLine[] Lines, TaskCompletionSource<List<string>> Replies)> _requests = [];
    private readonly TimeKeeper _time = new(clock, () => DateTimeOffset.UtcNow, PcZone.Rule, Thread.Sleep);
    private PolledBoard? _board;
    private string? _device;
    private TimeSpan _nextLook;
    private int _rows;
    private volatile bool _isThere;

    /// <summary>Whether a board answers.</summary>
    public bool IsThere => _isThere;

    /// <summary>Gives the board a client's plain lines. Any thread may call it.</summary>
    /// <returns>The replies.</returns>
    public Task<List<string>> Pass(BoardLine[] lines)
    {
        TaskCompletionSource<List<string>> replies = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _requests.Add((lines, replies));
        return replies.Task;
    }

    /// <summary>Ends only by <see cref="OperationCanceledException"/>.</summary>
    public void Run(CancellationToken stop)
    {
        while (true)
        {
            bool isAsked = _requests.TryTake(out var request, (int)s_tick.TotalMilliseconds, stop);
            List<string> replies = ["@err the board is away, so lines were lost"];
            try
            {
                Tend(stop);
                if (isAsked && _isThere)
                {
                    replies = Forward(_board!, request.Lines);
                }
            }
            catch (Exception e) when (e is NoBoardException or WrongCallException)
            {
                Lose(e);
            }

            request.Replies?.SetResult(replies);
        }
    }

    public void Dispose() => _board?.Dispose();

    private void Tend(CancellationToken stop)
    {
        if (clock() >= _nextLook)
        {
            Look(stop);
            _nextLook = clock() + s_pollGap;
        }

        if (!_isThere)
        {
            return;
        }

        if (_board!.HasRestarted)
        {
            log.Say($"{settings.Name}: the board restarted");
            SetUp(_board);
        }

        Show(_board, stage.Changes(_rows));
    }

    private void Look(CancellationToken stop)
    {
        if (_board is null)
        {
            _device = SerialPorts.RealName(settings.Name);
            _board = new PolledBoard(new BoardPort(settings, stop));
        }

        if (_isThere)
        {
            _board.Exchange();
            KeepTime(_board);
            return;
        }

        _board.Greet();
        SetUp(_board);
        _isThere = true;
        log.State(Subject, $"{settings.Name}: the board is there");
    }

    private void SetUp(PolledBoard board)
    {
        board.HasRestarted = false;
        CountRows(board);
        Show(board, stage.Restore());
        _time.Forget();
        KeepTime(board);
    }

    private void KeepTime(PolledBoard board)
    {
        try
        {
            _time.Keep(command => board.Exchange(BoardLine.Of(command)));
        }
        catch (TimeRefusedException e)
        {
            log.Complain(e.Message);
        }
    }

    private void CountRows(PolledBoard board) =>
        _rows = board.Exchange(new BoardLine("@get")).Count(reply => reply.StartsWith("@info", StringComparison.Ordinal));

    private void Show(PolledBoard board, BoardLine[] lines)
    {
        if (lines.Length > 0)
        {
            board.Exchange(lines).ForEach(reply => log.Complain($"the board refused a line of a page or notice: {reply}"));
        }
    }

    private List<string> Forward(PolledBoard board, BoardLine[] lines)
    {
        List<string> replies = [];
        List<BoardLine> passed = [];
        void Flush()
        {
            replies.AddRange(passed.Count > 0 ? board.Exchange([.. passed]) : []);
            passed.Clear();
        }

        foreach (BoardLine line in lines)
        {
            if (line.Command == "poll")
            {
                Flush();
                replies.Add("@err @poll is in use by vfd serve");
            }
            else if (NoticeQueue.Takes(line))
            {
                Flush();
                replies.AddRange(Queue(line));
                Show(board, stage.Changes(_rows));
            }
            else
            {
                stage.Note(line);
                passed.Add(line);
            }
        }

        Flush();
        if (lines.Any(line => line.Command is "set" or "defaults"))
        {
            CountRows(board);
        }

        return replies;
    }

    private string[] Queue(BoardLine notice)
    {
        try
        {
            stage.Queue(notice);
            return [];
        }
        catch (RefusedException e)
        {
            return [$"@err {e.Message}"];
        }
    }

    /// <summary>A port whose board is only silent stays open, unless its name now leads to another device.</summary>
    private void Lose(Exception reason)
    {
        _isThere = false;
        log.State(Subject, $"waiting for the board: {reason.Message}");
        if (reason is PortLostException || SerialPorts.RealName(settings.Name) != _device)
        {
            _board?.Dispose();
            _board = null;
        }

        _nextLook = clock() + s_retryGap;
    }
}
