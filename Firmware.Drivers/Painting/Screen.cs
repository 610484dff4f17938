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

        /// <summary>As many as the largest module has cells.</summary>
        internal static readonly char[] Blanks = new string(' ', 80).ToCharArray();

        // Fields, not properties: the parsers use them per byte, and a getter costs six times a field.
        internal readonly char[] Cells;
        internal readonly long[] Glyphs = new long[GlyphCount];
        internal readonly int Width;
        internal readonly int Height;

        private const int DefaultBlinkMs = 600;

        private int _dirtyFrom;
        private int _dirtyTo;
        private int _writtenRows;
        private bool _restyled;
        private int _cursorCell;
        private int _brightness = 100;
        private bool _on = true;
        private CursorStyle _cursor;
        private int _blinkMs = DefaultBlinkMs;

        /// <summary>Creates a blank screen of a module's size.</summary>
        /// <param name="module">The module that it is for.</param>
        public Screen(Module module)
            : this(module.Columns, module.Rows)
        {
        }

        internal Screen(int columns, int rows)
        {
            Width = columns;
            Height = rows;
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
                _restyled |= value != _brightness;
                _brightness = value;
            }
        }

        /// <summary>Gets or sets whether the picture shows. Turning it off keeps the picture.</summary>
        public bool On
        {
            get => _on;
            set
            {
                _restyled |= value != _on;
                _on = value;
            }
        }

        /// <summary>Gets or sets the cursor's style.</summary>
        public CursorStyle Cursor
        {
            get => _cursor;
            set
            {
                _restyled |= value != _cursor;
                _cursor = value;
            }
        }

        /// <summary>Whether anything was edited since the marks were last cleared.</summary>
        internal bool IsDirty => _dirtyTo != 0 || _restyled;

        /// <summary>The span of cells that holds every edit. Without any, its end is 0.</summary>
        internal int DirtyFrom => _dirtyFrom;

        internal int DirtyTo => _dirtyTo;

        /// <summary>Whether anything but a cell was edited.</summary>
        internal bool IsRestyled => _restyled;

        internal int CursorCell => _cursorCell;

        /// <summary>The cursor's blink time, which only the T series can vary.</summary>
        internal int BlinkMs
        {
            get => _blinkMs;
            set
            {
                _restyled |= value != _blinkMs;
                _blinkMs = value;
            }
        }

        /// <summary>Blanks every cell.</summary>
        public void Clear()
        {
            Array.Copy(Blanks, 0, Cells, 0, Cells.Length);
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
                _restyled = true;
            }
        }

        internal void PlaceCursor(int cell)
        {
            if (_cursor != CursorStyle.Off && cell != _cursorCell)
            {
                _restyled = true;
            }

            _cursorCell = cell;
        }

        /// <summary>Notes an edit of the cells from one index up to, but not including, another. There must be at least one.</summary>
        internal void Mark(int from, int to)
        {
            _writtenRows |= (2 << ((to - 1) / Width)) - (1 << (from / Width));
            if (from < _dirtyFrom || _dirtyTo == 0)
            {
                _dirtyFrom = from;
            }

            if (to > _dirtyTo)
            {
                _dirtyTo = to;
            }
        }

        internal void MarkAll()
        {
            _writtenRows = -1;
            _dirtyFrom = 0;
            _dirtyTo = Cells.Length;
        }

        /// <summary>Takes over another screen's marks for the painter.</summary>
        internal void TakeMarks(Screen other)
        {
            if (other._dirtyTo != 0)
            {
                _dirtyFrom = _dirtyTo == 0 || other._dirtyFrom < _dirtyFrom ? other._dirtyFrom : _dirtyFrom;
                _dirtyTo = other._dirtyTo > _dirtyTo ? other._dirtyTo : _dirtyTo;
            }

            _restyled |= other._restyled;
            other._dirtyTo = 0;
            other._restyled = false;
        }

        /// <summary>The painter has seen every edit so far.</summary>
        internal void ClearMarks()
        {
            _dirtyTo = 0;
            _restyled = false;
        }

        /// <summary>For a second reader, which goes at its own pace.</summary>
        /// <returns>A bit for each row that was written since the last call.</returns>
        internal int TakeWrittenRows()
        {
            int rows = _writtenRows;
            _writtenRows = 0;
            return rows;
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
                Array.Copy(Blanks, 0, Cells, from, to - from);
                Mark(from, to);
            }
        }

        /// <summary>Replaces a row by text, which is cut at the right edge.</summary>
        internal void ReplaceRow(int row, char[] text, int from, int to, Alignment alignment)
        {
            int start = row * Width;
            int spare = to - from < Width ? Width - (to - from) : 0;
            if (spare != 0)
            {
                Array.Copy(Blanks, 0, Cells, start, Width);
            }

            Array.Copy(text, from, Cells, start + (spare * (int)alignment / 2), Width - spare);
            Mark(start, start + Width);
        }

        internal bool IsBlank()
        {
            int cell = 0;
            while (cell < Cells.Length && Cells[cell] == ' ')
            {
                cell++;
            }

            return cell == Cells.Length;
        }

        /// <summary>Scrolls so many rows from the top, and blanks the last of them.</summary>
        internal void ScrollUp(int rows)
        {
            int kept = (rows - 1) * Width;
            Array.Copy(Cells, Width, Cells, 0, kept);
            Array.Copy(Blanks, 0, Cells, kept, Width);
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
            _cursorCell = 0;
            _restyled = true;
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
            other._cursorCell = _cursorCell;
        }

        /// <summary>Copies the picture to a new screen of any size.</summary>
        internal void CopyWhatFits(Screen other)
        {
            CopyCellsThatFit(other.Cells, other.Width);
            Array.Copy(Glyphs, 0, other.Glyphs, 0, GlyphCount);
            other.Brightness = _brightness;
            other.On = _on;
            other.Cursor = _cursor;
        }

        /// <summary>Copies the cells to the top left of rows of any width and number.</summary>
        internal void CopyCellsThatFit(char[] cells, int width)
        {
            for (int row = 0; row < Height && row * width < cells.Length; row++)
            {
                Array.Copy(Cells, row * Width, cells, row * width, Width < width ? Width : width);
            }
        }

        /// <summary>A hash of what a person would see: glyphs that no cell shows do not count, nor the place of a hidden cursor.</summary>
        internal long Fingerprint()
        {
            // It is odd, so a change of any one cell changes the sum.
            const long Factor = 0x5851F42D4C957F2D;
            long sum = _brightness | (_on ? 0x80 : 0) | (_cursor == CursorStyle.Off ? 0 : ((int)_cursor << 8) | (_cursorCell << 16));
            foreach (char c in Cells)
            {
                sum = unchecked((sum * Factor) + ((uint)(c - FirstGlyph) < GlyphCount ? (Glyphs[c - FirstGlyph] << 16) + c : c));
            }

            return sum;
        }

        private void CheckPosition(int row, int column)
        {
            Require.InRange(row, 0, Height - 1, nameof(row));
            Require.InRange(column, 0, Width - 1, nameof(column));
        }
    }
}
