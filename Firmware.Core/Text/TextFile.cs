using System.Collections;

namespace VfdFirmware.Core
{
    /// <summary>Splits a text file into lines of UTF-8, however an editor saved it.</summary>
    internal sealed class TextFile : ITextSink
    {
        private readonly ArrayList _lines = new();
        private readonly byte[] _line;
        private int _length;
        private bool _afterCarriageReturn;

        private TextFile(int size)
        {
            // A Windows-1252 byte takes three in UTF-8 at most.
            _line = new byte[size * 3];
        }

        /// <returns>A byte array a line, without its line end.</returns>
        internal static ArrayList ReadLines(byte[] content)
        {
            TextFile file = new(content.Length);
            TextDecoder decoder = new(file);
            foreach (byte b in content)
            {
                decoder.Push(b);
            }

            decoder.Flush();
            if (file._length != 0)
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
                _length = Utf8.Encode(isSpace ? ' ' : codePoint, _line, _length);
            }

            _afterCarriageReturn = codePoint == '\r';
        }

        private void EndLine()
        {
            _lines.Add(Utf8.Head(_line, _length));
            _length = 0;
        }
    }
}
