using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Every setting's name, values and default. A row is made when it is asked for, so that it takes no heap at rest.</summary>
    internal static class SettingRows
    {
        private const int None = ModuleBus.NoPin;
        private const int YearMinutes = 525_600;
        private const string Minutes = " minutes (0 is never)";

        // A choice's first word is its default. A pin has one default for the ESP32 and one for the S3, and lines of different buses
        // share a GPIO. The S26A with CTS takes every clean output of an ESP32, so the host's RX has an input-only pin.
        internal static SettingRow Of(Setting setting, Chip chip) => setting switch
        {
            Setting.Module => new ModuleRow("module"),
            Setting.Bus => new BusRow("bus"),
            Setting.Busy => new ChoiceRow("busy", SettingTraits.None, "auto", BusyMode.Auto, "every", BusyMode.Every, "timed", BusyMode.Timed),
            Setting.Protocol => new ProtocolRow("protocol"),
            Setting.Baud => new NumberRow("baud", SettingTraits.OfHost, 115200, 600, 5_000_000, string.Empty),
            Setting.Parity => new ChoiceRow("parity", SettingTraits.OfHost, "none", LineParity.None, "even", LineParity.Even, "odd", LineParity.Odd),
            Setting.Flow => new ChoiceRow("flow", SettingTraits.OfHost, "none", FlowKind.None, "xonxoff", FlowKind.XonXoff, "cts", FlowKind.Cts),
            Setting.IdleDim => new NumberRow("idle-dim", SettingTraits.None, 60, 0, YearMinutes, Minutes),
            Setting.IdleOff => new NumberRow("idle-off", SettingTraits.None, 0, 0, YearMinutes, Minutes),
            Setting.ModuleBaud => new ChoiceRow("module-baud", SettingTraits.None, "19200", 19200, "9600", 9600, "4800", 4800, "2400", 2400, "1200", 1200, "600", 600),
            Setting.ModuleParity => new ChoiceRow("module-parity", SettingTraits.None, "even", LineParity.Even, "none", LineParity.None, "odd", LineParity.Odd),
            Setting.Refresh => new RefreshRow("refresh"),
            Setting.Flickerless => new ChoiceRow("flickerless", SettingTraits.None, "off", 0, "on", 1),
            Setting.Strobe => new ChoiceRow("strobe", SettingTraits.WaitsForPowerUp, "pin", 0, "uart", 1),
            Setting.Cr => new ChoiceRow("cr", SettingTraits.None, "newline", 0, "return", 1),
            Setting.Charset => new CharsetRow("charset"),
            Setting.Host => new ChoiceRow("host", SettingTraits.OfHost | SettingTraits.WaitsForPowerUp, "pins", 0, "usb", 1),
            Setting.Stale => new NumberRow("stale", SettingTraits.None, 0, 0, YearMinutes * 60, " seconds (0 is never)"),
            Setting.Rom => new ChoiceRow("rom", SettingTraits.None, "module", 0, "ascii", 1),
            Setting.PinD0 => new PinRow("pin.d0", chip.Pick(13, 4)),
            Setting.PinD1 => new PinRow("pin.d1", chip.Pick(14, 5)),
            Setting.PinD2 => new PinRow("pin.d2", chip.Pick(16, 6)),
            Setting.PinD3 => new PinRow("pin.d3", chip.Pick(17, 7)),
            Setting.PinD4 => new PinRow("pin.d4", chip.Pick(18, 15)),
            Setting.PinD5 => new PinRow("pin.d5", chip.Pick(19, 16)),
            Setting.PinD6 => new PinRow("pin.d6", chip.Pick(21, 17)),
            Setting.PinD7 => new PinRow("pin.d7", chip.Pick(22, 18)),
            Setting.PinRs => new PinRow("pin.rs", chip.Pick(25, 21)),
            Setting.PinRw => new PinRow("pin.rw", chip.Pick(26, 39), SettingTraits.IsOptional),
            Setting.PinE => new PinRow("pin.e", chip.Pick(27, 40)),
            Setting.PinWr => new PinRow("pin.wr", chip.Pick(26, 39)),
            Setting.PinRd => new PinRow("pin.rd", chip.Pick(27, 40), SettingTraits.IsOptional),
            Setting.PinA0 => new PinRow("pin.a0", chip.Pick(25, 21)),
            Setting.PinCs => new PinRow("pin.cs", chip.Pick(23, 41)),
            Setting.PinBusy => new PinRow("pin.busy", chip.Pick(4, 42), SettingTraits.IsOptional | SettingTraits.IsInput),
            Setting.PinReset => new PinRow("pin.reset", None, SettingTraits.IsOptional),
            Setting.PinSin => new PinRow("pin.sin", chip.Pick(26, 39)),
            Setting.PinSinRx => new PinRow("pin.sin-rx", chip.Pick(34, 11), SettingTraits.IsInput),
            Setting.PinRx => new PinRow("pin.rx", chip.Pick(35, 8), SettingTraits.OfHost | SettingTraits.IsInput),
            Setting.PinTx => new PinRow("pin.tx", chip.Pick(33, 9), SettingTraits.OfHost),
            Setting.PinCts => new PinRow("pin.cts", chip.Pick(32, 10), SettingTraits.OfHost),
            Setting.PinAlive => new PinRow("pin.alive", None, SettingTraits.IsOptional),
            _ => null,
        };
    }
}
