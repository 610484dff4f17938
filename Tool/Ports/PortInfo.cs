using System.Globalization;

namespace VfdFirmware.Cli;

/// <summary>The numbers by which a USB device says what it is.</summary>
internal readonly record struct UsbId(int Vendor, int Product)
{
    /// <summary>From two hex numbers; null if they are none.</summary>
    public static UsbId? Parse(string? vendor, string? product) =>
        int.TryParse(vendor, NumberStyles.HexNumber, null, out int v) && int.TryParse(product, NumberStyles.HexNumber, null, out int p)
            ? new UsbId(v, p)
            : null;

    public override string ToString() => $"{Vendor:X4}:{Product:X4}";
}

/// <summary>A serial port of this PC.</summary>
/// <param name="Name">What <c>--port</c> takes.</param>
/// <param name="Usb">Null if it is not on USB, or the system does not say.</param>
/// <param name="LastingName">A name that stays the same when it is plugged in again, if there is one.</param>
internal sealed record PortInfo(string Name, UsbId? Usb = null, string? LastingName = null)
{
    private const int Espressif = 0x303A;

    /// <summary>Whether it is the USB port inside an ESP32-S3, which can flash the chip but which the firmware cannot use.</summary>
    public bool IsNativeUsb => Usb?.Vendor == Espressif;

    /// <summary>Whether it has a chip that boards and serial adapters use. Other devices use them too.</summary>
    public bool IsLikely => Bridge is not null;

    public string Description =>
        IsLikely ? $"{Usb}  {Bridge}: likely a board or a serial adapter"
        : IsNativeUsb ? $"{Usb}  an ESP32's native USB: for vfd flash only"
        : Usb is not null ? $"{Usb}  another USB device"
        : "not known to be USB";

    private string? Bridge => Usb switch
    {
        (0x10C4, 0xEA60) => "CP210x",
        (0x1A86, 0x7523) => "CH340",
        (0x1A86, 0x55D3) => "CH343",
        (0x1A86, 0x55D4) => "CH9102",
        (0x0403, 0x6001 or 0x6010 or 0x6014 or 0x6015) => "FTDI",
        (0x067B, 0x2303) => "PL2303",
        _ => null,
    };
}
