namespace VfdFirmware.Drivers
{
    /// <summary>Modules that share a command set, and so a driver.</summary>
    public enum ModuleFamily
    {
        /// <summary>The U series, with HD44780-like instructions: <see cref="USeriesDriver"/>.</summary>
        U,

        /// <summary>The CU20045-KTW228A and CU209-TW202A: <see cref="TSeriesDriver"/>.</summary>
        T,

        /// <summary>The CU40026SCPB-S26A: <see cref="S26ADriver"/>.</summary>
        S26A,
    }
}
