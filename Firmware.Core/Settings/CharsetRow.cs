using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A code page's number, under any of its usual names.</summary>
    internal sealed class CharsetRow : SettingRow
    {
        private const string Pages = "windows-1250, windows-1251, windows-1252, windows-1253, windows-1254, windows-1257, "
            + "cp437, cp850, cp852, cp857, cp858, cp866, iso-8859-2, iso-8859-5, iso-8859-15, koi8-r";

        internal CharsetRow(string name)
            : base(name, SettingTraits.OfHost, CodePages.Auto)
        {
        }

        internal override int Parse(string text, Module module) => string.Concat(text.Split('-', '_')) switch
        {
            "auto" => CodePages.Auto,
            "utf8" or "65001" or "cp65001" => CodePages.Utf8,
            "latin1" or "l1" or "iso88591" or "ansi" => 1252,
            "latin2" or "l2" or "iso88592" => CodePages.Iso8859 + 2,
            "iso88595" => CodePages.Iso8859 + 5,
            "latin9" or "l9" or "iso885915" => CodePages.Iso8859 + 15,
            "koi8r" => CodePages.Koi8R,
            string name => ParsePage(name),
        };

        internal override string Format(int value) => value switch
        {
            CodePages.Auto => "auto",
            CodePages.Utf8 => "utf-8",
            CodePages.Koi8R => "koi8-r",
            > CodePages.Iso8859 => "iso-8859-" + Utf8.Digits(value - CodePages.Iso8859),
            _ => (value < 1000 ? "cp" : "windows-") + Utf8.Digits(value),
        };

        internal override string Describe(Module module) => "one of auto, utf-8, " + Pages;

        private int ParsePage(string name)
        {
            string number = name.TrimStart("abcdefghijklmnopqrstuvwxyz".ToCharArray());
            string prefix = name.Substring(0, name.Length - number.Length);
            int page = ParseNumber(number);
            bool isPrefix = prefix is "" or "windows" or "win" or "cp" or "ibm" or "dos" or "oem";
            return isPrefix && page > 0 && (Pages + ",").IndexOf(Format(page) + ",") >= 0 ? page : Invalid;
        }
    }
}
