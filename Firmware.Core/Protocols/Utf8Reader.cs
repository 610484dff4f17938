using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Gives cells to a protocol whose text is UTF-8 between its commands. Accents that stand alone are dropped.</summary>
    internal sealed class Utf8Reader
    {
        private readonly Utf8Decoder _decoder = new();
        private readonly Graphemes _graphemes = new();

        /// <returns>Null unless the <c>charset</c> is UTF-8.</returns>
        internal static Utf8Reader For(int charset) => charset == CodePages.Utf8 ? new() : null;

        internal void Reset() => _decoder.Reset();

        /// <param name="b">A byte of text from 80 on.</param>
        /// <returns>The character that it ends, or <see cref="Characters.None"/>.</returns>
        internal char Push(int b)
        {
            int c = _decoder.Push(b);
            if (c == Utf8Decoder.Invalid)
            {
                // It may be the start of the next character.
                return _decoder.Push(b) == Utf8Decoder.Incomplete ? Characters.None : TextDecoder.Replacement;
            }

            int cell = c == Utf8Decoder.Incomplete || c == TextDecoder.ByteOrderMark ? Graphemes.Invisible : _graphemes.Classify(c);
            return cell < 0 ? Characters.None : (char)cell;
        }
    }
}
