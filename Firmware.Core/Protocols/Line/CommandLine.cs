using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A command after its '@': collected as it arrives, then read from left to right.</summary>
    internal sealed class CommandLine
    {
        /// <summary>The longest command, with its '@' and without its line end.</summary>
        internal const int MostBytes = 512;

        /// <summary>The result of reading a number where there is none.</summary>
        internal const int NoNumber = -1;

        internal readonly char[] Text = new char[MostBytes];
        internal int Length;

        /// <summary>The next character to read.</summary>
        internal int At;

        /// <summary>The bytes that the command took on the line. Above <see cref="MostBytes"/>, its end is missing.</summary>
        internal int Size;

        private const int LongestWord = 12;
        private const int LargestNumber = 99_999;

        private readonly PlainText _plain = new();

        /// <summary>Packs a word of up to twelve letters into a number, whatever their case.</summary>
        internal static long Pack(string word)
        {
            long packed = 0;
            foreach (char letter in word.ToCharArray())
            {
                packed = (packed << 5) | (long)(letter & 0x1F);
            }

            return packed;
        }

        internal void Clear()
        {
            Length = At = 0;
            Size = 1;
        }

        /// <summary>Takes <see cref="PlainText"/>, as far as the command may be long.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int Append(byte[] bytes, int from, int to)
        {
            int last = from + MostBytes - Size;
            int next = _plain.Copy(bytes, from, to < last ? to : last, Text, Length, MostBytes);
            Length = _plain.End;
            Size += next - from;
            return next;
        }

        internal void Append(char c) => Text[Length++] = c;

        internal void AddMark(int mark)
        {
            char composed = Length > 0 ? Characters.Compose(Text[Length - 1], mark) : Characters.None;
            if (composed != Characters.None)
            {
                Text[Length - 1] = composed;
            }
        }

        /// <summary>Reads letters up to a space or the end.</summary>
        /// <returns>Them as <see cref="Pack"/> gives them, or 0 if they are not a word.</returns>
        internal long ReadWord()
        {
            char[] text = Text;
            long packed = 0;
            int at = At;
            int limit = Length - at > LongestWord ? at + LongestWord : Length;
            for (int letter; at < limit && (uint)(letter = (text[at] | 0x20) - 'a') < 26; at++)
            {
                packed = (packed << 5) | (long)(letter + 1);
            }

            At = at;
            return at == Length || text[at] == ' ' ? packed : 0;
        }

        /// <summary>Reads spaces, then decimal digits up to a space or the end.</summary>
        internal int ReadNumber()
        {
            char[] text = Text;
            int length = Length;
            int at = At;
            while (at < length && text[at] == ' ')
            {
                at++;
            }

            int first = at;
            int number = 0;
            for (int digit; at < length && number <= LargestNumber && (uint)(digit = text[at] - '0') <= 9; at++)
            {
                number = (number * 10) + digit;
            }

            At = at;
            return at > first && (at == length || text[at] == ' ') ? number : NoNumber;
        }

        /// <summary>Reads spaces, then hex digits with or without "0x", up to a space or the end.</summary>
        internal int ReadHex()
        {
            if (SkipSpaces() && At + 2 < Length && Text[At] == '0' && (Text[At + 1] | 0x20) == 'x')
            {
                At += 2;
            }

            int number = NoNumber;
            for (; At < Length && Text[At] != ' '; At++)
            {
                int c = Text[At];
                int digit = c >= '0' && c <= '9' ? c - '0' : (c |= 0x20) >= 'a' && c <= 'f' ? c - 'a' + 10 : NoNumber;
                if (digit == NoNumber || number > LargestNumber)
                {
                    return NoNumber;
                }

                number = (number == NoNumber ? 0 : number << 4) | digit;
            }

            return number;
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
