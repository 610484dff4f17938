using System.Globalization;
using System.Text.RegularExpressions;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary>The board that a flash file is for.</summary>
/// <param name="Kind">Decides the pins.</param>
/// <param name="Megabytes">The size of its flash.</param>
internal sealed partial record FoundBoard(BoardKind Kind, int Megabytes)
{
    public bool HasSlowCrystal { get; init; }

    /// <summary>Its present table, if the flasher can read that.</summary>
    public PartitionTable? Table { get; init; }

    public bool IsS3 => Kind.Name.StartsWith("esp32-s3", StringComparison.Ordinal);

    public bool IsPico => Kind.Name == "esp32-pico";

    /// <summary>The speed to flash it at. A PICO's bridge garbles most speeds above the safe one.</summary>
    public int Baud => IsPico ? Flasher.SafeBaud : Flasher.FastBaud;

    /// <summary>The nanoFramework to install. ESP32_REV0 runs on every revision at 240 MHz, where ESP32_REV3 has only 160.</summary>
    public string Target => IsS3 ? "ESP32_S3_QUAD" : IsPico ? "ESP32_PICO" : HasSlowCrystal ? "ESP32_PSRAM_XTAL26_REV0" : "ESP32_REV0";

    /// <summary>Reads what a flasher printed. nanoff and esptool word it almost alike.</summary>
    public static FoundBoard From(string details)
    {
        string family = Family().Match(details).Groups[1].Value;
        if (family is not ("ESP32" or "ESP32-S3"))
        {
            throw new FlashException(
                $"the firmware knows only the pins of an ESP32 and an ESP32-S3, not of an {family}. Use one of those.");
        }

        Match size = FlashSize().Match(details);
        int megabytes = size.Success ? int.Parse(size.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
        if (megabytes < RuntimeArchive.FlashSizes[0])
        {
            throw new FlashException(
                "the board's flash is too small, or does not answer. Use a board with 4MB or more, and no wire on its pins.");
        }

        // A WROVER's PSRAM is outside the chip, so it looks like any other ESP32.
        string kind = family == "ESP32"
            ? (details.Contains("ESP32-PICO", StringComparison.Ordinal) ? "esp32-pico" : "esp32")
            : (OctalPsram().IsMatch(details) ? "esp32-s3-octal" : "esp32-s3");
        return new FoundBoard(BoardKind.Named(kind), megabytes) { HasSlowCrystal = SlowCrystal().IsMatch(details) };
    }

    [GeneratedRegex(@"Connected to:?\s+(\S+)")]
    private static partial Regex Family();

    [GeneratedRegex(@"[Ff]lash size:? (\d{1,3})MB")]
    private static partial Regex FlashSize();

    [GeneratedRegex(@"Crystal( frequency:)?\s+26")]
    private static partial Regex SlowCrystal();

    [GeneratedRegex("Embedded PSRAM (8|16)MB")]
    private static partial Regex OctalPsram();
}
