using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// An HD44780 in two-line mode behind a serial backpack: FE and an instruction, or else a data byte.
    /// FD 00 and FD FF are the los-panel's backlight; before any other byte, FD is the division sign.
    /// </summary>
    internal class Hd44780Protocol : ByteProtocol
    {
        protected const int SecondLine = 0x40;

        /// <summary>An LCD can still be read with its backlight off.</summary>
        protected const int UnlitBrightness = 25;

        /// <summary>Where the next data byte goes. A field, for the hot loop.</summary>
        protected int Address;

        private const int InstructionPrefix = 0xFE;
        private const int BacklightPrefix = 0xFD;
        private const int LineLength = 40;
        private const byte OffScreen = 0xFF;

        private readonly char[] _font;
        private readonly Utf8Reader _utf8;
        private readonly char[] _ddRam = new char[SecondLine + LineLength];

        /// <summary>Eight rows a glyph, although a 5x7 cell has no place for the eighth.</summary>
        private readonly byte[] _cgRam = new byte[0x40];

        /// <summary>The cell that shows each address, at the present display shift.</summary>
        private readonly byte[] _cellOf = new byte[SecondLine + LineLength];

        private int _changedGlyphs;
        private bool _inCgRam;
        private int _step;
        private bool _shiftsOnWrite;
        private int _shift;
        private CursorStyle _cursor;

        internal Hd44780Protocol(ProtocolContext context)
            : this(context, 2, BacklightPrefix)
        {
        }

        protected Hd44780Protocol(ProtocolContext context, int longestCommand, int secondPrefix)
            : base(context, longestCommand, InstructionPrefix, secondPrefix)
        {
            _font = Hd44780Font.Create(context);
            _utf8 = Utf8Reader.For(context.Charset);
        }

        internal override bool IsHoldingText => Count != 0 && Command[0] == BacklightPrefix;

        internal override void Start()
        {
            // A real one starts switched off. This one does not, as the host may be past its own start-up.
            Screen.Reset();
            Clear();
            ShiftTo(0);
        }

        internal override void Silence()
        {
            if (IsHoldingText)
            {
                TakeText(Command, 0, 1);
                UpdateScreen();
            }

            base.Silence();
            _utf8?.Reset();
        }

        /// <summary>An instruction is known by its highest set bit.</summary>
        protected override int Execute(int count)
        {
            int instruction = Command[1];
            if (Command[0] == BacklightPrefix)
            {
                return SetBacklight(instruction);
            }

            switch (instruction)
            {
                case >= 0x80:
                    // An address between the lines moves on to the next line.
                    _inCgRam = false;
                    Address = (instruction & 0x3F) < LineLength ? instruction & 0x7F : ~instruction & SecondLine;
                    break;
                case >= 0x40:
                    _inCgRam = true;
                    Address = instruction & 0x3F;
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
                    Screen.On = (instruction & 0x04) != 0;
                    _cursor = Hd44780Font.CursorOf(underline: (instruction & 0x02) != 0, block: (instruction & 0x01) != 0);
                    break;
                case >= 0x04:
                    _step = (instruction & 0x02) != 0 ? 1 : -1;
                    _shiftsOnWrite = (instruction & 0x01) != 0;
                    break;
                case >= 0x02:
                    // Home. The pertelian sends this with every frame, for its backlight.
                    _inCgRam = false;
                    Address = 0;
                    if (_shift != 0)
                    {
                        ShiftTo(0);
                    }

                    break;
                case 0x01:
                    Clear();
                    break;
            }

            return Done;
        }

        /// <summary>A hot loop for the usual case of <see cref="Write"/>: left to right, and short of the line's last address.</summary>
        protected override int TakeText(byte[] bytes, int from, int to)
        {
            int address = Address;
            int room = LineLength - 1 - (address & 0x3F);
            int limit = _utf8 == null ? BacklightPrefix : 0x80;
            if (_inCgRam)
            {
                return WriteGlyphRows(bytes, from, to);
            }

            if (_step < 0 || _shiftsOnWrite || room == 0 || (bytes[from] >= limit && bytes[from] != 0xFF))
            {
                Write(bytes[from]);
                return from + 1;
            }

            char[] cells = Screen.Cells;
            char[] font = _font;
            byte[] cellOf = _cellOf;
            char[] ddRam = _ddRam;
            int stop = to - from < room ? to : from + room;
            for (int b, cell; from < stop && ((b = bytes[from]) < limit || b == 0xFF); from++)
            {
                ddRam[address] = font[b];
                if ((cell = cellOf[address++]) != OffScreen)
                {
                    cells[cell] = font[b];
                }
            }

            Address = address;
            Screen.MarkAll();
            return from;
        }

        /// <summary>Brings the screen's glyphs and cursor up to date.</summary>
        protected override void UpdateScreen()
        {
            for (int glyph = 0; _changedGlyphs != 0; glyph++, _changedGlyphs >>= 1)
            {
                if ((_changedGlyphs & 1) != 0)
                {
                    Screen.SetGlyph(glyph, Hd44780Font.ShapeOf(_cgRam, glyph * 8));
                }
            }

            bool visible = !_inCgRam && _cellOf[Address] != OffScreen;
            Screen.Cursor = visible ? _cursor : CursorStyle.Off;
            Screen.PlaceCursor(visible ? _cellOf[Address] : 0);
        }

        protected void Clear()
        {
            Array.Copy(Screen.Blanks, 0, _ddRam, 0, LineLength);
            Array.Copy(Screen.Blanks, 0, _ddRam, SecondLine, LineLength);
            _inCgRam = false;
            Address = 0;
            _step = 1;
            Effort += 40;
            Screen.Clear();
            if (_shift != 0)
            {
                ShiftTo(0);
            }
        }

        private int SetBacklight(int level)
        {
            if (level is not (0x00 or 0xFF))
            {
                TakeText(Command, 0, 1);
                return DoneBeforeLastByte;
            }

            Screen.Brightness = level == 0 ? UnlitBrightness : 100;
            return Done;
        }

        /// <summary>LCDd sends the same glyphs over and over, so a shape is only worked out after a change.</summary>
        private int WriteGlyphRows(byte[] bytes, int from, int to)
        {
            do
            {
                if (_cgRam[Address] != bytes[from])
                {
                    _cgRam[Address] = bytes[from];
                    _changedGlyphs |= 1 << (Address >> 3);
                }

                Address = (Address + _step) & 0x3F;
            }
            while (++from < to && bytes[from] < BacklightPrefix);
            return from;
        }

        private void Write(int b)
        {
            Effort += 12;
            char c = _utf8 != null && b >= 0x80 && b != 0xFF ? _utf8.Push(b) : _font[b];
            if (c == Characters.None)
            {
                return;
            }

            _ddRam[Address] = c;
            int cell = _cellOf[Address];
            if (cell != OffScreen)
            {
                Screen.Cells[cell] = c;
                Screen.Mark(cell, cell + 1);
            }

            if (_shiftsOnWrite)
            {
                ShiftTo(_shift + _step);
            }

            Move(_step);
        }

        /// <summary>From either end of a line, the address goes on to the other line.</summary>
        private void Move(int step)
        {
            int address = Address + step;
            bool leavesLine = !_inCgRam && (address & 0x3F) >= LineLength;
            if (leavesLine)
            {
                address = (~Address & SecondLine) + (step > 0 ? 0 : LineLength - 1);
            }

            Address = _inCgRam ? address & 0x3F : address;
        }

        /// <summary>Rows 1 and 2 are the starts of the two lines; rows 3 and 4 are what follows on each.</summary>
        private void ShiftTo(int shift)
        {
            Effort += MostEffort;
            _shift = (shift + LineLength) % LineLength;
            int width = Screen.Width;
            for (int line = 0; line < 2; line++)
            {
                for (int offset = 0; offset < LineLength; offset++)
                {
                    int address = (line * SecondLine) + ((offset + _shift) % LineLength);
                    int row = line + (offset / width * 2);
                    int cell = (row * width) + (offset % width);
                    _cellOf[address] = row < Screen.Height ? (byte)cell : OffScreen;
                    if (row < Screen.Height)
                    {
                        Screen.Cells[cell] = _ddRam[address];
                    }
                }
            }

            Screen.MarkAll();
        }
    }
}
