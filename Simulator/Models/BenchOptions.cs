using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

/// <summary>How a <see cref="Bench"/> is built. The module, its jumpers and its wires follow the settings in the storage.</summary>
internal sealed record BenchOptions(IStorage Storage)
{
    public const double DefaultPinUs = 12;

    public BoardKind Board { get; init; } = BoardKind.All[0];

    public Chip Chip => Board.Chip;

    /// <summary>Whether R/W or /RD is tied off at the module and BUSY is left open.</summary>
    public bool WriteOnly { get; init; }

    /// <summary>The microseconds that a <c>Toggle()</c> takes.</summary>
    public double PinUs { get; init; } = DefaultPinUs;

    /// <summary>What <c>vfd flash</c> wrote into the image.</summary>
    public string FlashedSettings { get; init; } = string.Empty;

    /// <summary>The backpack, if it is not the one that the settings name.</summary>
    public Backpack? Backpack { get; init; }

    /// <summary>For a T-series module whose font jumper selects Katakana.</summary>
    public bool KatakanaJumper { get; init; }
}
