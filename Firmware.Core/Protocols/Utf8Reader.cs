using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Puts characters together for a protocol whose text is UTF-8 between its commands. Accents that stand alone are dropped.</summary>
    internal sealed class Utf8Reader
    {
        private readonly Graphemes _graphemes = new();
        private int _character;
        private int _missing;

        /// <returns>Null unless the <c>charset</c> is UTF-8.</returns>
        internal static Utf8Reader For(int charset) => charset == CodePages.Utf8 ? new() : null;

        internal void Reset() => _missing = 0;

        /// <param name="b">A byte of text from 80 on.</param>
        /// <returns>The character that it ends, or <see cref="Characters.None"/>.</returns>
        internal char Push(int b)
        {
            if (b >= 0xC2 && b <= 0xF4)
            {
                _missing = b < 0xE0 ? 1 : b < 0xF0 ? 2 : 3;
                _character = b & (0x3F >> _missing);
                return Characters.None;
            }

            if (b >= 0xC0 || _missing == 0)
            {
                _missing = 0;
                return TextDecoder.Replacement;
            }

            _character = (_character << 6) | (b & 0x3F);
            int cell = --_missing != 0 || _character == 0xFEFF ? Graphemes.Invisible : _graphemes.Classify(_character);
            return cell < 0 ? Characters.None : (char)cell;
        }
    }
}
