namespace VfdFirmware.Drivers
{
    /// <summary>
    /// What each module's codes show, from 00 on; a space stands for nothing usable. They are strings, which stay in flash.
    /// The tables are model-labelled from Noritake's font pictures, and none was checked on a tube. Shapes that Unicode
    /// lacks have private code points.
    /// </summary>
    internal static class RomTables
    {
        /// <summary>Font G57131: UW5J 9.</summary>
        internal const string USeries =
            Blank16 + "▏▍▋▊█\uF8F4\uF8F3\uF8F2▕♪℃℉▼▶◀▲" + JapaneseAscii + "ÄÅÂáå ÖöØøÜü\\≠~§"
            + "Ææ£₧●○◆◇¦ÇΔ≤≥↵↑↓" + Katakana + Hd44780Signs;

        /// <summary>The U series' International font: UX6J 9. Of its upper half, only the block is used.</summary>
        internal const string USeriesInternational =
            Blank32 + From20To5B + "\\" + From5DTo7D + "→←" + Blank32 + Blank32 + Blank32 + Blank16 + "               █";

        /// <summary>
        /// The CU20045-UW4J's table was not found. This is the part of ASCII that even the KS0073 has, a similar controller with
        /// letters in place of twelve signs.
        /// </summary>
        internal const string Hd66712 =
            Blank32 + " !\"# %&'()*+,-./0123456789:;<=>? ABCDEFGHIJKLMNOPQRSTUVWXYZ      abcdefghijklmnopqrstuvwxyz     ";

        /// <summary>The HD44780's usual ROM, A00, which is the U series' without its additions.</summary>
        internal const string Hd44780 = Blank32 + JapaneseAscii + Blank32 + Katakana + Hd44780Signs;

        /// <summary>The International bank, then the Katakana bank: KTW228A 7, TW202A 7.4. Code 7F is left out.</summary>
        internal const string TSeries =
            Blank32 + Ascii + "Ë\uF881ƒŀĿαγδεηθλπτφω" + "ΣΩ≡×÷⁰⸮\uF897≤≥≠√∂∫∞▒" + " ¡¢£¤¥¦§¨©ª«¬ ®¯" + "°±²³´µ¶·¸¹º»¼½█¿"
            + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß" + "àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"
            + Blank32 + Ascii + "БГДЖЗИЙЛПУФЦЧШЩЪ" + "ЫЭЮЯ◶◷◴◵▼▶▲◀ⅡⅢ千万" + Katakana
            + "日月火水木金土年分円℃～●○◆◇" + "▏▍▋▊▕\uF8F2\uF8F3\uF8F4█〒↓→↑←▒♪";

        /// <summary>Where the T series' Katakana bank starts in its table.</summary>
        internal const int KatakanaBank = 0x100;

        /// <summary>S26A table 1, in the ASCII font.</summary>
        internal const string S26A = Blank32 + Ascii + Blank32 + Katakana + Blank32;

        /// <summary>The S26A's codes that change with the national font: S26A 8.1 (13) to (17).</summary>
        internal const string NationalCodes = "#[\\]^{|}~";

        /// <summary>What those codes show in the ASCII, Danish, General European, Swedish and German fonts.</summary>
        internal const string NationalCharacters = NationalCodes + "£ÆØÅ^æøå~" + "£[\\]^{|}~" + "£ÄÖÅÜäöåü" + "£ÄÖ]Üäöüß";

        private const string Blank16 = "                ";
        private const string Blank32 = Blank16 + Blank16;
        private const string From20To5B = " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[";
        private const string From5DTo7D = "]^_`abcdefghijklmnopqrstuvwxyz{|}";
        private const string Ascii = From20To5B + "\\" + From5DTo7D + "~ ";
        private const string JapaneseAscii = From20To5B + "¥" + From5DTo7D + "→←";

        /// <summary>A0 to DF.</summary>
        private const string Katakana = " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ";

        /// <summary>E0 to FF.</summary>
        private const string Hd44780Signs = "αäβεµσρg√ jˣ¢Ⱡñö" + "pqθ∞ΩüΣπ y千万円÷ █";
    }
}
