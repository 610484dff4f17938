using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

/// <summary>A board as nanoFramework reports it, and the GPIOs that its memory hangs on although nothing reserves them.</summary>
internal sealed record BoardKind(string Name, string Target, int PinCount, bool HasPsram, params int[] MemoryPins)
{
    public static IReadOnlyList<BoardKind> All { get; } =
    [
        new("esp32", "ESP32_REV0", 40, false),
        new("esp32-s3", "ESP32_S3_QUAD", 49, false),
        new("esp32-pico", "ESP32_PICO", 40, false, 16, 17),
        new("esp32-wrover", "ESP32_PSRAM_REV0", 40, true, 16, 17),
        new("esp32-s3-octal", "ESP32_S3_OCTAL", 49, true, 33, 34, 35, 36, 37),
    ];

    /// <summary>What the firmware makes of it.</summary>
    public Chip Chip => Chip.For(Target, PinCount, HasPsram);

    public static BoardKind Named(string name) => All.Single(kind => kind.Name == name);
}
