using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// A start-up picture as lines of the settings file: <c>splash.1</c> for the first row, and <c>splash.glyph.0</c> for the dots of
    /// a glyph that it shows. A space is '_', and all but ASCII letters and digits is '%' and four hex digits, so no text is a comment.
    /// </summary>
    internal static class Splash
    {
        private const string Prefix = "splash.";
        private const string GlyphPrefix = Prefix + "glyph.";
        private const int CharacterDigits = 4;
        private const int GlyphDigits = 9;

        /// <summary>Enough for eighty escaped cells and sixteen glyphs.</summary>
        private const int MostBytes = 920;

        internal static bool Owns(string name) => Starts(name, Prefix);

        /// <returns>The lines, each with its end.</returns>
        internal static byte[] LinesOf(Screen screen)
        {
            TextBuffer lines = new(MostBytes);
            int glyphs = 0;
            for (int row = 0; row < screen.Height; row++)
            {
                lines.Add(Prefix).Add(Utf8.Digits(row + 1)).Add(" = ");
                for (int cell = row * screen.Width; cell < (row + 1) * screen.Width; cell++)
                {
                    char c = screen.Cells[cell];
                    glyphs |= (uint)(c - Screen.FirstGlyph) < Screen.GlyphCount ? 1 << (c - Screen.FirstGlyph) : 0;
                    bool isPlain = c == ' ' || (uint)((c | 0x20) - 'a') < 26 || (uint)(c - '0') <= 9;
                    AddHex(lines.Add(c == ' ' ? '_' : isPlain ? c : '%'), c, isPlain ? 0 : CharacterDigits);
                }

                lines.Add('\n');
            }

            for (int glyph = 0; glyph < Screen.GlyphCount; glyph++)
            {
                if (((glyphs >> glyph) & 1) != 0)
                {
                    AddHex(lines.Add(GlyphPrefix).Add(Utf8.Digits(glyph)).Add(" = "), screen.Glyphs[glyph], GlyphDigits).Add('\n');
                }
            }

            return lines.ToArray();
        }

        /// <summary>Draws one line, as far as this screen has room for it.</summary>
        internal static void Draw(string name, string value, Screen screen)
        {
            char[] text = value.ToCharArray();
            int number = SettingRow.ParseNumber(name.Substring(name.LastIndexOf('.') + 1));
            if (Starts(name, GlyphPrefix))
            {
                if (number >= 0 && number < Screen.GlyphCount && ReadHex(text, 0, GlyphDigits) is long shape and >= 0)
                {
                    screen.SetGlyph(number, shape & ((1L << (Shape.Rows * Shape.Columns)) - 1));
                }

                return;
            }

            for (int at = 0, column = 0; at < text.Length && number >= 1 && number <= screen.Height; at++, column++)
            {
                long escaped = text[at] == '%' ? ReadHex(text, at + 1, CharacterDigits) : -1;
                screen.Put(number - 1, column, escaped >= 0 ? (char)escaped : text[at] == '_' ? ' ' : text[at]);
                at += escaped >= 0 ? CharacterDigits : 0;
            }
        }

        private static bool Starts(string name, string prefix) => name.Length > prefix.Length && name.Substring(0, prefix.Length) == prefix;

        private static TextBuffer AddHex(TextBuffer text, long value, int digits)
        {
            while (digits-- > 0)
            {
                int digit = (int)(value >> (4 * digits)) & 15;
                text.Add((char)(digit < 10 ? '0' + digit : 'A' + digit - 10));
            }

            return text;
        }

        /// <returns>A negative number if they are not all there.</returns>
        private static long ReadHex(char[] text, int at, int digits)
        {
            long value = 0;
            for (int end = at + digits; at < end; at++)
            {
                int c = at < text.Length ? text[at] : 0;
                value = (value << 4) | (long)((uint)(c - '0') <= 9 ? c - '0' : (uint)((c | 0x20) - 'a') < 6 ? (c | 0x20) - 'a' + 10 : -1);
            }

            return value;
        }
    }
}
