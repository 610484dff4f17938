namespace VfdFirmware.Simulator;

/// <summary>A PCF8574 (its sections 7, 8 and 14) with a display on its ports. Both have one supply.</summary>
internal sealed class BackpackModel : ModuleModel
{
    private const long ClockLow = 4700;
    private const long ClockHigh = 4000;
    private const long ClockCycle = 10_000;
    private const long StartSetUp = 4700;
    private const long StartHold = 4000;
    private const long StopSetUp = 4000;
    private const long BusFree = 4700;
    private const long DataSetUp = 250;

    private readonly ModuleModel _display;
    private readonly Backpack _board;
    private Phase _phase;
    private int _ports;
    private int _shifted;

    /// <summary>The rising edges of SCL so far in this byte, of nine.</summary>
    private int _clocks;

    private bool _holdsSda;
    private long _roseAt = LongAgo;
    private long _startedAt = LongAgo;
    private long _stoppedAt = LongAgo;

    /// <param name="display">A module with an M68 bus.</param>
    /// <param name="board">How the two are wired.</param>
    public BackpackModel(ModuleModel display, Backpack board)
        : base(display.Columns, display.Rows, 0, [Line.SDA, Line.SCL, Line.nRESET])
    {
        (_display, _board) = (display, board);
        display.Executed += NoteExecuted;
        display.Strobed += NoteStrobe;
        display.Breached += breach => Report(breach.Kind, breach.What);
        SetPower(true);
    }

    private enum Phase
    {
        Idle,
        Address,
        Write,
        Read,
    }

    /// <summary>A fault: SDA is low, and the chip sees nothing of the host.</summary>
    public bool SdaStuck { get; set; }

    /// <summary>A fault: this data line does not reach the display, so each side sees its own pull-up.</summary>
    public Line? OpenJoint { get; set; }

    /// <summary>A backpack that cannot read its display.</summary>
    public bool IsRwTiedLow { get; set; }

    /// <summary>The time of the last START.</summary>
    public long StartedAt => _startedAt;

    public bool IsBacklit => Powered && IsHigh(_ports, null) == _board.IsLitByHigh;

    public override Glass Glass => _display.Glass;

    protected override long ReadDelay => 0;

    private bool Sda => Level(Line.SDA) && !PullsLow(Line.SDA);

    public override bool PullsLow(Line line) => line == Line.SDA && (_holdsSda || SdaStuck);

    public override void AdvanceTo(long now)
    {
        base.AdvanceTo(now);
        _display.AdvanceTo(now);
        _display.BusyStuck = BusyStuck;
    }

    public override void ExtraStrobe() => _display.ExtraStrobe();

    public override void Corrupt(Random random) => _display.Corrupt(random);

    /// <summary>At power-up every port is high.</summary>
    protected override void Reset(long duration)
    {
        base.Reset(duration);
        (_phase, _holdsSda) = (Phase.Idle, false);
        _display.SetPower(false);
        SetPorts(0xFF);
        _display.SetPower(Powered);
    }

    protected override void OnEdge(Line line, bool level, long heldFor)
    {
        if (line == Line.nRESET)
        {
            _display.Set(line, level);
        }
        else if (line == Line.SCL && level)
        {
            Check(heldFor >= ClockLow, BreachKind.PulseTooShort, "SCL was low too briefly");
            Check(Now - _roseAt >= ClockCycle, BreachKind.CycleTooShort, "SCL ran at more than 100 kHz");
            Check(Since(Line.SDA) >= DataSetUp, BreachKind.SetUp, "SDA changed too late before SCL rose");
            _roseAt = Now;
            TakeBit();
        }
        else if (line == Line.SCL)
        {
            Check(heldFor >= ClockHigh, BreachKind.PulseTooShort, "SCL was high too briefly");
            Check(Now - _startedAt >= StartHold, BreachKind.Hold, "SCL fell too soon after a START");
            GiveBit();
        }
        else if (Level(Line.SCL) && !PullsLow(Line.SDA))
        {
            StartOrStop(!level);
        }
    }

