namespace VfdFirmware.Simulator;

/// <summary>
/// What each code shows, from 00 to FF, 32 to a line. Model-labelled from Noritake's font pictures. U+FFFD is a
/// shape with no known character; U+F8F2 to U+F8F4 light the right two to four dot columns.
/// </summary>
internal static class Roms
{
    public const string USeries =
        "                ▏▍▋▊█\uF8F4\uF8F3\uF8F2▕♪℃℉▼▶◀▲"
        + " !\"#$%&'()*+,-./0123456789:;<=>?"
        + "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_"
        + "`abcdefghijklmnopqrstuvwxyz{|}→←"
        + "ÄÅÂáå\uFFFDÖöØøÜü\\≠~§Ææ£₧●○◆◇¦ÇΔ≤≥↵↑↓"
        + " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
        + "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
        + "αäβεµσρg√\uFFFDjˣ¢Ⱡñöpqθ∞ΩüΣπ\uFFFDy千万円÷ █";

    public const string International =
        "                                "
        + " !\"#$%&'()*+,-./0123456789:;<=>?"
        + "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
        + "`abcdefghijklmnopqrstuvwxyz{|}~¥"
        + "Ë\uFFFDƒŀĿαγδεηθλπτφωΣΩ≡×÷⁰⸮\uFFFD≤≥≠√∂∫∞▒"
        + " ¡¢£¤¥¦§¨©ª«¬ ®¯°±²³´µ¶·¸¹º»¼½█¿"
        + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
        + "àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";

    public const string Katakana =
        "                                "
        + " !\"#$%&'()*+,-./0123456789:;<=>?"
        + "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
        + "`abcdefghijklmnopqrstuvwxyz{|}~¥"
        + "БГДЖЗИЙЛПУФЦЧШЩЪЫЭЮЯ◶◷◴◵▼▶▲◀ⅡⅢ千万"
        + " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
        + "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
        + "日月火水木金土年分円℃～●○◆◇▏▍▋▊▕\uF8F2\uF8F3\uF8F4█〒↓→↑←▒♪";

    public const string S26A =
        "                                "
        + " !\"#$%&'()*+,-./0123456789:;<=>?"
        + "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
        + "`abcdefghijklmnopqrstuvwxyz{|}~ "
        + "                                "
        + " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
        + "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
        + "                                ";

    /// <summary>The HD44780U's ROM A00: its table 4.</summary>
    public static readonly string Lcd = new string(' ', 0x20) + USeries[0x20..0x80] + new string(' ', 0x20) + USeries[0xA0..];

    /// <summary>The U series' International font: UX6J 9. Codes 80 to FE were not read.</summary>
    public static readonly string USeriesInternational = International[..0x7E] + "→←" + new string('\uFFFD', 0x7F) + "█";

    /// <summary>The CU20045-UW4J's table was not found. The worst is assumed: that it has no more of ASCII than a KS0073.</summary>
    public static readonly string Uw4J = string.Concat(Enumerable.Range(0, 0x100).Select(code =>
        code is < 0x20 or 0x24 or 0x40 or (>= 0x5B and <= 0x60) or >= 0x7B ? '\uFFFD' : (char)code));

    /// <summary>The S26A's nine national characters, by the code that selects the font.</summary>
    public static readonly IReadOnlyDictionary<int, string> National = new Dictionary<int, string>
    {
        [0x1A] = "#[\\]^{|}~",
        [0x1C] = "£ÆØÅ^æøå~",
        [0x1D] = "£[\\]^{|}~",
        [0x1E] = "£ÄÖÅÜäöåü",
        [0x1F] = "£ÄÖ]Üäöüß",
    };
}
