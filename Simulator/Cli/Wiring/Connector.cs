using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware.Cli;

/// <summary>What the datasheets say of a module's connectors and jumpers.</summary>
/// <param name="Lines">The pin of each of the firmware's lines.</param>
/// <param name="Power">Its supply pins.</param>
/// <param name="Open">Pins that are left open, unless a line has them.</param>
/// <param name="Notes">Jumpers and traps.</param>
internal sealed record Connector(Dictionary<Setting, string> Lines, (End Rail, string Pin)[] Power, string[] Open, string[] Notes)
{
    public static Connector Of(Settings settings) => settings.Module.Family switch
    {
        ModuleFamily.U => USeries(settings),
        ModuleFamily.T when settings.Uses(Setting.PinSin) => new(
            new() { [Setting.PinSin] = "serial 2 (SIN)", [Setting.PinReset] = "20 (/RESET)" },
            [(End.FiveVolts, "serial 1 (VCC)"), (End.Ground, "serial 3 (GND)")],
            [],
            ["The module's jumpers must match module-baud and module-parity; from the factory they are 19200 8E1 (KTW228A 8.1, TW202A 10)."]),
        ModuleFamily.T => new(
            new(Data(bit => $"{8 - bit} (D{bit})")) { [Setting.PinWr] = "9 (/WR)", [Setting.PinCs] = "10 (/CS)", [Setting.PinBusy] = "12 (BUSY)", [Setting.PinReset] = "20 (/RESET)" },
            [(End.FiveVolts, "15, 16 (VCC)"), (End.Ground, "13, 14 (GND)")],
            ["11 (SIN)", "12 (BUSY)"],
            ["The data lines start at D7. Never pull SIN low: at power-up, that starts the test mode."]),
        _ => new(
            new(Data(bit => $"{15 - (2 * bit)} (D{bit})"))
            {
                [Setting.PinWr] = "17 (/WR)",
                [Setting.PinA0] = "19 (A0)",
                [Setting.PinRd] = "21 (/RD)",
                [Setting.PinCs] = "23 (/CS)",
                [Setting.PinBusy] = "25 (BUSY)",
                [Setting.PinReset] = "20 (RESET)",
            },
            [(End.FiveVolts, "power 3 (VCC)"), (End.Ground, "power 1 (GND)"), (End.Ground, "even pins but 20 (GND)")],
            ["25 (BUSY)"],
            [
                "Power has its own connector. Its order is the sibling S20A's, and the reverse of the T series': check that pin 1 is ground with a meter.",
                "Never put a pull-down or a divider on pin 25: low at power-up, it starts the test mode (S26A 8.6).",
            ]),
    };

    private static Dictionary<Setting, string> Data(Func<int, string> pinOf) => Enumerable.Range(0, 8).ToDictionary(bit => Setting.PinD0 + bit, pinOf);

    private static Connector USeries(Settings settings)
    {
        bool isLcd = settings.Module.Has(Traits.IsLcd);
        (string? bus, string? reset) = settings.Module.Name switch
        {
            "CU20045-UW5J" => ("JP9", "JP2, 1 to 2,"),
            "CU20045SCPB-U2J" => ("JP4", "JP3"),
            "CU20025ECPB-W1J" or "CU16025ECPB-W6J" => ("JP2", "JP1"),
            "CU16029-UW1J" or "CU16025-UX6J" => ("JP2", null),
            _ => (null, null),
        };
        string[] jumpers =
        [
            $"{bus ?? "The M68/i80 jumper (see the datasheet)"} must be {(settings.Uses(Setting.PinE) ? "open, as from the factory" : "closed")}. Otherwise the module takes idle lines for a read, and drives 5 V.",
            settings.Pin(Setting.PinReset) == ModuleBus.NoPin ? "Pin 3 is no contrast pin." : $"Close {reset ?? "the reset jumper (see the datasheet)"} to make pin 3 /RESET.",
        ];
        return new(
            new(Data(bit => $"{7 + bit} (DB{bit})"))
            {
                [Setting.PinRs] = "4 (RS)",
                [Setting.PinRw] = "5 (R/W)",
                [Setting.PinE] = "6 (E)",
                [Setting.PinWr] = "5 (/WR)",
                [Setting.PinRd] = "6 (/RD)",
                [Setting.PinReset] = "3 (/RESET)",
            },
            [(End.FiveVolts, "2 (VCC)"), (End.Ground, "1 (GND)")],
            [.. isLcd ? [] : (string[])["3 (/RESET)"], .. Enumerable.Range(0, 4).Select(bit => $"{7 + bit} (DB{bit})")],
            isLcd ? ["Turn the potentiometer until the text shows. Feed a backlight as its datasheet says."] : jumpers);
    }
}
