using System;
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

        private readonly Screen _screen;
        private readonly BigDigits _bigDigits;
        private readonly ReplyQueue _replies;
        private readonly char[] _font = Hd44780Font.Create();

        /// <summary>The command and its arguments. The longest is the splash text, which is a whole screen.</summary>
        private readonly byte[] _command;

        private int _count;

        /// <summary>The count at which the command is looked at again; 0 outside a command.</summary>
        private int _wanted;

        private int _row;

        /// <summary>Equal to the width after a row's last cell: the wrap waits for the next character.</summary>
        private int _column;

        private bool _wraps;
        private bool _scrolls;

        internal MatrixOrbitalProtocol(ProtocolContext context)
        {
            _screen = context.Display.Screen;
            _bigDigits = context.Display.BigDigits;
            _replies = context.Replies;
            _command = new byte[1 + _screen.Cells.Length];

            // LCDd passes Latin-1 through. The degree sign is the one that status screens need.
            _font[0xB0] = '°';
        }

        internal override void Start()
        {
            _screen.Reset();
            Array.Clear(_banks, 0, _banks.Length);
            _wanted = _row = _column = 0;
            _wraps = true;
            _scrolls = _underline = _block = _hostIsKnown = _hasBanks = false;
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

            _screen.PlaceCursor((_row * _screen.Width) + (_column < _screen.Width ? _column : _column - 1));
            return from;
        }

        internal override void Silence() => _wanted = 0;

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
            int width = _screen.Width;
            if (_column == width)
            {
                if (!_wraps)
                {
                    return from + 1;
                }

                NextRow();
            }

            Effort += 12;
            char[] cells = _screen.Cells;
            char[] font = _font;
            int start = (_row * width) + _column;
            int stop = to - from < width - _column ? to : from + width - _column;
            int cell = start;
            int b = bytes[from];
            do
            {
                cells[cell++] = font[b];
            }
            while (++from < stop && (uint)((b = bytes[from]) - ' ') < 0x60);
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
                case '\r':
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
            if (_row == _screen.Height - 1 && _scrolls)
            {
                _screen.ScrollUp();
            }
            else
            {
                _row = (_row + 1) % _screen.Height;
            }
        }

        private void MoveBy(int cells)
        {
            int size = _screen.Cells.Length;
            int cell = ((_row * _screen.Width) + _column + cells + size) % size;
            _row = cell / _screen.Width;
            _column = cell % _screen.Width;
        }
    }
}
