namespace VfdFirmware.Drivers
{
    /// <summary>How the cursor looks. A module shows the nearest style that it has.</summary>
    public enum CursorStyle
    {
        /// <summary>No cursor.</summary>
        Off,

        /// <summary>A blinking block.</summary>
        Block,

        /// <summary>A steady underline.</summary>
        Underline,

        /// <summary>A blinking underline.</summary>
        BlinkingUnderline,
    }
}
