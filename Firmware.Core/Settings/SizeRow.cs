using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The display that the host believes in. It may be larger than the module, so any size goes with any module.</summary>
    internal sealed class SizeRow : SettingRow
    {
        private const int AsModule = 0;

        /// <summary>A value is the rows times this, plus the columns.</summary>
        private const int RowFactor = 100;

        internal SizeRow(string name)
            : base(name, SettingTraits.None, AsModule)
        {
        }

        /// <summary>The host's screen, for a value of this setting.</summary>
        internal static Screen CreateScreen(int value, Module module) =>
            value == AsModule ? new Screen(module) : new Screen(value % RowFactor, value / RowFactor);

        internal override int Parse(string text, Module module)
        {
            string[] parts = text.Split('x', '×');
            int columns = ParseNumber(parts[0]);
            int rows = parts.Length == 2 ? ParseNumber(parts[1]) : Invalid;
            bool isSize = columns is >= 8 and <= 40 && rows is >= 1 and <= 4 && columns * rows <= Screen.Blanks.Length;
            return text == "module" ? AsModule : isSize ? (rows * RowFactor) + columns : Invalid;
        }

        internal override string Format(int value) =>
            value == AsModule ? "module" : Utf8.Digits(value % RowFactor) + "x" + Utf8.Digits(value / RowFactor);

        internal override string Describe(Module module) => "module, or such as 20x2: 8..40 columns, 1..4 rows, 80 cells at most";
    }
}
