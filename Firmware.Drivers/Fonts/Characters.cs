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

        private const int MostLetterDistance = 3;
        private const long NoShape = -1;
        private const char FirstKanaMark = '\u3099';

        /// <summary>A letter with a combining mark as one character, or none.</summary>
        internal static char Compose(char letter, int mark) => ListedAccented((char)mark, IsHiragana(letter) ? Katakana(letter) : letter);

        /// <summary>A character that looks the same, or none.</summary>
        internal static char SameAs(char c)
        {
            if (c >= '\uFF01' && c <= '\uFF5E')
            {
                return (char)(c - '\uFF01' + '!');
            }

            if (IsHiragana(c))
            {
                return Katakana(c);
            }

            bool isSpace = c == '\u00A0' || (c >= '\u2000' && c <= '\u200A') || c == '\u202F' || c == '\u3000';
            return isSpace ? ' ' : ListedSame(c);
        }

        /// <summary>The next plainer look-alike, or none.</summary>
        internal static char Plainer(char c)
        {
            if (IsBraille(c))
            {
                return (c & 0x09) != 0 ? ':' : '.';
            }

            char plain = ListedPlain(c);
            plain = plain != None ? plain : LetterOf(c);
            return plain != None ? plain : SameAs(c);
        }

        /// <summary>How well its look-alike stands for it: -2 is worst, 0 usual, and 1 good.</summary>
        internal static int RankOf(char c) => ListedRank(c);

        /// <summary>A drawn letter in its other case, or none. Of the two, the capital is the lower number.</summary>
        internal static char OtherCase(char c) => (char)(c switch
        {
            // Ð is drawn for Đ too, whose small letter is another.
            '×' or '÷' or 'ß' or 'ς' or 'Ð' or 'ð' => None,
            >= 'À' and <= 'þ' => c ^ 0x20,
            (>= 'Ā' and <= 'į') or (>= 'Ĳ' and <= 'ķ') or (>= 'Ŋ' and <= 'ŷ') or (>= 'Ș' and <= 'ț') or 'Ґ' or 'ґ' => c ^ 1,
            (>= 'Ĺ' and <= 'ň') or (>= 'Ź' and <= 'ž') or (>= 'Ǎ' and <= 'ǔ') => ((c - 1) ^ 1) + 1,
            (>= 'Α' and <= 'Ω') or (>= 'А' and <= 'Я') => c + 0x20,
            (>= 'α' and <= 'ω') or (>= 'а' and <= 'я') => c - 0x20,
            >= 'Ѐ' and <= 'Џ' => c + 0x50,
            >= 'ѐ' and <= 'џ' => c - 0x50,
            _ => None,
        });

        /// <summary>Whether it is a block element, the end of a bar, or a stroke of the big digits.</summary>
        internal static bool IsBlock(char c) => c is (>= '▀' and <= '▟') or (>= '\uF8F2' and <= '\uF8F5') or '〓';

        /// <summary>The character whose shape this one is drawn with, or none. Equal results can share a glyph slot.</summary>
        internal static char DrawnAs(char c)
        {
            for (int i = 0; i < LongestChain; i++)
            {
                if (ListedShape(c) != NoShape || IsBraille(c))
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
            long shape = IsBraille(c) ? BrailleShape(c) : ListedShape(c);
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

        /// <summary>
        /// The ASCII character, stroke or full block with the fewest dots different from a shape. A letter or
        /// digit must be nearly exact, or it would be read as one.
        /// </summary>
        internal static char Nearest(long shape)
        {
            char nearest = '█';
            int least = Shape.Distance(shape, ShapeOf(nearest));

            // Only a blank shape may become a blank.
            for (char c = shape == 0 ? ' ' : '!'; c <= '~'; c++)
            {
                int distance = Shape.Distance(shape, ListedShape(c));
                if (distance < least && (distance <= MostLetterDistance || !IsLetterOrDigit(c)))
                {
                    least = distance;
                    nearest = c;
                }
            }

            // A stroke along an edge is like no ASCII sign dot for dot, but its block element knows which stands for it.
            for (int i = 0; Stroke(i) is char stroke and not None; i++)
            {
                int distance = Shape.Distance(shape, ListedShape(stroke));
                if (distance < least)
                {
                    least = distance;
                    nearest = stroke;
                }
            }

            return nearest;
        }

        private static char Stroke(int i) => i switch
        {
            0 => '▏',
            1 => '▍',
            2 => '▕',
            3 => '\uF8F2',
            4 => '〓',
            5 => '\uF8F5',
            6 => '▂',
            _ => None,
        };

        private static bool IsLetterOrDigit(char c) => (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');

        private static bool IsHiragana(char c) => c >= 'ぁ' && c <= 'ゖ';

        private static char Katakana(char hiragana) => (char)(hiragana - 'ぁ' + 'ァ');

        private static bool IsBraille(char c) => c > '\u2800' && c <= '\u28FF';

        /// <summary>Its low six bits are three dots down the left and three down the right, and the next two the pair below them.</summary>
        private static long BrailleShape(char c)
        {
            long shape = 0;
            for (int dot = 0; dot < 8; dot++)
            {
                long pair = dot < 3 || dot == 6 ? 0b11000 : 0b00011;
                int row = 2 * (dot < 6 ? dot % 3 : 3);
                if (((c >> dot) & 1) != 0)
                {
                    shape |= pair << (row * Shape.Columns);
                }
            }

            return shape;
        }
    }
}
