namespace VfdFirmware.Simulator;

/// <summary>A module's pins, by their names in a VCD file. A leading n marks a line that is active low.</summary>
internal enum Line
{
    D0,
    D1,
    D2,
    D3,
    D4,
    D5,
    D6,
    D7,
    RS,
    RW,
    E,
    nWR,
    nRD,
    nCS,
    A0,
    BUSY,
    RESET,
    nRESET,
    SIN,
    SDA,
    SCL,
    SIO,
    STB,
    SCK,
}
