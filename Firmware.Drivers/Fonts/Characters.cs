namespace VfdFirmware.Drivers
{
    /// <summary>What characters.txt says about a character: its shape, its accent, and its stand-ins.</summary>
    internal static partial class Characters
    {
        /// <summary>Chains of stand-ins are no longer than this; some are loops.</summary>
        internal const int LongestChain = 6;

        private const char None = CharacterMap.None;
        private const char FirstKanaMark = '\u3099';

        /// <summary>A letter with a combining mark as one character, or none.</summary>
        internal static char Compose(char letter, int mark)
        {
            // The accented letters are listed by their plain letter, and the search finds the first of each.
            for (int i = CharacterMap.IndexOf(s_letters, letter); i >= 0 && i < s_letters.Length && s_letters[i] == letter; i++)
            {
                if (s_marks[i] == mark)
                {
                    return s_accented[i];
                }
            }

            return None;
        }

        /// <summary>A character that looks the same, or none.</summary>
        internal static char SameAs(char c)
        {
            if (c >= '\uFF01' && c <= '\uFF5E')
            {
                return (char)(c - '\uFF01' + '!');
            }

            bool isSpace = c == '\u00A0' || (c >= '\u2000' && c <= '\u200A') || c == '\u202F' || c == '\u3000';
            return isSpace ? ' ' : s_same.Find(c);
        }

        /// <summary>The next plainer look-alike, or none.</summary>
        internal static char Plainer(char c)
        {
            if (c >= 'ぁ' && c <= 'ゖ')
            {
                return (char)(c - 'ぁ' + 'ァ');
            }

            char plain = s_plain.Find(c);
            plain = plain != None ? plain : LetterOf(c);
            return plain != None ? plain : SameAs(c);
        }

        /// <summary>The character whose shape this one is drawn with, or none. Equal results can share a glyph slot.</summary>
        internal static char DrawnAs(char c)
        {
            for (int i = 0; i < LongestChain; i++)
            {
                if (CharacterMap.IndexOf(s_drawn, c) >= 0)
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
            int index = CharacterMap.IndexOf(s_drawn, c);
            if (index >= 0)
            {
                return ShapeAt(index);
            }

            char mark = s_marks[IndexOfAccented(c)];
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

            // The table starts with ASCII, from the space on. Only a blank shape may become a blank.
            for (int i = shape == 0 ? 0 : 1; i <= '~' - ' '; i++)
            {
                int distance = Shape.Distance(shape, ShapeAt(i));
                if (distance < least)
                {
                    least = distance;
                    nearest = s_drawn[i];
                }
            }

            return nearest;
        }

        /// <summary>A shape is kept in five bytes rather than eight: its first row, and the other six.</summary>
        private static long ShapeAt(int index) => ((long)s_otherRows[index] << Shape.Columns) + s_firstRows[index];

        private static char LetterOf(char accented)
        {
            int index = IndexOfAccented(accented);
            return index < 0 ? None : s_letters[index];
        }

        /// <summary>A binary search through an index, which is a quarter of the size of a second sorted table.</summary>
        private static int IndexOfAccented(char c)
        {
            int low = 0;
            for (int high = s_byAccented.Length - 1; low < high;)
            {
                int middle = (low + high) >> 1;
                if (s_accented[s_byAccented[middle]] < c)
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle;
                }
            }

            return s_accented[s_byAccented[low]] == c ? s_byAccented[low] : -1;
        }
    }
}
