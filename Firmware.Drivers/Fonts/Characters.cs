namespace VfdFirmware.Drivers
{
    /// <summary>
    /// What characters.txt says about a character: its shape, its accent, and its stand-ins. The generated half
    /// is switch statements, since code stays in flash while an array would be copied to the heap.
    /// </summary>
    internal static partial class Characters
    {
        /// <summary>The result of a look-up that finds nothing.</summary>
        internal const char None = '\0';

        /// <summary>Chains of stand-ins are no longer than this; some are loops.</summary>
        internal const int LongestChain = 6;

        private const long NoShape = -1;
        private const char FirstKanaMark = '\u3099';

        /// <summary>A letter with a combining mark as one character, or none.</summary>
        internal static char Compose(char letter, int mark) => ListedAccented((char)mark, letter);

        /// <summary>A character that looks the same, or none.</summary>
        internal static char SameAs(char c)
        {
            if (c >= '\uFF01' && c <= '\uFF5E')
            {
                return (char)(c - '\uFF01' + '!');
            }

            bool isSpace = c == '\u00A0' || (c >= '\u2000' && c <= '\u200A') || c == '\u202F' || c == '\u3000';
            return isSpace ? ' ' : ListedSame(c);
        }

        /// <summary>The next plainer look-alike, or none.</summary>
        internal static char Plainer(char c)
        {
            if (c >= 'ぁ' && c <= 'ゖ')
            {
                return (char)(c - 'ぁ' + 'ァ');
            }

            char plain = ListedPlain(c);
            plain = plain != None ? plain : LetterOf(c);
            return plain != None ? plain : SameAs(c);
        }

        /// <summary>The character whose shape this one is drawn with, or none. Equal results can share a glyph slot.</summary>
        internal static char DrawnAs(char c)
        {
            for (int i = 0; i < LongestChain; i++)
            {
                if (ListedShape(c) != NoShape)
                {
                    return c;
                }

                char same = SameAs(c);
                if (same == None)
                {
                    return LetterOf(c) != None ? c : None;
                }

                c = same;
            }

            return None;
        }

        /// <summary>The shape of a character that <see cref="DrawnAs"/> returned.</summary>
        internal static long ShapeOf(char c)
        {
            long shape = ListedShape(c);
            if (shape != NoShape)
            {
                return shape;
            }

            char mark = MarkOf(c);
            long accent = ShapeOf(mark);
            bool above = Shape.Row(accent, 0) != 0;
            char letter = DrawnAs(LetterOf(c));
            if (above)
            {
                letter = letter == 'i' ? 'ı' : letter == 'j' ? 'ȷ' : letter;
            }

            return Shape.WithAccent(ShapeOf(letter), accent, above && mark < FirstKanaMark ? 5 : 6);
        }

        /// <summary>The ASCII character or full block with the fewest dots different from a shape.</summary>
        internal static char Nearest(long shape)
        {
            char nearest = '█';
            int least = Shape.Distance(shape, ShapeOf(nearest));

            // Only a blank shape may become a blank.
            for (char c = shape == 0 ? ' ' : '!'; c <= '~'; c++)
            {
                int distance = Shape.Distance(shape, ListedShape(c));
                if (distance < least)
                {
                    least = distance;
                    nearest = c;
                }
            }

            return nearest;
        }
    }
}
