using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// What the three datasheet protocols share. Like the modules, it keeps a code in each cell, so a glyph that is
    /// defined or dropped changes the cells that are already there. A font applies when a character is written.
    /// </summary>
    internal abstract class NoritakeProtocol : ByteProtocol
    {
        protected const int BackSpace = 0x08;
        protected const int HorizontalTab = 0x09;
        protected const int LineFeed = 0x0A;
        protected const int CarriageReturn = 0x0D;
        protected const int Dc1 = 0x11;
        protected const int Dc2 = 0x12;
        protected const int Dc3 = 0x13;
        protected const int Dc4 = 0x14;
        protected const int Dc5 = 0x15;
        protected const int Dc6 = 0x16;

        protected readonly int Width;
        protected readonly int LastCell;

        /// <summary>The character of each code, in each font bank.</summary>
        protected readonly char[] Font;

        protected int Position;

        /// <summary>Where the selected bank starts in <see cref="Font"/>.</summary>
        protected int Bank;

        protected bool Scrolls;

        /// <summary>Marks a cell whose character came as UTF-8. It has no code, so no glyph can take it.</summary>
        private const int NoCode = 0x200;

        private readonly GlyphLayout _layout;
        private readonly GlyphCodes _glyphs;
        private readonly Utf8Reader _utf8;

        /// <summary>Each cell's index in <see cref="Font"/>, whose low byte is its code; or <see cref="NoCode"/>.</summary>
        private readonly char[] _codes;

        /// <summary>What each cell shows while its code has no glyph.</summary>
        private readonly char[] _written;

        protected NoritakeProtocol(ProtocolContext context, string rom, GlyphLayout layout, int glyphSlots)
            : base(context, 3 + GlyphLayout.Bytes, Escape)
        {
            Width = Screen.Width;
            LastCell = Screen.Cells.Length - 1;
            Font = rom.ToCharArray();
            _layout = layout;
            _glyphs = new GlyphCodes(glyphSlots);
            _codes = new char[Screen.Cells.Length];
            _written = new char[Screen.Cells.Length];
            _utf8 = Utf8Reader.For(context.Charset);
            context.Page?.CopyTo(Font, 0x80);
        }

        protected int RowStart => Position - (Position % Width);

        internal override void Start()
        {
            Screen.Reset();
            _glyphs.Reset();
            EnablePrefixes(true);
            Blank(0);
            Position = Bank = 0;
            Scrolls = false;
        }

        internal override void Silence()
        {
            base.Silence();
            _utf8?.Reset();
        }

        /// <summary>Before the last cell every model just moves on, so this hot loop needs no call a character.</summary>
        protected override int TakeText(byte[] bytes, int from, int to)
        {
            char[] glyphs = _glyphs.Of;
            uint printable = _utf8 == null ? 0x100u - ' ' : 0x80u - ' ';
            int code = bytes[from];
            int cell = Position;
            if (cell == LastCell || (glyphs[code] == Characters.None && (uint)(code - ' ') >= printable))
            {
                Effort += 12;
                TakeCode(code);
                return from + 1;
            }

            char[] cells = Screen.Cells;
            char[] font = Font;
            char[] codes = _codes;
            char[] written = _written;
            int bank = Bank;
            int stop = to - from < LastCell - cell ? to : from + LastCell - cell;
            for (char glyph; from < stop; from++, cell++)
            {
                if ((glyph = glyphs[code = bytes[from]]) == Characters.None && (uint)(code - ' ') >= printable)
                {
                    break;
                }

                char c = written[cell] = font[codes[cell] = (char)(code + bank)];
                cells[cell] = glyph == Characters.None ? c : glyph;
            }

            Screen.Mark(Position, cell);
            Position = cell;
            return from;
        }

        protected override void UpdateScreen() => Screen.PlaceCursor(Position);

        protected abstract void Control(int code);

        protected void Print(int code) => Print(code + Bank, Font[code + Bank]);

        protected virtual void Print(int index, char c)
        {
            Put(index, c);
            Advance();
        }

        /// <summary>Writes a character at the cursor, with its index in <see cref="Font"/>.</summary>
        protected void Put(int index, char c)
        {
            _codes[Position] = (char)index;
            _written[Position] = c;
            Redraw(Position, Position + 1);
        }

        /// <summary>One cell on. After the last, it wraps or scrolls at once.</summary>
        protected void Advance()
        {
            if (Position == LastCell)
            {
                Position = RowStart;
                MoveDown();
            }
            else
            {
                Position++;
            }
        }

        protected void MoveDown()
        {
            if (Position + Width <= LastCell)
            {
                Position += Width;
            }
            else if (Scrolls)
            {
                MoveBack(0, Width);
            }
            else
            {
                Position %= Width;
            }
        }

        /// <summary>Moves all from a cell on back by so many, and blanks what that frees at the end.</summary>
        protected void MoveBack(int from, int distance)
        {
            int count = LastCell + 1 - from - distance;
            Array.Copy(_codes, from + distance, _codes, from, count);
            Array.Copy(_written, from + distance, _written, from, count);
            Array.Copy(Screen.Cells, from + distance, Screen.Cells, from, count);
            Screen.MarkAll();
            Blank(from + count);
        }

        /// <summary>Fills the cells from one on with code 20, which may itself be a glyph.</summary>
        protected void Blank(int from)
        {
            Array.Copy(Screen.Blanks, 0, _codes, from, LastCell + 1 - from);
            Array.Copy(Screen.Blanks, 0, _written, from, LastCell + 1 - from);
            Screen.Blank(from, LastCell + 1);
            if (_glyphs.Of[' '] != Characters.None)
            {
                Redraw(0, LastCell + 1);
            }
        }

        /// <summary>Defines a glyph from its code, at this index in the command, and five bytes.</summary>
        protected void DefineGlyph(int at)
        {
            Effort += 120;
            int code = Command[at];
            if (_glyphs.Add(code))
            {
                // A glyph takes a control code's function away, even ESC's.
                EnablePrefixes(_glyphs.Of[Escape] == Characters.None);
                Redraw(0, LastCell + 1);
            }

            Screen.SetGlyph(_glyphs.Of[code] - Screen.FirstGlyph, _layout.Unpack(Command, at + 1));
        }

        /// <summary>Changes a character of the first font bank, in the cells that are already there too.</summary>
        protected void Redefine(int code, char shown)
        {
            Font[code] = shown;
            for (int i = 0; i < _codes.Length; i++)
            {
                _written[i] = _codes[i] == code ? shown : _written[i];
            }

            Effort += 100;
            Redraw(0, LastCell + 1);
        }

        /// <summary>Shows cells as their glyphs, or else as they were written.</summary>
        private void Redraw(int from, int to)
        {
            Effort += 3 * (to - from);
            char[] codes = _codes;
            char[] glyphs = _glyphs.Of;
            char[] cells = Screen.Cells;
            for (int i = from; i < to; i++)
            {
                char glyph = codes[i] == NoCode ? Characters.None : glyphs[codes[i] & 0xFF];
                cells[i] = glyph == Characters.None ? _written[i] : glyph;
            }

            Screen.Mark(from, to);
        }

        private void TakeCode(int code)
        {
            Effort += 25;
            bool hasGlyph = _glyphs.Of[code] != Characters.None;
            if (!hasGlyph && code < ' ')
            {
                Control(code);
            }
            else if (hasGlyph || code < 0x80 || _utf8 == null)
            {
                Print(code);
            }
            else if (_utf8.Push(code) is char c and not Characters.None)
            {
                Print(NoCode, c);
            }
        }
    }
}
