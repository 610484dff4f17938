using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// An HD44780 in two-line mode behind a serial backpack: FE and an instruction, or else a data byte.
    /// FD 00 and FD FF are the los-panel's backlight; before any other byte, FD is the division sign.
    /// </summary>
    internal sealed class Hd44780Protocol : Protocol
    {
        private const int InstructionPrefix = 0xFE;
        private const int BacklightPrefix = 0xFD;
        private const int LineLength = 40;
        private const int SecondLine = 0x40;
        private const byte OffScreen = 0xFF;

        /// <summary>An LCD can still be read with its backlight off.</summary>
        private const int UnlitBrightness = 25;

        private readonly Screen _screen;
        private readonly char[] _font;
        private readonly Utf8Reader _utf8;
        private readonly char[] _ddRam = new char[SecondLine + LineLength];

        /// <summary>Eight rows a glyph, although a 5x7 cell has no place for the eighth.</summary>
        private readonly byte[] _cgRam = new byte[0x40];

        /// <summary>The cell that shows each address, at the present display shift.</summary>
        private readonly byte[] _cellOf = new byte[SecondLine + LineLength];

        private int _changedGlyphs;
        private int _prefix;
        private int _address;
        private bool _inCgRam;
        private int _step;
        private bool _shiftsOnWrite;
        private int _shift;
        private CursorStyle _cursor;

        internal Hd44780Protocol(ProtocolContext context)
        {
            _screen = context.Display.Screen;
            _font = Hd44780Font.Create(context);
            _utf8 = Utf8Reader.For(context.Charset);
        }

        internal override bool IsHoldingText => _prefix == BacklightPrefix;

        internal override void Start()
        {
            // A real one starts switched off. This one does not, as the host may be past its own start-up.
            _screen.Reset();
            Clear();
        }

        internal override int Feed(byte[] bytes, int from, int to)
        {
            Effort = 0;
            while (from < to && Effort < MostEffort)
            {
                int b = bytes[from++];
                if (_prefix != 0 && TakePrefixed(b))
                {
                    continue;
                }

                if (b == InstructionPrefix || b == BacklightPrefix)
                {
                    _prefix = b;
                }
                else if (!_inCgRam && _step > 0 && !_shiftsOnWrite && (_address & 0x3F) < LineLength - 1 && (b < 0x80 || _utf8 == null))
                {
                    from = WriteRun(bytes, from - 1, to);
                }
                else
                {
                    Write(b);
                }
            }

            Show();
            return from;
        }

        internal override void Silence()
        {
            if (_prefix == BacklightPrefix)
            {
                Write(BacklightPrefix);
                Show();
            }

            _prefix = 0;
            _utf8?.Reset();
        }

        private bool TakePrefixed(int b)
        {
            int prefix = _prefix;
            _prefix = 0;
            if (prefix == InstructionPrefix)
            {
                Effort += 10;
                Execute(b);
                return true;
            }

            if (b == 0x00 || b == 0xFF)
            {
                _screen.Brightness = b == 0 ? UnlitBrightness : 100;
                return true;
            }

            Write(BacklightPrefix);
            return false;
        }

        /// <summary>An instruction is known by its highest set bit.</summary>
        private void Execute(int instruction)
        {
            switch (instruction)
            {
                case >= 0x80:
                    // An address between the lines moves on to the next line.
                    _inCgRam = false;
                    _address = (instruction & 0x3F) < LineLength ? instruction & 0x7F : ~instruction & SecondLine;
                    break;
                case >= 0x40:
                    _inCgRam = true;
                    _address = instruction & 0x3F;
                    break;
                case >= 0x20:
                    // Function Set is about the host's own bus.
                    break;
                case >= 0x18:
                    ShiftTo(_shift + ((instruction & 0x04) != 0 ? -1 : 1));
                    break;
                case >= 0x10:
                    Move((instruction & 0x04) != 0 ? 1 : -1);
                    break;
                case >= 0x08:
                    _screen.On = (instruction & 0x04) != 0;
                    _cursor = (instruction & 0x01) != 0 ? CursorStyle.Block : (instruction & 0x02) != 0 ? CursorStyle.Underline : CursorStyle.Off;
                    break;
                case >= 0x04:
                    _step = (instruction & 0x02) != 0 ? 1 : -1;
                    _shiftsOnWrite = (instruction & 0x01) != 0;
                    break;
                case >= 0x02:
                    // Home. The pertelian sends this with every frame, for its backlight.
                    _inCgRam = false;
                    _address = 0;
                    if (_shift != 0)
                    {
                        ShiftTo(0);
                    }

                    break;
                case 0x01:
                    Clear();
                    break;
            }
        }

        /// <summary>The usual case of <see cref="Write"/>, in one loop: left to right, and short of the line's last address.</summary>
        private int WriteRun(byte[] bytes, int from, int to)
        {
            char[] cells = _screen.Cells;
            char[] font = _font;
            byte[] cellOf = _cellOf;
            int address = _address;
            int room = LineLength - 1 - (address & 0x3F);
            int stop = to - from < room ? to : from + room;
            char[] ddRam = _ddRam;
            int limit = _utf8 == null ? BacklightPrefix : 0x80;
            for (int b, cell; from < stop && ((b = bytes[from]) < limit || b == 0xFF); from++)
            {
                ddRam[address] = font[b];
                if ((cell = cellOf[address++]) != OffScreen)
                {
                    cells[cell] = font[b];
                }
            }

            _address = address;
            _screen.MarkAll();
            return from;
        }

        private void Write(int b)
        {
            int address = _address;
            if (_inCgRam)
            {
                // LCDd sends the same glyphs over and over, so a shape is only worked out after a change.
                _address = (address + _step) & 0x3F;
                if (_cgRam[address] != b)
                {
                    _cgRam[address] = (byte)b;
                    _changedGlyphs |= 1 << (address >> 3);
                }

                return;
            }

            Effort += 12;
            char c = _utf8 != null && b >= 0x80 && b != 0xFF ? _utf8.Push(b) : _font[b];
            if (c == Characters.None)
            {
                return;
            }

            _ddRam[address] = c;
            int cell = _cellOf[address];
            if (cell != OffScreen)
            {
                _screen.Cells[cell] = c;
                _screen.Mark(cell, cell + 1);
            }

            if (_shiftsOnWrite)
            {
                ShiftTo(_shift + _step);
            }

            Move(_step);
        }

        private void Move(int step)
        {
            int address = _address + step;
            _address = _inCgRam ? address & 0x3F
                : (address & 0x3F) < LineLength ? address
                : (~_address & SecondLine) + (step > 0 ? 0 : LineLength - 1);
        }

        private void Clear()
        {
            for (int i = 0; i < _ddRam.Length; i++)
            {
                _ddRam[i] = ' ';
            }

            _inCgRam = false;
            _address = 0;
            _step = 1;
            ShiftTo(0);
        }

        /// <summary>Rows 1 and 2 are the starts of the two lines; rows 3 and 4 are what follows on each.</summary>
        private void ShiftTo(int shift)
        {
            Effort += MostEffort;
            _shift = (shift + LineLength) % LineLength;
            int width = _screen.Width;
            for (int line = 0; line < 2; line++)
            {
                for (int offset = 0; offset < LineLength; offset++)
                {
                    int address = (line * SecondLine) + ((offset + _shift) % LineLength);
                    int row = line + (offset / width * 2);
                    int cell = (row * width) + (offset % width);
                    _cellOf[address] = row < _screen.Height ? (byte)cell : OffScreen;
                    if (row < _screen.Height)
                    {
                        _screen.Cells[cell] = _ddRam[address];
                    }
                }
            }

            _screen.MarkAll();
        }

        /// <summary>Brings the screen's glyphs and cursor up to date.</summary>
        private void Show()
        {
            for (int glyph = 0; _changedGlyphs != 0; glyph++, _changedGlyphs >>= 1)
            {
                if ((_changedGlyphs & 1) != 0)
                {
                    _screen.SetGlyph(glyph, Hd44780Font.ShapeOf(_cgRam, glyph * 8));
                }
            }

            bool visible = !_inCgRam && _cellOf[_address] != OffScreen;
            _screen.Cursor = visible ? _cursor : CursorStyle.Off;
            _screen.PlaceCursor(visible ? _cellOf[_address] : 0);
        }
    }
}
