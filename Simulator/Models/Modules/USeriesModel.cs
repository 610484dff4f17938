namespace VfdFirmware.Simulator;

/// <summary>
/// The U series' pins: the M68 or i80 strobes, and the nibbles of 4-bit mode. Where Noritake's sheets
/// give different times, each limit here is the strictest.
/// </summary>
internal sealed class USeriesModel(int columns, int[] rowStarts, USeriesKind kind, string rom, bool i80)
    : ModuleModel(columns, rowStarts.Length, PowerUp,
        [.. ModuleCatalog.DataLines, Line.RS, i80 ? Line.nWR : Line.RW, i80 ? Line.nRD : Line.E, Line.nRESET])
{
    private const long PowerUp = 260 * Ms;
    private const long SetUp = 20;
    private const long Active = 450;
    private const long Idle = 230;
    private const long Cycle = 1000;
    private const long DataSetUp = 80;
    private const long Hold = 700;

    private readonly USeriesController _controller = new(columns, rowStarts, kind, rom);
    private Strobe _strobe;
    private long _startedAt = LongAgo;
    private long _endedAt = LongAgo;
    private long _latchedAt = LongAgo;

    /// <summary>Reads and writes share this, as on an HD44780.</summary>
    private bool _secondNibble;

    private int _highNibble;

    private enum Strobe
    {
        None,
        Write,
        Read,
        Ignored,
    }

    public USeriesController Controller => _controller;

    public override Glass Glass => _controller.Glass;

    protected override long ReadDelay => 160;

    public override void ExtraStrobe()
    {
        // With R/W high it is a read.
        if (!i80 && Level(Line.RW))
        {
            FinishRead();
        }
        else if (Powered && Now >= ReadyAt)
        {
            Latch();
        }
    }

    public override void Corrupt(Random random) => _controller.Corrupt(random);

    protected override void Reset(long duration)
    {
        base.Reset(duration);
        _controller.Reset();
        _secondNibble = false;
        _strobe = Strobe.None;
    }

    protected override void OnEdge(Line line, bool level, long heldFor)
    {
        switch (line)
        {
            case Line.nRESET:
                OnResetEdge(!level, heldFor, 10 * Us, PowerUp);
                break;
            case Line.E when level:
                StartStrobe(Level(Line.RW));
                break;
            case Line.nWR or Line.nRD when !level:
                Check(Level(Line.nWR) || Level(Line.nRD), BreachKind.BothStrobes, "/WR and /RD were low together");
                StartStrobe(line == Line.nRD);
                break;
            case Line.E or Line.nWR or Line.nRD:
                EndStrobe();
                break;
            default:
                Check(line <= Line.D7 || _strobe == Strobe.None, BreachKind.SetUp, "RS or R/W changed during the strobe");
                Check(Now - _latchedAt >= Hold, BreachKind.Hold, "RS, R/W or the data changed too soon after the strobe");
                break;
        }
    }

    private void StartStrobe(bool isRead)
    {
        Check(Since(Line.RS) >= SetUp && Since(Line.RW) >= SetUp, BreachKind.SetUp, "RS or R/W changed too late before the strobe");
        Check(Now - _endedAt >= Idle && Now - _startedAt >= Cycle, BreachKind.CycleTooShort, "one strobe followed another too soon");
        _startedAt = Now;
        bool isData = Level(Line.RS);
        bool taken = !StrobeIsLost() && (isRead && !isData ? CheckAwake(Now) : CheckReady(Now));
        _strobe = !taken ? Strobe.Ignored : isRead ? Strobe.Read : Strobe.Write;
        if (_strobe != Strobe.Read)
        {
            return;
        }

        if (isData && !_secondNibble)
        {
            Check(_controller.CanReadData, BreachKind.ReadWithoutAddress, "RAM was read without an address set just before");
            Check(Now - _latchedAt >= 2 * Us, BreachKind.ReadTooEarly, "RAM was read less than 2 µs after its address was set");
        }

        int value = isData ? _controller.PeekData() : _controller.Address | (BusyStuck || Now < BusyUntil ? 0x80 : 0);
        DrivenLevels = _secondNibble ? value << 4 : value;
        DrivenLines = _controller.FourBit ? 0xF0 : 0xFF;
        ReadStartedAt = Now;
    }

    private void EndStrobe()
    {
        Strobe strobe = _strobe;
        _strobe = Strobe.None;
        _endedAt = Now;
        DrivenLines = 0;
        LongestStrobe = strobe == Strobe.None ? LongestStrobe : Math.Max(LongestStrobe, Now - _startedAt);
        Check(Now - _startedAt >= Active, BreachKind.PulseTooShort, "the strobe was too short");
        if (strobe == Strobe.Write)
        {
            Check(Now - DataChangedAt >= DataSetUp, BreachKind.SetUp, "the data changed too late before the end of the strobe");
            _latchedAt = Now;
            Latch();
        }
        else if (strobe == Strobe.Read)
        {
            FinishRead();
        }

        NoteStrobe();
    }

    /// <returns>Whether this strobe ends a byte.</returns>
    private bool NextNibble() => !(_secondNibble = _controller.FourBit && !_secondNibble);

    private void FinishRead()
    {
        if (NextNibble())
        {
            _controller.FinishRead(Level(Line.RS));
            BusyUntil = kind == USeriesKind.Lcd && Level(Line.RS) ? Now + (_controller.ByteUs * Us) : BusyUntil;
        }
    }

    private void Latch()
    {
        int value = _secondNibble ? _highNibble | (DataLevels >> 4) : DataLevels;
        _highNibble = DataLevels & 0xF0;
        if (!NextNibble())
        {
            return;
        }

        int us = _controller.ByteUs;
        if (Level(Line.RS))
        {
            _controller.WriteData(value);
        }
        else
        {
            us = _controller.Instruction(value);
        }

        Check(_controller.SawFunctionSet, BreachKind.FunctionSetNotFirst, "an instruction came before the first Function Set");
        BusyUntil = Now + (us * Us);
        NoteExecuted();
    }
}
