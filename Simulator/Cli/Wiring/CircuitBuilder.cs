using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware.Cli;

/// <summary>Works out the circuit for some settings, so that no 5 V reaches the board and no input floats.</summary>
internal sealed class CircuitBuilder
{
    public const string Shifter = "74LVC245";
    public const string BusyGate = "74LVC1G34";
    public const string Buffer = "74AHCT541";

    private readonly Settings _settings;
    private readonly Connector _connector;
    private readonly List<Wire> _wires = [];
    private readonly List<string> _chips = [];
    private readonly Setting? _readLine;
    private int _buffered;

    private CircuitBuilder(Settings settings)
    {
        _settings = settings;
        _connector = Connector.Of(settings);
        _readLine = new Setting?[] { Setting.PinRw, Setting.PinRd }.FirstOrDefault(line => Has(line!.Value));
    }

    /// <param name="settings">For write-only wiring, their read lines are set to none.</param>
    /// <param name="writeOnly">Whether to do without reading, and its shifters.</param>
    public static Circuit Build(Settings settings, bool writeOnly)
    {
        foreach (Setting line in (Setting[])[Setting.PinRw, Setting.PinRd, Setting.PinBusy])
        {
            if (settings.Uses(line) && (writeOnly || settings.Uses(Setting.PinSinRx)))
            {
                settings.Assign(line, "none");
            }
        }

        return new CircuitBuilder(settings).Build();
    }

    private static End Module(string pin) => new("module", pin);

    private bool Has(Setting line) => _settings.Pin(line) != ModuleBus.NoPin;

    private End Gpio(Setting line) => End.Gpio(_settings[line]);

    private Circuit Build()
    {
        Module module = _settings.Module;
        _wires.AddRange([new(End.FiveVolts, new("board", "5 V")), new(End.Ground, new("board", "GND")), .. _connector.Power.Select(pin => new Wire(pin.Rail, Module(pin.Pin)))]);
        foreach ((Setting line, string pin) in _connector.Lines.Where(line => _settings.Uses(line.Key)))
        {
            Connect(line, Module(pin));
        }

        _wires.AddRange([.. _connector.Open.Select(Module).Where(pin => _wires.All(wire => wire.To != pin)).Select(pin => new Wire(null, pin))]);
        AddShifter();
        AddBuffers();
        AddBusyGate();
        AddOthers();
        string[] parts =
        [
            $"An {_settings.Table.Chip.Name} board with 4 MB of flash{(_settings.IsOnUsb ? " and a USB bridge chip" : ", and a USB serial adapter with 3.3 V levels")}",
            $"One 5 V supply of {(module.Has(Traits.IsLcd) ? 1 : 2)} A for board and module, which rises within 30 ms",
            .. _chips,
            .. _wires.SelectMany(wire => new[] { wire.Pull is null ? null : "10 kΩ", wire.Resistor }).OfType<string>().CountBy(value => value).Select(value => $"{value.Value} × {value.Key}"),
        ];
        IEnumerable<string> options = Enum.GetValues<Setting>()
            .Where(setting => setting != Setting.Count && _settings.Uses(setting)
                && (setting is <= Setting.Bus or Setting.PinRw or Setting.PinRd or Setting.PinBusy || _settings[setting] != _settings.Table.Defaults[(int)setting]))
            .Select(setting => $"--{_settings.Table[setting].Name} {_settings.Format(setting)}");
        return new(
            $"{module.Name}, {_settings.Bus.Name}, {(_readLine is not null || Has(Setting.PinBusy) ? "with read-back" : "write-only")}",
            parts,
            [.. _wires],
            [.. _connector.Notes, "Flash first. Keep the module's cable under 30 cm, and switch the supply on before you plug in USB."],
            string.Join(' ', options));
    }

