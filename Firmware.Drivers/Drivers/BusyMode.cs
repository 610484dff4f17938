namespace VfdFirmware.Drivers
{
    /// <summary>
    /// How a driver learns that the module is ready. While a module does not answer, all three use the
    /// datasheet's times.
    /// </summary>
    public enum BusyMode
    {
        /// <summary>Poll whenever the module could still be busy.</summary>
        Auto,

        /// <summary>Poll before each instruction.</summary>
        Every,

        /// <summary>Never read from the module.</summary>
        Timed,
    }
}
