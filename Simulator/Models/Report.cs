namespace VfdFirmware.Simulator;

/// <summary>The state of a run at one moment, read from the module model and the board, never from the firmware's Screen.</summary>
/// <param name="Glass">What the module shows.</param>
/// <param name="Replies">What the host received, one character a byte.</param>
/// <param name="Violations">The breaches that the firmware is to blame for.</param>
/// <param name="FaultEffects">The breaches that an injected fault caused, and that no firmware could have avoided.</param>
/// <param name="LostBytes">The host's bytes that were dropped.</param>
/// <param name="PinCalls">The GPIO calls.</param>
/// <param name="BusWrites">The whole bytes that the module took.</param>
/// <param name="SimulatedMs">The time run.</param>
/// <param name="LongestStrobeUs">The longest that E, /WR or /RD of a U-series module was active.</param>
internal sealed record Report(
    Glass Glass,
    string Replies,
    Breach[] Violations,
    Breach[] FaultEffects,
    long LostBytes,
    long PinCalls,
    long BusWrites,
    double SimulatedMs,
    double LongestStrobeUs);
