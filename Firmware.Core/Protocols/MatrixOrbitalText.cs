using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A Matrix Orbital display's text and its cursor, within the part of the screen that the host says it has.</summary>
    internal sealed class MatrixOrbitalText
    {
        private readonly Screen _screen;
        private readonly Utf8Reader _utf8;
        private readonly char[] _font;
        private int _width;
        private int _height;
        private int _row;

        /// <summary>Equal to the width after a row's last cell: the wrap waits for the next character.</summary>
        private int _column;

        /// <summary>The LF that would only complete the CR before it, or the CR after an LF; otherwise 0.</summary>
        private int _secondHalf;

        internal MatrixOrbitalText(ProtocolContext context, Utf8Reader utf8)
        {
            _screen = context.Display.Screen;
            _utf8 = utf8;
            _font = Hd44780Font.Create(context);
            Resize(_screen.Width, _screen.Height);

            // LCDd passes Latin-1 through. The degree sign is the one that status screens need.
            _font[0xB0] = context.Charset == CodePages.Auto ? '°' : _font[0xB0];
        }

        internal bool Wraps { get; set; } = true;

        internal bool Scrolls { get; set; }

        internal int Size => _width * _height;

        internal int CursorCell => (_row * _screen.Width) + (_column < _width ? _column : _column - 1);

        internal void Resize(int width, int height)
        {
            _width = width;
            _height = height;
            _row = _row < height ? _row : 0;
            _column = _column < width ? _column : 0;
        }

        /// <summary>Both count from 1.</summary>
        internal void MoveTo(int row, int column)
        {
            _row = Screen.NearestIndex(row, _height);
            _column = Screen.NearestIndex(column, _width);
        }

        internal void MoveBy(int cells)
        {
            int cell = ((_row * _width) + _column + cells + Size) % Size;
            _row = cell / _width;
            _column = cell % _width;
        }

        internal void Clear()
        {
            _screen.Clear();
            _row = _column = 0;
        }

        /// <summary>Takes one code, and what printable ASCII follows a character on its row.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int Take(byte[] bytes, int from, int to, bool followsCommand)
        {
            int b = bytes[from];
            bool isSecondHalf = b == _secondHalf && !followsCommand;
            _secondHalf = 0;
            if (b < ' ' && b >= Hd44780Font.Glyphs)
            {
                if (!isSecondHalf)
                {
                    Control(b);
                }

                return from + 1;
            }

            char c = _utf8 != null && b >= 0x80 && b != 0xFF ? _utf8.Push(b) : _font[b];
            if (c == Characters.None || (_column == _width && !Wraps))
            {
                return from + 1;
            }

            if (_column == _width)
            {
                NextRow();
            }

            char[] cells = _screen.Cells;
            char[] font = _font;
            int start = (_row * _screen.Width) + _column;
            int stop = to - from < _width - _column ? to : from + _width - _column;
            int cell = start;
            cells[cell++] = c;

            // A hot loop.
            while (++from < stop && (uint)((b = bytes[from]) - ' ') < 0x60)
            {
                cells[cell++] = font[b];
            }

            _column += cell - start;
            _screen.Mark(start, cell);
            return from;
        }

        private void Control(int code)
        {
            switch (code)
            {
                case '\b':
                    MoveBy(-1);
                    _screen.Put(_row, _column, ' ');
                    break;
                case '\f':
                    Clear();
                    break;
                case '\n':
                    _secondHalf = '\r';
                    NextRow();
                    break;
                case '\r':
                    _secondHalf = '\n';
                    _screen.Blank((_row * _screen.Width) + _column, (_row + 1) * _screen.Width);
                    NextRow();
                    break;
            }
        }

        private void NextRow()
        {
            _column = 0;
            if (_row == _height - 1 && Scrolls)
            {
                _screen.ScrollUp(_height);
            }
            else
            {
                _row = (_row + 1) % _height;
            }
        }
    }
}
