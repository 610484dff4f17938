namespace VfdFirmware.Drivers
{
    /// <summary>Modules that share a command set, and so a driver.</summary>
    public enum ModuleFamily
    {
        /// <summary>The U series and HD44780 LCDs: <c>USeriesDriver</c>.</summary>
        U,

        /// <summary>The CU20045-KTW228A, CU209-TW202A and CU40026-TW200A: <c>TSeriesDriver</c>.</summary>
        T,

        /// <summary>The CU40026SCPB-S26A: <c>S26ADriver</c>.</summary>
        S26A,
    }
}
