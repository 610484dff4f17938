using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Matrix Orbital's character displays and Adafruit's backpack: text, or FE, a command and its arguments.
    /// A command that it does not know has no arguments. Nothing here writes to flash.
    /// </summary>
    internal sealed partial class MatrixOrbitalProtocol : Protocol
    {
        private const int Prefix = 0xFE;

        /// <summary>The splash text of the largest screen.</summary>
        private const int LongestArguments = 80;

        private readonly Screen _screen;
        private readonly BigDigits _bigDigits;
        private readonly BigDigits _mediumDigits;
        private readonly Utf8Reader _utf8;
        private readonly ReplyQueue _replies;
        private readonly char[] _font;

        /// <summary>The command and its arguments.</summary>
        private readonly byte[] _command;

        private int _count;

        /// <summary>The count at which the command is looked at again; 0 outside a command.</summary>
        private int _wanted;

        private int _row;

        /// <summary>Equal to the width after a row's last cell: the wrap waits for the next character.</summary>
        private int _column;

        // The part of the screen that the host has said that it has.
        private int _width;
        private int _height;

        /// <summary>The CR or LF that came last, if it may have a second half; otherwise 0.</summary>
        private int _lineEnd;

        private bool _wraps;
        private bool _scrolls;

        internal MatrixOrbitalProtocol(ProtocolContext context)
        {
            _screen = context.Display.Screen;
            _bigDigits = context.Display.BigDigits;
            _replies = context.Replies;
            _mediumDigits = new BigDigits(_screen, _screen.Height > 1 ? 2 : 1, context.Display.Driver.Module.GlyphSlots);
            _command = new byte[1 + LongestArguments];
            _utf8 = Utf8Reader.For(context.Charset);
            _font = Hd44780Font.Create(context);

            // LCDd passes Latin-1 through. The degree sign is the one that status screens need.
            _font[0xB0] = context.Charset == CodePages.Auto ? '°' : _font[0xB0];
        }

        internal override void Start()
        {
            _screen.Reset();
            _width = _screen.Width;
            _height = _screen.Height;
            _wraps = true;
        }

        internal override int Feed(byte[] bytes, int from, int to)
        {
            Effort = 0;
            while (from < to && Effort < MostEffort)
            {
                int b = bytes[from++];
                if (_wanted != 0)
                {
                    from = TakeCommand(bytes, from - 1, to);
                }
                else if (b == Prefix)
                {
                    _count = 0;
                    _wanted = 1;
                    _lineEnd = 0;
                    Effort += 70;
                }
                else if (b >= ' ' || b < Hd44780Font.Glyphs)
                {
                    from = PrintRun(bytes, from - 1, to);
                }
                else
                {
                    Effort += 20;
                    Control(b);
                }
            }

            _screen.PlaceCursor((_row * _screen.Width) + (_column < _width ? _column : _column - 1));
            return from;
        }

        internal override void Silence()
        {
            _wanted = 0;
            _utf8?.Reset();
        }

        private int TakeCommand(byte[] bytes, int from, int to)
        {
            byte[] command = _command;
            while (_wanted != 0 && from < to)
            {
                int count = _count;
                for (int wanted = _wanted; count < wanted && from < to;)
                {
                    command[count++] = bytes[from++];
                }

                if ((_count = count) == _wanted && !Step(command[count - 1]))
                {
                    // The last byte was not the command's after all.
                    return from - 1;
                }
            }

            return from;
        }

        /// <summary>Prints one character, and what printable ASCII follows it on the row.</summary>
        private int PrintRun(byte[] bytes, int from, int to)
        {
            int b = bytes[from];
            char c = _utf8 != null && b >= 0x80 && b != 0xFF ? _utf8.Push(b) : _font[b];
            int width = _width;
            _lineEnd = 0;
            Effort += 12;
            if (c == Characters.None)
            {
                return from + 1;
            }

            if (_column == width)
            {
                if (!_wraps)
                {
                    return from + 1;
                }

                NextRow();
            }

            char[] cells = _screen.Cells;
            char[] font = _font;
            int start = (_row * _screen.Width) + _column;
            int stop = to - from < width - _column ? to : from + width - _column;
            int cell = start;
            cells[cell++] = c;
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
            bool isSecondHalf = _lineEnd != 0 && code == '\r' + '\n' - _lineEnd;
            _lineEnd = !isSecondHalf && (code == '\r' || code == '\n') ? code : 0;
            switch (code)
            {
                case '\b':
                    MoveBy(-1);
                    _screen.Put(_row, _column, ' ');
                    break;
                case '\f':
                    Clear();
                    break;
                case '\n' when !isSecondHalf:
                    NextRow();
                    break;
                case '\r' when !isSecondHalf:
                    _screen.Blank((_row * _screen.Width) + _column, (_row + 1) * _screen.Width);
                    NextRow();
                    break;
            }
        }

        private void Clear()
        {
            _screen.Clear();
            _row = _column = 0;
        }

        private void NextRow()
        {
            _column = 0;
            if (_row == _height - 1 && _scrolls)
            {
                _screen.ScrollUp(_height);
            }
            else
            {
                _row = (_row + 1) % _height;
            }
        }

        private void MoveBy(int cells)
        {
            int size = _width * _height;
            int cell = ((_row * _width) + _column + cells + size) % size;
            _row = cell / _width;
            _column = cell % _width;
        }
    }
}
