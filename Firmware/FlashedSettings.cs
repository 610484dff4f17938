namespace VfdFirmware
{
    /// <summary>The room in the image that <c>vfd flash</c> fills with the settings that it was given.</summary>
    internal static class FlashedSettings
    {
        private const string Room = "....................................................................................................";

        /// <summary>
        /// The tool finds this literal by its first words, so they must stand nowhere else in this assembly.
        /// It writes a stamp, a line end and the settings over the dots.
        /// </summary>
        internal static string Text =>
            "vfd-flashed-settings " + Room + Room + Room + Room + Room + Room + Room + Room + Room + Room + Room + Room;
    }
}
