using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// What the three datasheet protocols share. Like the modules, it keeps a code in each cell, so a glyph that is
    /// defined or dropped changes the cells that are already there. A font applies when a character is written.
    /// </summary>
    internal abstract class NoritakeProtocol : Protocol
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
        protected const int Escape = 0x1B;

        protected readonly Screen Screen;
        protected readonly int Width;
        protected readonly int LastCell;

        /// <summary>The character of each code, in each font bank.</summary>
        protected readonly char[] Font;

        /// <summary>The bytes of an escape after the ESC.</summary>
        protected readonly byte[] Arguments = new byte[2 + GlyphLayout.Bytes];

        protected int Position;

        /// <summary>Where the selected bank starts in <see cref="Font"/>.</summary>
        protected int Bank;

        protected bool Scrolls;

        /// <summary>The code of a character that came as UTF-8, which no glyph can take.</summary>
        private const int Decoded = 0x100;

        private readonly GlyphLayout _layout;
        private readonly Utf8Reader _utf8;

        /// <summary>Each cell's code, with 200 hex added in the second bank.</summary>
        private readonly char[] _codes;

        /// <summary>What each cell shows while its code has no glyph.</summary>
        private readonly char[] _written;

        /// <summary>For each code, its glyph's number plus one, or 0.</summary>
        private readonly byte[] _glyphOf = new byte[Decoded + 1];

        private readonly byte[] _codeOf;
        private char _decoded;
        private int _oldestGlyph;
        private int _argumentCount;
        private int _argumentsWanted;

        protected NoritakeProtocol(ProtocolContext context, string rom, GlyphLayout layout, int glyphSlots)
        {
            Screen screen = context.Display.Screen;
            Screen = screen;
            Width = screen.Width;
            LastCell = screen.Cells.Length - 1;
            Font = rom.ToCharArray();
            _layout = layout;
            _codeOf = new byte[glyphSlots];
            _codes = new char[screen.Cells.Length];
            _written = new char[screen.Cells.Length];
            _utf8 = Utf8Reader.For(context.Charset);
            context.Page?.CopyTo(Font, 0x80);
        }

        protected int RowStart => Position - (Position % Width);

        internal override void Start()
        {
            Screen.Reset();
            Array.Clear(_glyphOf, 0, _glyphOf.Length);
            Blank(0);
            Position = Bank = _oldestGlyph = _argumentsWanted = 0;
            Scrolls = false;
        }

        internal override int Feed(byte[] bytes, int from, int to)
        {
            byte[] glyphOf = _glyphOf;
            Effort = 0;
            while (from < to && Effort < MostEffort)
            {
                int b = bytes[from];
                if (_argumentsWanted != 0)
                {
                    from = TakeArguments(bytes, from, to);
                }
                else if (b >= ' ' && Position < LastCell && (b < 0x80 || _utf8 == null))
                {
                    from = PrintRun(bytes, from, to);
                }
                else
                {
                    // A glyph takes a control code's function away, even ESC's.
                    from++;
                    Effort += 25;
                    if (b >= 0x80 && _utf8 != null && glyphOf[b] == 0)
                    {
                        if ((_decoded = _utf8.Push(b)) != Characters.None)
                        {
                            Print(Decoded);
                        }
                    }
                    else if (b >= ' ' || glyphOf[b] != 0)
                    {
                        Print(b);
                    }
                    else if (b == Escape)
                    {
                        _argumentCount = 0;
                        _argumentsWanted = 1;
                    }
                    else
                    {
                        Control(b);
                    }
                }
            }

            Screen.PlaceCursor(Position);
            return from;
        }

        internal override void Silence()
        {
            _argumentsWanted = 0;
            _utf8?.Reset();
        }

        protected abstract void Control(int code);

        /// <summary>So many bytes have come after an ESC.</summary>
        /// <returns>The count at which to be called again, or 0 if the escape is over.</returns>
        protected abstract int Escaped(int count);

        protected virtual void Print(int code)
        {
            Put(code);
            Advance();
        }

        protected void Put(int code)
        {
            int cell = Position;
            int glyph = _glyphOf[code];
            _codes[cell] = (char)(code == Decoded ? code : code | (Bank << 1));
            _written[cell] = code == Decoded ? _decoded : Font[code + Bank];
            Screen.Cells[cell] = glyph == 0 ? _written[cell] : (char)(Screen.FirstGlyph - 1 + glyph);
            Screen.Mark(cell, cell + 1);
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
            if (_glyphOf[' '] != 0)
            {
                Redraw();
            }
        }

        /// <summary>Defines a glyph from its code and five bytes. A code that has one keeps its age; a new one drops the oldest.</summary>
        protected void DefineGlyph(int codeIndex)
        {
            Effort += 120;
            byte code = Arguments[codeIndex];
            if (_glyphOf[code] == 0)
            {
                int glyph = _oldestGlyph;
                _oldestGlyph = (glyph + 1) % _codeOf.Length;
                if (_glyphOf[_codeOf[glyph]] == glyph + 1)
                {
                    _glyphOf[_codeOf[glyph]] = 0;
                }

                _codeOf[glyph] = code;
                _glyphOf[code] = (byte)(glyph + 1);
                Redraw();
            }

            Screen.SetGlyph(_glyphOf[code] - 1, _layout.Unpack(Arguments, codeIndex + 1));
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
            Redraw();
        }

        /// <summary>Looks every cell's code up among the glyphs again.</summary>
        private void Redraw()
        {
            Effort += 250;
            char[] codes = _codes;
            byte[] glyphOf = _glyphOf;
            char[] cells = Screen.Cells;
            for (int i = 0; i < cells.Length; i++)
            {
                int glyph = glyphOf[codes[i] & 0x1FF];
                cells[i] = glyph == 0 ? _written[i] : (char)(Screen.FirstGlyph - 1 + glyph);
            }

            Screen.MarkAll();
        }

        private int TakeArguments(byte[] bytes, int from, int to)
        {
            byte[] arguments = Arguments;
            int count = _argumentCount;
            int wanted = _argumentsWanted;
            while (wanted != 0 && from < to)
            {
                arguments[count++] = bytes[from++];
                if (count == wanted)
                {
                    wanted = Escaped(count);
                }
            }

            _argumentCount = count;
            _argumentsWanted = wanted;
            return from;
        }

        /// <summary>Before the last cell every model just moves on, so that text needs no call a character.</summary>
        private int PrintRun(byte[] bytes, int from, int to)
        {
            char[] cells = Screen.Cells;
            char[] font = Font;
            byte[] glyphOf = _glyphOf;
            char[] codes = _codes;
            char[] written = _written;
            uint range = _utf8 == null ? 0xE0u : 0x60u;
            int bank = Bank;
            int bankBit = bank << 1;
            int cell = Position;
            int stop = to - from < LastCell - cell ? to : from + LastCell - cell;
            for (int b; from < stop && (uint)((b = bytes[from]) - ' ') < range; from++, cell++)
            {
                char c = written[cell] = font[b + bank];
                cells[cell] = glyphOf[b] == 0 ? c : (char)(Screen.FirstGlyph - 1 + glyphOf[b]);
                codes[cell] = (char)(b | bankBit);
            }

            Screen.Mark(Position, cell);
            Position = cell;
            return from;
        }
    }
}
