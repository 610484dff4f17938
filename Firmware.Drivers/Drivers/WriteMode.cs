namespace VfdFirmware.Drivers
{
    /// <summary>What a T-series module or the S26A does when text passes its last cell.</summary>
    public enum WriteMode
    {
        /// <summary>It goes on at the top left. This is the default.</summary>
        Wrap,

        /// <summary>It scrolls.</summary>
        Scroll,

        /// <summary>It overwrites the last cell. Only the CU209-TW202A can.</summary>
        Overwrite,
    }
}
