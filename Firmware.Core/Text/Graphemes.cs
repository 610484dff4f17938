using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Decides which code points take a cell, so that what a reader sees as one character takes one.</summary>
    internal sealed class Graphemes
    {
        /// <summary>The code point takes no cell and changes none.</summary>
        internal const int Invisible = -1;

        /// <summary>The code point is an accent for the character before it.</summary>
        internal const int Mark = -2;

        internal const int SoftHyphen = 0xAD;

        private const int ZeroWidthJoiner = 0x200D;

        private bool _afterEmoji;
        private bool _joining;
        private bool _halfFlag;

        /// <summary>Whether the next character's fate does not depend on the last ones.</summary>
        internal bool IsIdle => !_afterEmoji;

        /// <returns>The letter with that accent, or the letter as it is if there is no such character.</returns>
        internal static char AddMark(char letter, int mark) =>
            Characters.Compose(letter, mark) is char composed and not Characters.None ? composed : letter;

        /// <returns>The cell's character, <see cref="Invisible"/> or <see cref="Mark"/>.</returns>
        internal int Classify(int c)
        {
            if (c < 0x300)
            {
                _afterEmoji = _joining = _halfFlag = false;
                return c < ' ' || (c >= 0x7F && c <= 0x9F) || c == SoftHyphen ? Invisible : c;
            }

            if (IsMark(c))
            {
                return Mark;
            }

            bool isSkinTone = c >= 0x1F3FB && c <= 0x1F3FF;
            if (IsInvisible(c) || (isSkinTone && _afterEmoji))
            {
                _joining |= c == ZeroWidthJoiner && _afterEmoji;
                return Invisible;
            }

            // A flag is two regional indicators; a family is several people with joiners between them.
            bool isFlagHalf = c >= 0x1F1E6 && c <= 0x1F1FF;
            bool isEmoji = c >= 0x1F000 || (c >= 0x2600 && c <= 0x27BF);
            bool continues = (_joining && c >= 0x2190) || (isFlagHalf && _halfFlag);
            _halfFlag = isFlagHalf && !_halfFlag;
            _joining = false;
            _afterEmoji = isEmoji;
            return continues ? Invisible : c > char.MaxValue ? TextDecoder.Replacement : c;
        }

        private static bool IsMark(int c) =>
            c <= 0x36F || (c >= 0x483 && c <= 0x489) || (c >= 0x1AB0 && c <= 0x1AFF) || (c >= 0x1DC0 && c <= 0x1DFF)
            || (c >= 0x20D0 && c <= 0x20FF) || c == 0x3099 || c == 0x309A || (c >= 0xFE20 && c <= 0xFE2F);

        /// <summary>Zero-width and direction controls, variation selectors, and tags.</summary>
        private static bool IsInvisible(int c) =>
            (c >= 0x200B && c <= 0x200F) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2060 && c <= 0x206F)
            || (c >= 0xFE00 && c <= 0xFE0F) || (c >= 0xE0000 && c <= 0xE0FFF);
    }
}
