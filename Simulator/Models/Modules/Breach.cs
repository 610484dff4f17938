namespace VfdFirmware.Simulator;

internal enum BreachKind
{
    PulseTooShort,
    CycleTooShort,
    SetUp,
    Hold,
    ReadTooEarly,
    BothStrobes,
    Contention,
    ResetTooShort,
    TestMode,
    BoardHung,

    // From here on, they depend on the module's state, which an injected fault hides from the firmware.
    BadFrame,
    BeforePowerUp,
    WriteWhileBusy,
    FunctionSetNotFirst,
    ReadWithoutAddress,
}

/// <summary>Something that a datasheet forbids, or that a board would not survive.</summary>
internal sealed record Breach(BreachKind Kind, long Nanoseconds, string What)
{
    public override string ToString() => FormattableString.Invariant($"At {Nanoseconds / 1e6:F6} ms, {What}.");
}
