using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>What happens at an edge.</summary>
    internal enum EdgeMode
    {
        Overwrite,
        ScrollVertically,
        ScrollHorizontally,
    }

    /// <summary>A till display's cursor, within the screen or a window of it. A character moves it at once, so the wrap does not wait.</summary>
    internal sealed class TillCursor
    {
        internal EdgeMode Mode;

        private readonly Screen _screen;
        private readonly int _width;

        /// <summary>A run of text at the indexes of its cells, ended by a NUL. The loop over it needs no offset and no bound, and so is a quarter shorter.</summary>
        private readonly byte[] _codes;

        // The window: its first and last column and row.
        private int _left;
        private int _right;
        private int _top;
        private int _bottom;

        private int _row;
        private int _column;

        /// <summary>Whether a character has filled the last cell, so that in horizontal mode the next one pushes the row along.</summary>
        private bool _isFilled;

        internal TillCursor(Screen screen)
        {
            _screen = screen;
            _width = screen.Width;
            _codes = new byte[screen.Cells.Length + 1];
        }

        internal int Row => _row;

        internal int Column => _column;

        internal int Cell => (_row * _width) + _column;

        /// <summary>The cursor stays if it is inside, and otherwise goes to the window's start.</summary>
        internal void KeepWithin(int left, int top, int right, int bottom)
        {
            _isFilled &= right == _right;
            _left = left;
            _top = top;
            _right = right;
            _bottom = bottom;
            if (_column < left || _column > right || _row < top || _row > bottom)
            {
                Home();
            }
        }

        internal void MoveTo(int row, int column)
        {
            _row = row;
            _column = column;
            _isFilled = false;
        }

        /// <summary>Like all that comes with every frame, it spares the call of <see cref="MoveTo"/>.</summary>
        internal void Home()
        {
            _row = _top;
            _column = _left;
            _isFilled = false;
        }

        internal void ToRowStart() => MoveTo(_row, _left);

        internal void ToRowEnd() => MoveTo(_row, _right);

        internal void ToLastCell() => MoveTo(_bottom, _right);

        /// <param name="step">1 for right, or -1 for left.</param>
        internal void MoveAcross(int step)
        {
            _isFilled = false;
            if (_column != (step > 0 ? _right : _left))
            {
                _column += step;
            }
            else if (Mode == EdgeMode.ScrollHorizontally)
            {
                ShiftRow(step);
            }
            else
            {
                _column = step > 0 ? _left : _right;
                MoveDown(step);
            }
        }

        /// <param name="step">1 for down, or -1 for up.</param>
        internal void MoveDown(int step)
        {
            int first = step > 0 ? _top : _bottom;
            if (_row != (step > 0 ? _bottom : _top))
            {
                MoveTo(_row + step, _column);
            }
            else if (Mode == EdgeMode.Overwrite)
            {
                _row = first;
            }
            else if (Mode == EdgeMode.ScrollVertically)
            {
                for (int row = first; row != _row; row += step)
                {
                    int start = (row * _width) + _left;
                    Array.Copy(_screen.Cells, start + (step * _width), _screen.Cells, start, _right - _left + 1);
                    _screen.Mark(start, start + _right - _left + 1);
                }

                BlankRow(_row);
            }
        }

        internal void Print(char c)
        {
            if (_isFilled && Mode == EdgeMode.ScrollHorizontally)
            {
                ShiftRow(1);
            }

            _screen.Put(_row, _column, c);
            if (_column == _right && Mode == EdgeMode.ScrollHorizontally)
            {
                _isFilled = true;
            }
            else
            {
                MoveAcross(1);
            }
        }

        /// <summary>
        /// Prints the codes that the font knows, as far as the screen's end. In horizontal mode it stops before the row's last cell, and only there
        /// does it keep to a window.
        /// </summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int PrintRun(char[] font, byte[] bytes, int from, int to)
        {
            char[] cells = _screen.Cells;
            byte[] codes = _codes;
            int start = (_row * _width) + _column;
            int room = Mode == EdgeMode.ScrollHorizontally ? _right - _column : cells.Length - start;
            int count = to - from < room ? to - from : room;
            Array.Copy(bytes, from, codes, start, count);
            codes[start + count] = 0;
            int end = start;
            for (char c; (c = font[codes[end]]) != Characters.None; end++)
            {
                cells[end] = c;
            }

            if (end > start)
            {
                _screen.Mark(start, end);
                _column = end % _width;
                _isFilled = false;
                if ((_row = end / _width) > _bottom)
                {
                    _row = _bottom;
                    MoveDown(1);
                }
            }

            return from + end - start;
        }

        /// <summary>Blanks the window or the cursor's row of it, and goes to the start of that.</summary>
        /// <returns>The number of cells.</returns>
        internal int Clear(bool onlyTheRow)
        {
            int last = onlyTheRow ? _row : _bottom;
            _row = onlyTheRow ? _row : _top;
            _column = _left;
            _isFilled = false;
            int count = (last - _row + 1) * (_right - _left + 1);
            if (count == _screen.Cells.Length)
            {
                _screen.Clear();
            }
            else
            {
                for (int row = _row; row <= last; row++)
                {
                    BlankRow(row);
                }
            }

            return count;
        }

        private void BlankRow(int row) => _screen.Blank((row * _width) + _left, (row * _width) + _right + 1);

        /// <summary>Moves the row against the step, and blanks the cursor's cell.</summary>
        private void ShiftRow(int step)
        {
            int start = (_row * _width) + _left;
            Array.Copy(_screen.Cells, step > 0 ? start + 1 : start, _screen.Cells, step > 0 ? start : start + 1, _right - _left);
            _screen.Cells[Cell] = ' ';
            _screen.Mark(start, start + _right - _left + 1);
        }
    }
}