    private void Connect(Setting line, End pin)
    {
        bool restsLow = line is Setting.PinRw or Setting.PinE || (line == Setting.PinReset && _settings.Module.Family == ModuleFamily.S26A);
        if (!Has(line))
        {
            // The other resets have their own pull-ups.
            _wires.AddRange(restsLow || line == Setting.PinRd ? [new Wire(restsLow ? End.Ground : End.FiveVolts, pin)] : []);
            return;
        }

        bool isData = line <= Setting.PinD7;
        int bit = line - Setting.PinD0;

        // The KTW228A needs 4 V for a high, and so may the U series' reset.
        bool needsFiveVolts = _settings.Module.Name == "CU20045-KTW228A" || (line == Setting.PinReset && _settings.Module.Family == ModuleFamily.U);
        Gate? gate = line == Setting.PinBusy ? new(BusyGate, "Y", "A")
            : needsFiveVolts ? new($"{Buffer}{(_buffered < 8 ? string.Empty : " b")}", $"A{(_buffered % 8) + 1}", $"Y{(_buffered++ % 8) + 1}")
            : isData && _readLine is not null ? new(Shifter, ShifterPin(bit, true), ShifterPin(bit, false))
            : null;

        // A pull holds a line idle while the board boots. The 100 Ω damp ringing, which makes one strobe count as several: APN160 4.4.
        End? pull = isData || line is Setting.PinRs or Setting.PinA0 or Setting.PinBusy ? null : restsLow ? End.Ground : End.ThreeVolts;
        _wires.Add(new(Gpio(line), pin, pull, gate, line is Setting.PinE or Setting.PinWr ? "100 Ω" : null));
    }

    /// <summary>With DIR high it drives from A to B. So A faces the module under R/W, and the board under /RD.</summary>
    private string ShifterPin(int bit, bool near) => $"{(near == (_readLine == Setting.PinRd) ? 'A' : 'B')}{bit + 1}";

    private void AddShifter()
    {
        if (_readLine is Setting line)
        {
            _chips.Add($"A {Shifter}, with 100 nF across its supply");
            _wires.AddRange([new(End.ThreeVolts, new(Shifter, "VCC")), new(End.Ground, new(Shifter, "GND, /OE")), new(Gpio(line), new(Shifter, "DIR"))]);

            // Either side is an output at times, so its spare pins cannot go straight to ground.
            _wires.AddRange(Has(Setting.PinD0) ? [] : [new Wire(End.Ground, new(Shifter, "A1-A4, B1-B4"), Resistor: "10 kΩ")]);
        }
    }

    private void AddBuffers()
    {
        for (int first = 0; first < _buffered; first += 8)
        {
            string chip = $"{Buffer}{(first == 0 ? string.Empty : " b")}";
            _chips.Add($"{(first == 0 ? $"A {Buffer}" : $"A second {Buffer}, called b")}, with 100 nF across its supply");
            _wires.AddRange([new(End.FiveVolts, new(chip, "VCC")), new(End.Ground, new(chip, $"GND, /OE1, /OE2{(_buffered - first < 8 ? $", A{_buffered - first + 1}-A8" : string.Empty)}"))]);
        }
    }

    private void AddBusyGate()
    {
        if (Has(Setting.PinBusy))
        {
            _chips.Add($"A {BusyGate}, or any non-inverting 74LVC gate with its enable tied");
            _wires.AddRange([new(End.ThreeVolts, new(BusyGate, "VCC")), new(End.Ground, new(BusyGate, "GND"))]);
        }
    }

    private void AddOthers()
    {
        if (_settings.Module.Has(Traits.IsLcd))
        {
            _chips.Add("A 10 kΩ potentiometer");
            _wires.AddRange([new(End.FiveVolts, new("potentiometer", "one end")), new(End.Ground, new("potentiometer", "other end")), new(new("potentiometer", "wiper"), Module("3 (contrast)"))]);
        }

        if (Has(Setting.PinAlive))
        {
            _chips.Add("An LED");
            _wires.AddRange([new(Gpio(Setting.PinAlive), new("LED", "anode"), Resistor: "1 kΩ"), new(End.Ground, new("LED", "cathode"))]);
        }

        _wires.AddRange(Has(Setting.PinSinRx) ? [new Wire(Gpio(Setting.PinSinRx), null, End.ThreeVolts)] : []);
        _wires.AddRange(_settings.IsOnUsb ? [] : [new(Gpio(Setting.PinRx), new("adapter", "TXD"), End.ThreeVolts), new(Gpio(Setting.PinTx), new("adapter", "RXD")), new Wire(End.Ground, new("adapter", "GND"))]);
        _wires.AddRange(Has(Setting.PinCts) ? [new Wire(Gpio(Setting.PinCts), new(_settings.IsOnUsb ? "bridge" : "adapter", "CTS"))] : []);
    }
}
