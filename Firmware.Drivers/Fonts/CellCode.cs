namespace VfdFirmware.Drivers
{
    /// <summary>
    /// What a cell holds once it is mapped to a module: 16 bits, of which the low byte goes on the
    /// bus. Bits 8 to 11 are the font bank, national font or glyph slot that gives it its meaning.
    /// </summary>
    internal static class CellCode
    {
        /// <summary>Not in the ROM, or not known to be on the glass.</summary>
        internal const ushort None = 0;

        internal const ushort Blank = ' ';

        /// <summary>Bits 8 to 11 are a glyph slot.</summary>
        internal const int Glyph = 0x1000;

        /// <summary>Bits 8 to 11 are one of the S26A's national fonts.</summary>
        internal const int National = 0x2000;

        internal static int Selector(int code) => (code >> 8) & 0x0F;

        internal static bool IsInSlots(int code, int slots) => (code & Glyph) != 0 && ((slots >> ((code >> 8) & 0x0F)) & 1) != 0;
    }
}
