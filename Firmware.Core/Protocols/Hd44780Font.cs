using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The character codes that hosts written for an HD44780 send.</summary>
    internal static class Hd44780Font
    {
        internal const int Glyphs = 8;

        /// <summary>The usual Japanese ROM: the U series' font without its additions, and the glyphs twice over at 00 to 0F.</summary>
        internal static char[] Create()
        {
            char[] font = RomTables.USeries();
            for (int code = 0; code < font.Length; code++)
            {
                if (code < 2 * Glyphs)
                {
                    font[code] = (char)(Screen.FirstGlyph + (code % Glyphs));
                }
                else if ((code & 0x7F) < ' ' || font[code] == Characters.None)
                {
                    font[code] = ' ';
                }
            }

            return font;
        }
    }
}
