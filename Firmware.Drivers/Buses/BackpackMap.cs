namespace VfdFirmware.Drivers
{
    /// <summary>Which of a PCF8574's ports a backpack wires to which pin of the display.</summary>
    internal enum BackpackMap
    {
        /// <summary>Found by reading the ports.</summary>
        Auto,

        /// <summary>RS, R/W and E on P0 to P2, the backlight on P3, and D4 to D7 on P4 to P7.</summary>
        Usual,

        /// <summary>The same, but a low on P3 lights the backlight.</summary>
        Lcm1602,

        /// <summary>D4 to D7 on P0 to P3; E, R/W and RS on P4 to P6. A low on P7 lights the backlight.</summary>
        Mjkdz,

        /// <summary>The same, but RS on P4 and E on P6.</summary>
        Lcdxio,
    }
}
