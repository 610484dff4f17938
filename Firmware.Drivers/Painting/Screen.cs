using System;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// The picture wanted: Unicode cells, cursor, brightness and user glyphs. Editing it touches no
    /// hardware; a <see cref="Painter"/> makes the glass match. Rows and columns count from 0.
    /// </summary>
    public sealed class Screen
    {
        /// <summary>The character that shows user glyph 0. Glyph N is this plus N.</summary>
        public const char FirstGlyph = '\uE000';

        /// <summary>The number of user glyphs, whatever the module has slots for.</summary>
        public const int GlyphCount = 16;

        // Fields, not properties: the parsers use them per byte, and a getter costs six times a field.
        internal readonly char[] Cells;
        internal readonly long[] Glyphs = new long[GlyphCount];
        internal readonly int Width;
        internal readonly int Height;

        /// <summary>The span of cells that holds every edit since the painter last looked. Without any, its end is 0.</summary>
        internal int DirtyFrom;

        internal int DirtyTo;

        /// <summary>Whether anything but a cell was edited since the painter last looked.</summary>
        internal bool Restyled;

        /// <summary>A bit for each row that was written, for a second reader that clears them at its own pace.</summary>
        internal int Touched;

        internal int CursorCell;

        private const int DefaultBlinkMs = 600;

        /// <summary>As many as the largest module has cells.</summary>
        private static readonly char[] s_blanks = new string(' ', 80).ToCharArray();

        private int _brightness = 100;
        private bool _on = true;
        private CursorStyle _cursor;
        private int _blinkMs = DefaultBlinkMs;

        /// <summary>Creates a blank screen of a module's size.</summary>
        /// <param name="module">The module that it is for.</param>
        public Screen(Module module)
        {
            Width = module.Columns;
            Height = module.Rows;
            Cells = new char[Width * Height];
            Clear();
        }

        /// <summary>Gets or sets the brightness in percent. A module shows its nearest level; 0 is dark.</summary>
        public int Brightness
        {
            get => _brightness;
            set
            {
                value = value < 0 ? 0 : value > 100 ? 100 : value;
                Restyled |= value != _brightness;
                _brightness = value;
            }
        }

        /// <summary>Gets or sets whether the picture shows. Turning it off keeps the picture.</summary>
        public bool On
        {
            get => _on;
            set
            {
                Restyled |= value != _on;
                _on = value;
            }
        }

        /// <summary>Gets or sets the cursor's style.</summary>
        public CursorStyle Cursor
        {
            get => _cursor;
            set
            {
                Restyled |= value != _cursor;
                _cursor = value;
            }
        }

        internal bool IsDirty => DirtyTo != 0 || Restyled;

        /// <summary>The cursor's blink time, which only the T series can vary.</summary>
        internal int BlinkMs
        {
            get => _blinkMs;
            set
            {
                Restyled |= value != _blinkMs;
                _blinkMs = value;
            }
        }

        /// <summary>Blanks every cell.</summary>
        public void Clear()
        {
            Array.Copy(s_blanks, 0, Cells, 0, Cells.Length);
            MarkAll();
        }

        /// <summary>Overwrites cells with text, which is cut at the right edge.</summary>
        /// <param name="row">The row.</param>
        /// <param name="column">The column of the first character.</param>
        /// <param name="text">The text. Each UTF-16 unit takes a cell; control characters show as '?'.</param>
        public void Write(int row, int column, string text)
        {
            CheckPosition(row, column);
            int length = text.Length;
            for (int i = 0; i < length && column + i < Width; i++)
            {
                Cells[(row * Width) + column + i] = text[i];
            }

            Mark(row * Width, (row + 1) * Width);
        }

        /// <summary>Reads a row back.</summary>
        /// <param name="row">The row.</param>
        /// <returns>Its cells, blanks included.</returns>
        public string GetRow(int row)
        {
            CheckPosition(row, 0);
            return new string(Cells, row * Width, Width);
        }

        /// <summary>Moves the cursor.</summary>
        /// <param name="row">The row.</param>
        /// <param name="column">The column.</param>
        public void MoveCursor(int row, int column)
        {
            CheckPosition(row, column);
            PlaceCursor((row * Width) + column);
        }

        /// <summary>Defines a user glyph. Cells that already show it follow.</summary>
        /// <param name="glyph">Its number, from 0 to 15.</param>
        /// <param name="rows">Seven rows, top first; bit 4 is the leftmost dot.</param>
        public void DefineGlyph(int glyph, byte[] rows)
        {
            Require.InRange(glyph, 0, GlyphCount - 1, nameof(glyph));
            SetGlyph(glyph, Shape.FromArgument(rows));
        }

        /// <summary>Turns a host's row or column, which counts from 1, into the nearest index that exists.</summary>
        internal static int NearestIndex(int number, int count) => number < 1 ? 0 : number > count ? count - 1 : number - 1;

        internal void SetGlyph(int glyph, long shape)
        {
            if (Glyphs[glyph] != shape)
            {
                Glyphs[glyph] = shape;
                Restyled = true;
            }
        }

        internal void PlaceCursor(int cell)
        {
            if (_cursor != CursorStyle.Off && cell != CursorCell)
            {
                Restyled = true;
            }

            CursorCell = cell;
        }

        /// <summary>Notes an edit of the cells from one index up to, but not including, another. There must be at least one.</summary>
        internal void Mark(int from, int to)
        {
            Touched |= (2 << ((to - 1) / Width)) - (1 << (from / Width));
            if (from < DirtyFrom || DirtyTo == 0)
            {
                DirtyFrom = from;
            }

            if (to > DirtyTo)
            {
                DirtyTo = to;
            }
        }

        internal void MarkAll()
        {
            Touched = -1;
            DirtyFrom = 0;
            DirtyTo = Cells.Length;
        }

        /// <summary>Takes over another screen's marks for the painter.</summary>
        internal void TakeMarks(Screen other)
        {
            int touched = Touched;
            if (other.DirtyTo != 0)
            {
                Mark(other.DirtyFrom, other.DirtyTo);
            }

            Touched = touched;
            Restyled |= other.Restyled;
            other.DirtyTo = 0;
            other.Restyled = false;
        }

        /// <summary>Sets one cell, unless it lies beyond the right edge.</summary>
        internal void Put(int row, int column, char character)
        {
            if (column < Width)
            {
                int cell = (row * Width) + column;
                Cells[cell] = character;
                Mark(cell, cell + 1);
            }
        }

        /// <summary>Blanks the cells from one index up to, but not including, another.</summary>
        internal void Blank(int from, int to)
        {
            if (from < to)
            {
                Array.Copy(s_blanks, 0, Cells, from, to - from);
                Mark(from, to);
            }
        }

        internal void ScrollUp()
        {
            int kept = Cells.Length - Width;
            Array.Copy(Cells, Width, Cells, 0, kept);
            Array.Copy(s_blanks, 0, Cells, kept, Width);
            MarkAll();
        }

        /// <summary>Goes back to the state of a new screen.</summary>
        internal void Reset()
        {
            Clear();
            Array.Clear(Glyphs, 0, GlyphCount);
            _brightness = 100;
            _on = true;
            _cursor = CursorStyle.Off;
            _blinkMs = DefaultBlinkMs;
            CursorCell = 0;
            Restyled = true;
        }

        /// <summary>Copies the picture, but not the marks.</summary>
        internal void CopyTo(Screen other)
        {
            Array.Copy(Cells, 0, other.Cells, 0, Cells.Length);
            Array.Copy(Glyphs, 0, other.Glyphs, 0, GlyphCount);
            other._brightness = _brightness;
            other._on = _on;
            other._cursor = _cursor;
            other._blinkMs = _blinkMs;
            other.CursorCell = CursorCell;
        }

        /// <summary>Whether a person would see the same: glyphs that no cell shows do not count.</summary>
        internal bool LooksLike(Screen other)
        {
            char[] mine = Cells;
            char[] theirs = other.Cells;
            for (int i = 0; i < mine.Length; i++)
            {
                int glyph = mine[i] - FirstGlyph;
                if (mine[i] != theirs[i] || (glyph >= 0 && glyph < GlyphCount && Glyphs[glyph] != other.Glyphs[glyph]))
                {
                    return false;
                }
            }

            return _brightness == other._brightness && _on == other._on && _cursor == other._cursor
                && (_cursor == CursorStyle.Off || CursorCell == other.CursorCell);
        }

        private void CheckPosition(int row, int column)
        {
            Require.InRange(row, 0, Height - 1, nameof(row));
            Require.InRange(column, 0, Width - 1, nameof(column));
        }
    }
}
