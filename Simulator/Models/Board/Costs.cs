namespace VfdFirmware.Simulator;

/// <summary>What the firmware is charged, in tenths of a <c>Toggle()</c>. The rest of its code runs in no time.</summary>
internal static class Costs
{
    public const int Toggle = 10;
    public const int Write = 63;
    public const int Read = 50;
    public const int SetPinMode = 45;
    public const int ClockRead = 41;
    public const int UartCall = 10;

    /// <summary>The garbage of one <c>Read()</c>, in bytes.</summary>
    public const int ReadBytes = 48;

    /// <summary>Reading and parsing one byte from the host: about the dearest text in docs/performance.md. Widgets cost more.</summary>
    public const int HostByte = 33;
}
