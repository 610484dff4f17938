namespace VfdFirmware.Simulator;

/// <summary>
/// A module, written from its datasheet and sharing nothing with the drivers. It sees only pin levels and the time,
/// in nanoseconds. It acts on what it was sent, right or wrong, and lists every breach.
/// </summary>
internal abstract class ModuleModel
{
    protected const long Us = 1000;
    protected const long Ms = 1000 * Us;
    protected const long LongAgo = long.MinValue / 2;

    private static readonly int s_lineCount = Enum.GetValues<Line>().Length;

    private readonly bool[] _levels = new bool[s_lineCount];
    private readonly long[] _changedAt = [.. Enumerable.Repeat(LongAgo, s_lineCount)];
    private readonly long _powerUp;
    private bool _losesNextStrobe;

    protected ModuleModel(int columns, int rows, long powerUp, Line[] lines)
    {
        Columns = columns;
        Rows = rows;
        Lines = lines;
        ReadyAt = _powerUp = powerUp;
        foreach (Line line in Enum.GetValues<Line>())
        {
            _levels[(int)line] = RestsHigh(line);
        }
    }

    /// <summary>Raised when it has carried out a byte.</summary>
    public event Action? Executed;

    /// <summary>Raised when a strobe, or a serial byte, has ended.</summary>
    public event Action? Strobed;

    public event Action<Breach>? Breached;

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The pins that it has.</summary>
    public Line[] Lines { get; }

    /// <summary>The whole bytes that it took.</summary>
    public long BytesTaken { get; private set; }

    /// <summary>The longest strobe so far, where a datasheet limits it.</summary>
    public long LongestStrobe { get; set; }

    /// <summary>A bit for each data line that it drives now.</summary>
    public int DrivenLines { get; protected set; }

    public int DrivenLevels { get; protected set; }

    public bool Powered { get; private set; } = true;

    /// <summary>A fault: the busy flag and the BUSY pin stay high, though the module goes on working.</summary>
    public bool BusyStuck { get; set; }

    /// <summary>The level that it puts on its BUSY pin.</summary>
    public virtual bool BusyPin => false;

    /// <summary>When it next needs <see cref="AdvanceTo"/> although no pin changes.</summary>
    public virtual long NextEvent => long.MaxValue;

    public abstract Glass Glass { get; }

    protected long Now { get; private set; }

    /// <summary>When the power-up or reset is over.</summary>
    protected long ReadyAt { get; set; }

    protected long BusyUntil { get; set; } = LongAgo;

    protected int DataLevels { get; private set; } = 0xFF;

    protected long DataChangedAt { get; private set; } = LongAgo;

    /// <summary>How long the read strobe must have been active before the data is valid.</summary>
    protected abstract long ReadDelay { get; }

    protected long ReadStartedAt { get; set; }

    /// <summary>The level of a line that nothing drives: the manual's pull resistors, and the module's own on the data lines.</summary>
    public static bool RestsHigh(Line line) => line is not (Line.RS or Line.RW or Line.E or Line.A0 or Line.RESET);

    public bool Level(Line line) => _levels[(int)line];

    /// <summary>Whether it holds an open-drain line low, whatever the host does.</summary>
    public virtual bool PullsLow(Line line) => false;

    public virtual void AdvanceTo(long now) => Now = now;

    /// <summary>The host puts a level on a pin.</summary>
    public void Set(Line line, bool level)
    {
        if (_levels[(int)line] == level)
        {
            return;
        }

        long heldFor = Since(line);
        _levels[(int)line] = level;
        _changedAt[(int)line] = Now;
        if (line <= Line.D7)
        {
            DataLevels ^= 1 << (int)line;
            DataChangedAt = Now;
        }

        if (Powered)
        {
            OnEdge(line, level, heldFor);
        }
    }

    /// <summary>The host reads a data line that the module drives.</summary>
    public void NoteSample() => Check(Now - ReadStartedAt >= ReadDelay, BreachKind.ReadTooEarly, "the data was read before it was valid");

    public void Report(BreachKind kind, string what) => Breached?.Invoke(new Breach(kind, Now, what));

    public void SetPower(bool on)
    {
        Powered = on;
        DrivenLines = 0;
        Reset(_powerUp);
    }

    public void LoseNextStrobe() => _losesNextStrobe = true;

    /// <summary>A fault: it sees a strobe that the host did not send.</summary>
    public abstract void ExtraStrobe();

    /// <summary>A fault: its display and glyph memory take random values.</summary>
    public abstract void Corrupt(Random random);

    protected abstract void OnEdge(Line line, bool level, long heldFor);

    /// <summary>Goes to the power-up state, and takes nothing for so long.</summary>
    protected virtual void Reset(long duration)
    {
        ReadyAt = Now + duration;
        BusyUntil = LongAgo;
    }

    /// <summary>Follows a reset pin.</summary>
    protected void OnResetEdge(bool asserted, long heldFor, long shortestPulse, long recovery)
    {
        Check(asserted || heldFor >= shortestPulse, BreachKind.ResetTooShort, "the reset pulse was too short");
        Reset(asserted ? long.MaxValue / 2 : recovery);
    }

    protected long Since(Line line) => Now - _changedAt[(int)line];

    protected bool Check(bool condition, BreachKind kind, string what)
    {
        if (!condition)
        {
            Report(kind, what);
        }

        return condition;
    }

    /// <summary>Whether the strobe that is starting is the one that a fault swallows.</summary>
    protected bool StrobeIsLost()
    {
        bool lost = _losesNextStrobe;
        _losesNextStrobe = false;
        return lost;
    }

    protected bool CheckAwake(long at) =>
        Check(at >= ReadyAt, BreachKind.BeforePowerUp, "the bus was used before the power-up or reset had ended");

    /// <summary>Whether it takes a write that began at this time. One that it does not is lost.</summary>
    protected bool CheckReady(long at) =>
        CheckAwake(at) && Check(at >= BusyUntil, BreachKind.WriteWhileBusy, "a write came while the module was busy");

    protected void NoteExecuted()
    {
        BytesTaken++;
        Executed?.Invoke();
    }

    protected void NoteStrobe() => Strobed?.Invoke();
}
