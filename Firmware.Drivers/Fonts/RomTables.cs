namespace VfdFirmware.Drivers
{
    /// <summary>
    /// Each module's character codes as Unicode. The tables are model-labelled from Noritake's font
    /// pictures, and none was checked on a tube. Shapes that Unicode lacks have private code points.
    /// </summary>
    internal static class RomTables
    {
        /// <summary>Where the T series' Katakana bank starts in its table.</summary>
        internal const int KatakanaBank = 0x100;

        /// <summary>The S26A's codes that change with the national font: S26A 8.1 (13) to (17).</summary>
        internal const string NationalCodes = "#[\\]^{|}~";

        /// <summary>What those codes show in the ASCII, Danish, General European, Swedish and German fonts.</summary>
        internal const string NationalCharacters = NationalCodes + "£ÆØÅ^æøå~" + "£[\\]^{|}~" + "£ÄÖÅÜäöåü" + "£ÄÖ]Üäöüß";

        /// <summary>Stands in the strings below for a code that shows nothing usable.</summary>
        private const char Unused = '\uFFFD';

        /// <summary>Font G57131: UW5J 9.</summary>
        internal static char[] USeries()
        {
            char[] table = WithAscii(0x100);
            Put(table, 0x10, "▏▍▋▊█\uF8F4\uF8F3\uF8F2▕♪℃℉▼▶◀▲");
            Put(table, 0x5C, "¥");
            Put(table, 0x7E, "→←");
            Put(table, 0x80, "ÄÅÂáå\uFFFDÖöØøÜü\\≠~§");
            Put(table, 0x90, "Ææ£₧●○◆◇¦ÇΔ≤≥↵↑↓");
            PutRange(table, 0xA1, '｡', 'ﾟ');
            Put(table, 0xE0, "αäβεµσρg√\uFFFDjˣ¢Ⱡñö");
            Put(table, 0xF0, "pqθ∞ΩüΣπ\uFFFDy千万円÷ █");
            return table;
        }

        /// <summary>The International bank, then the Katakana bank: KTW228A 7, TW202A 7.4. Code 7F is left out.</summary>
        internal static char[] TSeries()
        {
            char[] table = WithAscii(0x200);
            Put(table, 0x80, "Ë\uF881ƒŀĿαγδεηθλπτφω");
            Put(table, 0x90, "ΣΩ≡×÷⁰⸮\uF897≤≥≠√∂∫∞▒");
            PutRange(table, 0xA1, '¡', 'ÿ');
            Put(table, 0xAD, " ");
            Put(table, 0xBE, "█");

            PutRange(table, KatakanaBank + ' ', ' ', '~');
            Put(table, KatakanaBank + 0x80, "БГДЖЗИЙЛПУФЦЧШЩЪ");
            Put(table, KatakanaBank + 0x90, "ЫЭЮЯ◶◷◴◵▼▶▲◀ⅡⅢ千万");
            PutRange(table, KatakanaBank + 0xA1, '｡', 'ﾟ');
            Put(table, KatakanaBank + 0xE0, "日月火水木金土年分円℃～●○◆◇");
            Put(table, KatakanaBank + 0xF0, "▏▍▋▊▕\uF8F2\uF8F3\uF8F4█〒↓→↑←▒♪");
            return table;
        }

        /// <summary>S26A table 1, in the ASCII font.</summary>
        internal static char[] S26A()
        {
            char[] table = WithAscii(0x100);
            PutRange(table, 0xA1, '｡', 'ﾟ');
            return table;
        }

        private static char[] WithAscii(int size)
        {
            char[] table = new char[size];
            PutRange(table, ' ', ' ', '~');
            return table;
        }

        private static void PutRange(char[] table, int code, char first, char last)
        {
            for (int c = first; c <= last; c++)
            {
                table[code++] = (char)c;
            }
        }

        private static void Put(char[] table, int code, string text)
        {
            foreach (char c in text.ToCharArray())
            {
                table[code++] = c == Unused ? Characters.None : c;
            }
        }
    }
}
