namespace VfdFirmware.Core
{
    /// <summary>Puts UTF-8 together, a byte at a time. What becomes of bad bytes is for its user to say.</summary>
    internal sealed class Utf8Decoder
    {
        internal const int Incomplete = -1;

        /// <summary>The byte does not fit where it stands. The decoder starts afresh with the next that it gets.</summary>
        internal const int Invalid = -2;

        private int _codePoint;
        private int _missing;
        private int _lowest;
        private int _highest;

        internal void Reset() => _missing = 0;

        /// <returns>The code point that the byte ends, <see cref="Incomplete"/> or <see cref="Invalid"/>.</returns>
        internal int Push(int b)
        {
            if (_missing == 0)
            {
                return b < 0x80 ? b : b < 0xC2 || b > 0xF4 ? Invalid : Begin(b);
            }

            if (b < _lowest || b > _highest)
            {
                _missing = 0;
                return Invalid;
            }

            _lowest = 0x80;
            _highest = 0xBF;
            _codePoint = (_codePoint << 6) | (b & 0x3F);
            _missing--;
            return _missing == 0 ? _codePoint : Incomplete;
        }

        private int Begin(int lead)
        {
            _missing = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
            _codePoint = lead & (0x3F >> _missing);

            // The narrower ranges shut out overlong forms, surrogates, and all above U+10FFFF.
            _lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
            _highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
            return Incomplete;
        }
    }
}
