namespace VfdFirmware.Cli;

/// <summary>A logic chip or a transistor. The pins are those of KiCad's symbols, the first two as 74HC245 and 74HCT541.</summary>
/// <param name="Name">Its type, after "second" if the circuit has two.</param>
/// <param name="Package">The packages that have these pin numbers.</param>
/// <param name="Supply">The rail for its VCC, or for a transistor's gate.</param>
/// <param name="Pins">Their names, from pin 1 on.</param>
internal sealed record LogicChip(string Name, string Package, End Supply, string[] Pins)
{
    private const string TwentyPins = "DIP-20 or SO-20";
    private const string FivePins = "SOT-23-5";

    /// <summary>Takes 5 V on either side, and gives 3.3 V. With DIR high it drives from A to B.</summary>
    public static LogicChip Shifter { get; } =
        new("74LVC245", TwentyPins, End.ThreeVolts, ["DIR", .. Eight('A'), "GND", .. Eight('B').Reverse(), "/OE", "VCC"]);

    /// <summary>Takes 3.3 V, and gives 5 V.</summary>
    public static LogicChip Buffer { get; } =
        new("74AHCT541", TwentyPins, End.FiveVolts, ["/OE1", .. Eight('A'), "GND", .. Eight('Y').Reverse(), "/OE2", "VCC"]);

    /// <summary>Takes 5 V, and gives 3.3 V.</summary>
    public static LogicChip InputGate { get; } = new("74LVC1G34", FivePins, End.ThreeVolts, ["NC", "A", "GND", "Y", "VCC"]);

    /// <summary>Only pulls low, and its output may be at 5 V.</summary>
    public static LogicChip OpenDrain { get; } = InputGate with { Name = "74LVC1G07" };

    /// <summary>With its gate at 3.3 V, it passes a low either way, and keeps 5 V from its source: NXP's AN10441.</summary>
    public static LogicChip Transistor { get; } = new("BSS138", "SOT-23", End.ThreeVolts, ["G", "S", "D"]);

    public bool IsTransistor => Pins == Transistor.Pins;

    /// <summary>Another of its type.</summary>
    public LogicChip Second() => this with { Name = $"second {Name}" };

    /// <summary>A pin's number and name.</summary>
    public string Label(string pin) => $"{Array.IndexOf(Pins, pin) + 1} ({pin})";

    /// <summary>These pins, joined.</summary>
    public End At(params IEnumerable<string> pins) =>
        new(Name, string.Join(", ", pins.OrderBy(pin => Array.IndexOf(Pins, pin)).Select(Label)));

    public bool IsAt(End? end, string pin) => end?.Part == Name && end.Pin.Split(", ").Contains(Label(pin));

    private static IEnumerable<string> Eight(char letter) => Enumerable.Range(1, 8).Select(number => $"{letter}{number}");
}
