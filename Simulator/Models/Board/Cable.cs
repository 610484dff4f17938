using System.Device.Gpio;

namespace VfdFirmware.Simulator;

/// <summary>The wires between the board's GPIOs and the module's pins, with any faults in them.</summary>
internal sealed class Cable
{
    public const int PinCount = 64;

    private readonly ModuleModel _module;
    private readonly Line?[] _lineOf = new Line?[PinCount];
    private readonly Dictionary<Line, bool> _stuck = [];
    private readonly PinMode[] _modes = new PinMode[PinCount];
    private readonly bool[] _levels = new bool[PinCount];

    /// <summary>A bit for each data line that the board drives.</summary>
    private int _boardDrives;

    private bool _clashing;

    /// <param name="module">What is at the far end.</param>
    /// <param name="wires">The GPIO of each line that is connected. The others rest at their idle level.</param>
    public Cable(ModuleModel module, IReadOnlyDictionary<Line, int> wires)
    {
        _module = module;
        foreach ((Line line, int pin) in wires)
        {
            _lineOf[pin] = line;
        }
    }

    /// <summary>Raised when the board has changed a GPIO.</summary>
    public event Action<int>? PinChanged;

    public PinMode ModeOf(int pin) => _modes[pin];

    public bool IsConnected(Line line) => _lineOf.Contains(line);

    public bool OutputLevel(int pin) => _levels[pin];

    public void Stick(Line line, bool level)
    {
        _stuck[line] = level;
        _module.Set(line, level);
    }

    public void Swap(Line a, Line b)
    {
        (int pinA, int pinB) = (Array.IndexOf(_lineOf, a), Array.IndexOf(_lineOf, b));
        (_lineOf[pinA], _lineOf[pinB]) = (b, a);
    }

    public void SetPin(int pin, PinMode mode, bool level)
    {
        _modes[pin] = mode;
        _levels[pin] = level;
        if (_lineOf[pin] is Line line)
        {
            Carry(line, BoardLevel(pin), mode == PinMode.Output);
        }

        PinChanged?.Invoke(pin);
    }

    /// <summary>Makes every pin a plain input, as a reset of the chip does.</summary>
    public void ReleaseAll()
    {
        foreach (int pin in Enumerable.Range(0, PinCount).OrderBy(pin => _lineOf[pin]))
        {
            SetPin(pin, PinMode.Input, false);
        }
    }

    /// <summary>What an input reads.</summary>
    public bool Read(int pin)
    {
        if (_lineOf[pin] is not Line line)
        {
            return BoardLevel(pin) ?? false;
        }

        if (ModuleDrives(line))
        {
            _module.NoteSample();
        }

        return LevelOf(line);
    }

    /// <summary>The level on the wire at the module's end.</summary>
    public bool LevelOf(Line line) => Stuck(line)
        ?? (line == Line.BUSY && _module.Powered ? _module.BusyPin
            : ModuleDrives(line) ? ((_module.DrivenLevels >> (int)line) & 1) != 0
            : _module.Level(line) && !_module.PullsLow(line));

    private void Carry(Line line, bool? level, bool driven)
    {
        if (line <= Line.D7)
        {
            _boardDrives = driven ? _boardDrives | (1 << (int)line) : _boardDrives & ~(1 << (int)line);
        }

        _module.Set(line, Stuck(line) ?? level ?? ModuleModel.RestsHigh(line));
        bool clashing = (_boardDrives & _module.DrivenLines) != 0 || (line is Line.BUSY or Line.SDA && driven);
        if (clashing && !_clashing)
        {
            _module.Report(BreachKind.Contention, "the board and the module drove a line at the same time");
        }

        _clashing = clashing;
    }

    private bool ModuleDrives(Line line) => line <= Line.D7 && ((_module.DrivenLines >> (int)line) & 1) != 0;

    private bool? Stuck(Line line) => _stuck.Count != 0 && _stuck.TryGetValue(line, out bool level) ? level : null;

    private bool? BoardLevel(int pin) => _modes[pin] switch
    {
        PinMode.Output => _levels[pin],
        SimulatedGpio.OpenDrainPullUp => _levels[pin],
        PinMode.InputPullUp => true,
        PinMode.InputPullDown => false,
        _ => null,
    };
}
