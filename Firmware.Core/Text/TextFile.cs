using System.Collections;

namespace VfdFirmware.Core
{
    /// <summary>Splits a text file into lines of UTF-8, however an editor saved it.</summary>
    internal sealed class TextFile : ITextSink
    {
        private const int LikelyLine = 64;

        private readonly ArrayList _lines = new();
        private readonly TextBuffer _line = new(LikelyLine);
        private bool _afterCarriageReturn;

        /// <returns>A byte array a line, without its line end.</returns>
        internal static ArrayList ReadLines(byte[] content)
        {
            TextFile file = new();
            TextDecoder decoder = new(file);
            for (int at = 0; at < content.Length;)
            {
                int next = decoder.IsPlain ? file.TakeAsciiLine(content, at) : at;
                if (next == at)
                {
                    decoder.Push(content[next++]);
                }

                at = next;
            }

            decoder.Flush();
            if (file._line.Length != 0)
            {
                file.EndLine();
            }

            return file._lines;
        }

        internal static bool IsBlank(byte[] line)
        {
            foreach (byte b in line)
            {
                if (b > ' ')
                {
                    return false;
                }
            }

            return true;
        }

        public void Accept(int codePoint, int size)
        {
            // NULs are the other halves of UTF-16 that has no byte-order mark; 1A ends a DOS file.
            if (codePoint == 0 || codePoint == 0x1A || codePoint == '\u200B')
            {
                return;
            }

            if (codePoint == '\r' || (codePoint == '\n' && !_afterCarriageReturn))
            {
                EndLine();
            }
            else if (codePoint != '\n')
            {
                bool isSpace = codePoint > 0x7F && codePoint <= char.MaxValue && Drivers.Characters.SameAs((char)codePoint) == ' ';
                _line.AddCodePoint(isSpace ? ' ' : codePoint);
            }

            _afterCarriageReturn = codePoint == '\r';
        }

        /// <summary>The short cut that a saved file takes: printable ASCII, and a line feed after it.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        private int TakeAsciiLine(byte[] content, int from)
        {
            int to = from;
            while (to < content.Length && (uint)(content[to] - ' ') <= '~' - ' ')
            {
                to++;
            }

            if (to == from)
            {
                return from;
            }

            _line.Add(content, from, to);
            _afterCarriageReturn = false;
            if (to == content.Length || content[to] != '\n')
            {
                return to;
            }

            EndLine();
            return to + 1;
        }

        private void EndLine()
        {
            _lines.Add(_line.ToArray());
            _line.Clear();
        }
    }
}
