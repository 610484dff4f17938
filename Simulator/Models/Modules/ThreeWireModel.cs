namespace VfdFirmware.Simulator;

/// <summary>The U series' serial port: CU16025-UX6J 8.3.3, 10.5 and 10.6. The circuit is write-only, so a read is a breach.</summary>
internal sealed class ThreeWireModel(int columns, int[] rowStarts, USeriesKind kind, string rom)
    : ModuleModel(columns, rowStarts.Length, PowerUp, [Line.SIO, Line.STB, Line.SCK, Line.nRESET])
{
    private const long PowerUp = 260 * Ms;
    private const long StrobeSetUp = 100;
    private const long StrobeHold = 500;
    private const long StrobeIdle = 500;
    private const long ClockPhase = 200;
    private const long ClockCycle = 500;
    private const long DataSetUp = 100;
    private const long DataHold = 100;

    private readonly USeriesController _controller = new(columns, rowStarts, kind, rom);
    private long _roseAt = LongAgo;
    private bool _isInFrame;
    private bool _hasExtraClock;
    private int _bits;
    private int _count;

    public override Glass Glass => _controller.Glass;

    protected override long ReadDelay => 150;

    /// <summary>A clock outside a frame would do nothing, so the next frame gets one too many, in its second byte.</summary>
    public override void ExtraStrobe() => _hasExtraClock = true;

    public override void Corrupt(Random random) => _controller.Corrupt(random);

    protected override void Reset(long duration)
    {
        base.Reset(duration);
        _controller.Reset();
        _isInFrame = false;
    }

    protected override void OnEdge(Line line, bool level, long heldFor)
    {
        switch (line)
        {
            case Line.nRESET:
                OnResetEdge(!level, heldFor, 10 * Us, PowerUp);
                break;
            case Line.STB when level:
                EndFrame();
                break;
            case Line.STB:
                Check(heldFor >= StrobeIdle, BreachKind.CycleTooShort, "one frame followed another too soon");
                Check(Level(Line.SCK), BreachKind.SetUp, "SCK was low as STB fell");
                (_isInFrame, _bits, _count) = (!StrobeIsLost() && CheckReady(Now), 0, 0);
                break;
            case Line.SCK when _isInFrame:
                Check(heldFor >= ClockPhase, BreachKind.PulseTooShort, "a phase of SCK was too short");
                Check(Since(Line.STB) >= StrobeSetUp, BreachKind.SetUp, "the first clock came too soon after STB fell");
                if (level)
                {
                    Clock();
                }

                break;
            case Line.SIO:
                Check(Now - _roseAt >= DataHold, BreachKind.Hold, "SI/SO changed too soon after SCK rose");
                break;
        }
    }

    private void Clock()
    {
        Check(Now - _roseAt >= ClockCycle, BreachKind.CycleTooShort, "one clock followed another too soon");
        Check(Since(Line.SIO) >= DataSetUp, BreachKind.SetUp, "SI/SO changed too late before SCK rose");
        _roseAt = Now;
        TakeBit();
        if (_hasExtraClock && _count == 9)
        {
            _hasExtraClock = false;
            TakeBit();
        }
    }

    /// <summary>The datasheet does not say when a byte counts. It is taken to be at its last clock, whatever follows.</summary>
    private void TakeBit()
    {
        _bits = (_bits << 1) | (Level(Line.SIO) ? 1 : 0);
        if (++_count != 16 || !Check(_bits >> 8 is 0xF8 or 0xFA, BreachKind.BadFrame, "the start byte was not that of a write"))
        {
            return;
        }

        int us = _controller.ByteUs;
        if (_bits >> 8 == 0xFA)
        {
            _controller.WriteData(_bits & 0xFF);
        }
        else
        {
            us = _controller.Instruction(_bits & 0xFF);
        }

        Check(_controller.SawFunctionSet, BreachKind.FunctionSetNotFirst, "an instruction came before the first Function Set");
        Check(!_controller.FourBit, BreachKind.BadFrame, "the serial port was set to 4 bits");
        BusyUntil = Now + (us * Us);
        NoteExecuted();
    }

    private void EndFrame()
    {
        Check(Now - _roseAt >= StrobeHold, BreachKind.Hold, "STB rose too soon after the last clock");
        Check(!_isInFrame || _count is 0 or 16, BreachKind.BadFrame, "a frame did not have two bytes");
        _isInFrame = false;
        NoteStrobe();
    }
}
