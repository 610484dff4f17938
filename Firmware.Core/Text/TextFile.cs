namespace VfdFirmware.Core
{
    /// <summary>Splits a text file into lines of UTF-8, however an editor saved it. The file may come in parts.</summary>
    internal sealed class TextFile : ITextSink
    {
        private readonly TextBuffer _line = new(0);
        private readonly TextDecoder _decoder;
        private readonly LineHandler _handler;
        private readonly int _longestLine;
        private bool _afterCarriageReturn;

        /// <param name="handler">Gets each line, without its end.</param>
        /// <param name="longestLine">A line is cut when it has reached so many bytes.</param>
        internal TextFile(LineHandler handler, int longestLine)
        {
            _decoder = new TextDecoder(this);
            _handler = handler;
            _longestLine = longestLine;
        }

        internal delegate void LineHandler(byte[] line);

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
            else if (codePoint != '\n' && _line.Length < _longestLine)
            {
                bool isSpace = codePoint > 0x7F && codePoint <= char.MaxValue && Drivers.Characters.SameAs((char)codePoint) == ' ';
                _line.AddCodePoint(isSpace ? ' ' : codePoint);
            }

            _afterCarriageReturn = codePoint == '\r';
        }

        internal void Read(byte[] part)
        {
            for (int at = 0; at < part.Length; at++)
            {
                at = _decoder.IsIdle ? TakeAscii(part, at) : at;
                if (at < part.Length)
                {
                    _decoder.Push(part[at]);
                }
            }
        }

        internal void End()
        {
            _decoder.Flush();
            if (_line.Length != 0)
            {
                EndLine();
            }
        }

        /// <summary>The short cut that a saved file takes.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        private int TakeAscii(byte[] part, int from)
        {
            int to = from;
            while (to < part.Length && (uint)(part[to] - ' ') <= '~' - ' ')
            {
                to++;
            }

            int room = _longestLine - _line.Length;
            if (to > from && room > 0)
            {
                _line.Add(part, from, to - from < room ? to : from + room);
                _afterCarriageReturn = false;
            }

            return to;
        }

        private void EndLine()
        {
            _handler(_line.ToArray());
            _line.Clear();
        }
    }
}
