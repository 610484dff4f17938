using System.Text.RegularExpressions;
using VfdFirmware.Cli;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

// The rules for a backpack, and for the three-wire port.
internal sealed partial class CircuitRules
{
    private bool HasBackpack => _bench.Settings.Bus.Name == "i2c";

    private bool HasThreeWires => _bench.Settings.Bus.Name == "3-wire";

    private Wire? ToModule(string pin) =>
        Wires.FirstOrDefault(wire => wire.To?.Part == "module" && wire.To.Pin.StartsWith(pin, StringComparison.Ordinal));

    private bool ComesFrom(Wire? wire, Setting line) => wire?.From == End.Gpio(_bench.Settings[line]);

    private IEnumerable<(bool, string)> OfBackpack()
    {
        foreach ((string name, Setting line) in new[] { ("SDA", Setting.PinSda), ("SCL", Setting.PinScl) })
        {
            Wire? wire = ToModule($"backpack ({name})");
            bool isShifted = IsA(wire?.Through?.Chip, "BSS138") && wire!.Through is { Near: "S", Far: "D" };
            yield return (!ComesFrom(wire, line), $"{name}: the firmware and the circuit disagree on it");
            yield return (!isShifted, $"{name}: 5 V reaches the board");
            yield return (wire?.Branch?.Rail != End.ThreeVolts, $"{name}: an open drain has no pull-up");
            yield return (Wires.Count(other => other.Through?.Chip == wire?.Through?.Chip) != 1, $"{name}: it shares a transistor");
        }

        yield return (ToModule("backpack (VCC)")?.From != End.FiveVolts, "the backpack has the wrong supply");
        yield return (ToModule("backpack (GND)")?.From != End.Ground, "the backpack has no ground");
    }

    private IEnumerable<(bool, string)> OfThreeWires()
    {
        foreach ((int pin, Setting line) in new[] { (2, Setting.PinSio), (4, Setting.PinStb), (5, Setting.PinSck) })
        {
            Wire? wire = ToModule($"serial {pin} ");
            yield return (!ComesFrom(wire, line), $"pin {pin}: the firmware and the circuit disagree on it");
            yield return (wire?.Branch?.Rail != End.ThreeVolts, $"pin {pin}: it floats, or rests at its active level");
        }

        Wire? reset = ToModule("serial 6 ");
        bool isJumperKnown = _module is "CU16025-UX6J" or "CU16029-UW1J";
        yield return (!IsA(ToModule("serial 2 ")?.Through?.Chip, "AHCT"), "SI/SO: it needs 3.5 V");
        yield return (!(ToModule("serial 2 ")?.Series?.Value >= 1000), "SI/SO: a stray read drives against the buffer");
        yield return (reset?.From is not null && !IsA(reset.Through?.Chip, "1G07"), "/RESET: it needs an open drain");
        yield return (ToModule("serial 1 ")?.From != End.FiveVolts || ToModule("serial 3 ")?.From != End.Ground, "its supply is reversed");
        yield return (_circuit.Notes.Any(note => Regex.IsMatch(note, @"JP\d")) != isJumperKnown, "a jumper is guessed, or left out");
    }

    private IEnumerable<(bool, string)> OfTransistor(LogicChip chip)
    {
        End? gate = Wires.FirstOrDefault(wire => chip.IsAt(wire.To, "G"))?.From;
        yield return (gate != End.ThreeVolts, $"{chip.Name}: its gate is not at 3.3 V");
        yield return (!chip.Pins.SequenceEqual(["G", "S", "D"]), $"{chip.Name} has the wrong numbers");
    }
}
