using VfdFirmware.Drivers;
using static VfdFirmware.Core.SettingTraits;

namespace VfdFirmware.Core
{
    /// <summary>Every setting's name, values and default. A row is made when it is asked for, so that it takes no heap at rest.</summary>
    internal static class SettingRows
    {
        private const SettingTraits BusLine = OfBus | OfModule;
        private const int YearMinutes = 525_600;
        private const string Minutes = " minutes (0 is never)";

        // A choice's first word is its default. A pin has one default for the ESP32 and one for the S3, and lines of different buses
        // share a GPIO. The S26A with CTS takes every clean output of an ESP32, so the host's RX has an input-only pin.
        internal static SettingRow Of(Setting setting, Chip chip) => setting switch
        {
            Setting.Module => new ModuleRow("module"),
            Setting.Bus => new BusRow("bus"),
            Setting.Busy => new ChoiceRow("busy", None, "auto", BusyMode.Auto, "every", BusyMode.Every, "timed", BusyMode.Timed),
            Setting.Protocol => new ProtocolRow("protocol"),
            Setting.Baud => new NumberRow("baud", OfHost, 115200, 600, 5_000_000, string.Empty),
            Setting.Parity => new ChoiceRow("parity", OfHost, "none", LineParity.None, "even", LineParity.Even, "odd", LineParity.Odd),
            Setting.Flow => new ChoiceRow("flow", OfHost, "none", FlowKind.None, "xonxoff", FlowKind.XonXoff, "cts", FlowKind.Cts),
            Setting.IdleDim => new NumberRow("idle-dim", None, 60, 0, YearMinutes, Minutes),
            Setting.IdleOff => new NumberRow("idle-off", None, 0, 0, YearMinutes, Minutes),
            Setting.ModuleBaud => new ChoiceRow(
                "module-baud", OfBus, "19200", 19200, "9600", 9600, "4800", 4800, "2400", 2400, "1200", 1200, "600", 600),
            Setting.ModuleParity => new ChoiceRow(
                "module-parity", OfBus, "even", LineParity.Even, "none", LineParity.None, "odd", LineParity.Odd),
            Setting.Refresh => new RefreshRow("refresh"),
            Setting.Flickerless => new ChoiceRow("flickerless", None, "off", 0, "on", 1),
            Setting.Strobe => new ChoiceRow("strobe", OfBus | WaitsForPowerUp, "pin", 0, "uart", 1),
            Setting.Cr => new ChoiceRow("cr", None, "newline", 0, "return", 1),
            Setting.Charset => new CharsetRow("charset"),
            Setting.Host => new ChoiceRow("host", OfHost | WaitsForPowerUp, "pins", 0, "usb", 1),
            Setting.Stale => new NumberRow("stale", None, 0, 0, YearMinutes * 60, " seconds (0 is never)"),
            Setting.Rom => new ChoiceRow("rom", None, "module", 0, "ascii", 1),
            Setting.StaleShow => new ChoiceRow(
                "stale-show", None, "notice", StaleShow.Notice, "clock", StaleShow.Clock, "off", StaleShow.Off),
            Setting.Zone => new ZoneRow("tz"),
            Setting.Night => new NightRow("night"),
            Setting.NightBrightness => new NumberRow("night-brightness", None, 25, 0, 100, string.Empty),
            Setting.Size => new SizeRow("size"),
            Setting.I2cAddress => new ChoiceRow(
                "i2c-address", OfBus, "auto", BackpackBus.AutoAddress,
                "20", 0x20, "21", 0x21, "22", 0x22, "23", 0x23, "24", 0x24, "25", 0x25, "26", 0x26, "27", 0x27,
                "38", 0x38, "39", 0x39, "3a", 0x3A, "3b", 0x3B, "3c", 0x3C, "3d", 0x3D, "3e", 0x3E, "3f", 0x3F),
            Setting.I2cMap => new ChoiceRow(
                "i2c-map", OfBus, "auto", BackpackMap.Auto,
                "usual", BackpackMap.Usual, "lcm1602", BackpackMap.Lcm1602, "mjkdz", BackpackMap.Mjkdz, "lcdxio", BackpackMap.Lcdxio),
            Setting.PinD0 => new PinRow("pin.d0", chip.Pick(13, 4), BusLine),
            Setting.PinD1 => new PinRow("pin.d1", chip.Pick(14, 5), BusLine),
            Setting.PinD2 => new PinRow("pin.d2", chip.Pick(16, 6), BusLine),
            Setting.PinD3 => new PinRow("pin.d3", chip.Pick(17, 7), BusLine),
            Setting.PinD4 => new PinRow("pin.d4", chip.Pick(18, 15), BusLine),
            Setting.PinD5 => new PinRow("pin.d5", chip.Pick(19, 16), BusLine),
            Setting.PinD6 => new PinRow("pin.d6", chip.Pick(21, 17), BusLine),
            Setting.PinD7 => new PinRow("pin.d7", chip.Pick(22, 18), BusLine),
            Setting.PinRs => new PinRow("pin.rs", chip.Pick(25, 21), BusLine),
            Setting.PinRw => new PinRow("pin.rw", chip.Pick(26, 39), BusLine | IsOptional),
            Setting.PinE => new PinRow("pin.e", chip.Pick(27, 40), BusLine),
            Setting.PinWr => new PinRow("pin.wr", chip.Pick(26, 39), BusLine),
            Setting.PinRd => new PinRow("pin.rd", chip.Pick(27, 40), BusLine | IsOptional),
            Setting.PinA0 => new PinRow("pin.a0", chip.Pick(25, 21), BusLine),
            Setting.PinCs => new PinRow("pin.cs", chip.Pick(23, 41), BusLine),
            Setting.PinBusy => new PinRow("pin.busy", chip.Pick(4, 42), BusLine | IsOptional | IsInput),
            Setting.PinReset => new PinRow("pin.reset", ModuleBus.NoPin, OfModule | IsOptional),
            Setting.PinSin => new PinRow("pin.sin", chip.Pick(26, 39), BusLine),
            Setting.PinSinRx => new PinRow("pin.sin-rx", chip.Pick(34, 11), BusLine | IsInput),
            Setting.PinSda => new PinRow("pin.sda", chip.Pick(21, 17), BusLine),
            Setting.PinScl => new PinRow("pin.scl", chip.Pick(22, 18), BusLine),
            Setting.PinSio => new PinRow("pin.sio", chip.Pick(25, 21), BusLine),
            Setting.PinStb => new PinRow("pin.stb", chip.Pick(26, 39), BusLine),
            Setting.PinSck => new PinRow("pin.sck", chip.Pick(27, 40), BusLine),
            Setting.PinRx => new PinRow("pin.rx", chip.Pick(35, 8), OfHost | IsInput),
            Setting.PinTx => new PinRow("pin.tx", chip.Pick(33, 9), OfHost),
            Setting.PinCts => new PinRow("pin.cts", chip.Pick(32, 10), OfHost),
            Setting.PinAlive => new PinRow("pin.alive", ModuleBus.NoPin, IsOptional),
            _ => null,
        };
    }
}
