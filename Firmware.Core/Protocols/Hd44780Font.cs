using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The character codes that hosts written for an HD44780 send.</summary>
    internal static class Hd44780Font
    {
        internal const int Glyphs = 8;

        /// <summary>The usual Japanese ROM, and the glyphs twice over at 00 to 0F.</summary>
        internal static char[] Create()
        {
            char[] font = RomTables.Hd44780.ToCharArray();
            for (int code = 0; code < 2 * Glyphs; code++)
            {
                font[code] = (char)(Screen.FirstGlyph + (code % Glyphs));
            }

            return font;
        }
    }
}
