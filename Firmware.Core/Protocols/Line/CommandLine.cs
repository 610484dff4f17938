namespace VfdFirmware.Core
{
    /// <summary>A command after its '@': collected as it arrives, then read from left to right.</summary>
    internal sealed partial class CommandLine
    {
        /// <summary>The longest command, with its '@' and without its line end.</summary>
        internal const int MostBytes = 512;

        internal const int LongestWord = 12;

        internal readonly char[] Text = new char[MostBytes];
        internal int Length;

        /// <summary>The next character to read.</summary>
        internal int At;

        /// <summary>So many letters pack into an int.</summary>
        private const int ShortWord = 6;

        private readonly PlainText _plain;

        /// <summary>The bytes that the command took on the line. Above <see cref="MostBytes"/>, its end is missing.</summary>
        private int _size;

        // The packed name and its end, if Start has seen all of it; otherwise 0.
        private int _shortName;
        private int _nameEnd;

        internal CommandLine(PlainText plain)
        {
            _plain = plain;
        }

        internal int Size => _size;

        /// <summary>Packs a word of up to twelve letters into a number, whatever their case.</summary>
        internal static long Pack(string word) => PackAt(Utf8.Bytes(word), 0);

        /// <summary>The same for the word that starts at an index.</summary>
        internal static long PackAt(byte[] text, int at)
        {
            long packed = 0;
            for (; at < text.Length && text[at] > ' '; at++)
            {
                packed = (packed << 5) | (long)(text[at] & 0x1F);
            }

            return packed;
        }

        internal void Clear()
        {
            Length = At = _shortName = 0;
            _size = 1;
        }

        /// <summary>Begins a command, and takes its first bytes. Its name is packed on the way, which saves a second pass.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int Start(byte[] bytes, int from, int to)
        {
            char[] text = Text;
            int at = 0;
            int word = 0;
            int next = from;
            int stop = to - from < ShortWord ? to : from + ShortWord;

            // A measured hot loop.
            for (int b; next < stop && (uint)((b = bytes[next]) - 'a') < 26; next++)
            {
                text[at++] = (char)b;
                word = (word << 5) + b - ('a' - 1);
            }

            int after = next < to ? bytes[next] : 0;
            _shortName = after == ' ' || after == '\n' || after == '\r' ? word : 0;
            _nameEnd = at;

            // So is this, which spares most commands a call.
            stop = to - from < MostBytes - 1 ? to : from + MostBytes - 1;
            for (int b; next < stop && (uint)((b = bytes[next]) - ' ') <= '~' - ' '; next++)
            {
                text[at++] = (char)b;
            }

            Length = at;
            _size = 1 + next - from;
            return next;
        }

        /// <summary>Reads the command's name, as <see cref="ReadWord"/> does.</summary>
        internal long ReadName()
        {
            At = _nameEnd;
            return _shortName != 0 ? _shortName : ReadWord(0);
        }

        /// <summary>Takes <see cref="PlainText"/>, as far as the command may be long.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int Append(byte[] bytes, int from, int to)
        {
            int last = from + MostBytes - _size;
            int next = _plain.Copy(bytes, from, to < last ? to : last, Text, Length, MostBytes);
            Length = _plain.End;
            _size += next - from;
            return next;
        }

        /// <summary>Counts bytes that came one at a time.</summary>
        /// <returns>Whether the command has just become too long.</returns>
        internal bool Overruns(int size)
        {
            bool hadRoom = _size <= MostBytes;
            _size += hadRoom ? size : 0;
            return hadRoom && _size > MostBytes;
        }

        /// <summary>Takes a tab, an accent or a character, as <see cref="TextArea.Write(int, int)"/> does.</summary>
        internal void Append(int codePoint, int cell)
        {
            if (cell != Graphemes.Mark && _size <= MostBytes)
            {
                Text[Length++] = codePoint == '\t' ? ' ' : (char)cell;
            }
            else if (cell == Graphemes.Mark && Length > 0)
            {
                Text[Length - 1] = Graphemes.AddMark(Text[Length - 1], codePoint);
            }
        }

        /// <summary>Reads letters from an index up to a space or the end.</summary>
        /// <returns>Them as <see cref="Pack"/> gives them, or 0 if they are not a word.</returns>
        internal long ReadWord(int at)
        {
            char[] text = Text;
            long packed = 0;
            int limit = Length - at > LongestWord ? at + LongestWord : Length;
            for (; at < limit && (uint)((text[at] | 0x20) - 'a') < 26; at++)
            {
                packed = (packed << 5) | (long)(text[at] & 0x1F);
            }

            At = at;
            return at == Length || text[at] == ' ' ? packed : 0;
        }

        /// <summary>Reads spaces, then anything up to a space or the end. This allocates.</summary>
        internal string ReadString()
        {
            SkipSpaces();
            int first = At;
            while (At < Length && Text[At] != ' ')
            {
                At++;
            }

            return At == first ? string.Empty : new string(Text, first, At - first);
        }

        /// <returns>Whether anything follows them.</returns>
        internal bool SkipSpaces()
        {
            while (At < Length && Text[At] == ' ')
            {
                At++;
            }

            return At < Length;
        }

        /// <summary>Steps over the one space before TEXT.</summary>
        /// <returns>Where TEXT starts.</returns>
        internal int StartOfText() => At < Length ? At + 1 : At;
    }
}