    private void StartOrStop(bool starts)
    {
        Check(Since(Line.SCL) >= (starts ? StartSetUp : StopSetUp), BreachKind.SetUp, "a START or STOP came too soon after SCL rose");
        Check(!starts || Now - _stoppedAt >= BusFree, BreachKind.CycleTooShort, "a START came too soon after a STOP");
        (_startedAt, _stoppedAt) = starts ? (Now, _stoppedAt) : (_startedAt, Now);
        (_phase, _clocks) = (starts ? Phase.Address : Phase.Idle, 0);
    }

    private void TakeBit()
    {
        if (++_clocks <= 8)
        {
            _shifted = _phase == Phase.Read ? _shifted : ((_shifted << 1) | (Sda ? 1 : 0)) & 0xFF;
            return;
        }

        _clocks = 0;
        if (_phase == Phase.Write)
        {
            ChangePorts(_shifted);
        }

        _phase = _phase switch
        {
            Phase.Address when !_holdsSda => Phase.Idle,
            Phase.Address => (_shifted & 1) != 0 ? Phase.Read : Phase.Write,
            Phase.Read when Sda => Phase.Idle,
            _ => _phase,
        };

        // The ports are sampled at the acknowledge.
        _shifted = _phase == Phase.Read ? PortLevels() : 0;
    }

    private void GiveBit() => _holdsSda = _phase switch
    {
        Phase.Address => _clocks == 8 && _shifted >> 1 == _board.Address,
        Phase.Write => _clocks == 8,
        Phase.Read => _clocks < 8 && (_shifted & (0x80 >> _clocks)) == 0,
        _ => false,
    };

    /// <summary>All ports change at once, which gives the display no set-up or hold time.</summary>
    private void ChangePorts(int ports)
    {
        int changed = ports ^ _ports;
        bool isStrobing = IsHigh(ports | _ports, Line.E);
        bool endsWrite = IsHigh(changed & _ports, Line.E) && !IsHigh(_ports, Line.RW);
        Check(
            !isStrobing || !(IsHigh(changed, Line.RS) || IsHigh(changed, Line.RW)),
            BreachKind.BadFrame,
            "RS or R/W changed with E, or while it was high");
        Check(!endsWrite || DataBits(changed) == 0, BreachKind.BadFrame, "the data changed as E fell");
        if (IsHigh(changed & ports, Line.E) && StrobeIsLost())
        {
            _display.LoseNextStrobe();
        }

        SetPorts(ports);
        int clashing = _display.DrivenLines & _display.DrivenLevels & DataBits(~ports);
        Check(clashing == 0, BreachKind.Contention, "a port was low while the display drove it high");
        LongestStrobe = _display.LongestStrobe;
    }

    /// <summary>The display sees E fall first and rise last, which passes its own checks: <see cref="ChangePorts"/> makes them.</summary>
    private void SetPorts(int ports)
    {
        bool keepsStrobe = IsHigh(ports & _ports, Line.E) && !IsHigh(ports ^ _ports, Line.RS) && !IsHigh(ports ^ _ports, Line.RW);
        _display.Set(Line.E, keepsStrobe);
        _display.AdvanceTo(Now + Us);
        foreach (Line line in _board.Ports.OfType<Line>().Where(line => line != Line.E))
        {
            _display.Set(line, line == OpenJoint || (IsHigh(ports, line) && !(IsRwTiedLow && line == Line.RW)));
        }

        _display.AdvanceTo(Now + (2 * Us));
        _display.Set(Line.E, IsHigh(ports, Line.E));
        _display.AdvanceTo(Now);
        _ports = ports;
    }

    /// <summary>A high is weak, so whatever is on the port can pull it down.</summary>
    private int PortLevels()
    {
        int drivenLow = _display.DrivenLines & ~_display.DrivenLevels;
        bool IsPulledLow(Line? line) =>
            line is null ? _board.IsLitByHigh : line <= Line.D7 && line != OpenJoint && ((drivenLow >> (int)line) & 1) != 0;
        return _ports & _board.Ports.Select((line, port) => IsPulledLow(line) ? 0 : 1 << port).Sum();
    }

    private bool IsHigh(int ports, Line? line) => ((ports >> Array.IndexOf(_board.Ports, line)) & 1) != 0;

    /// <summary>The ports' bits as the display numbers its data lines.</summary>
    private int DataBits(int ports) => ((ports >> Array.IndexOf(_board.Ports, Line.D4)) & 0x0F) << 4;
}
