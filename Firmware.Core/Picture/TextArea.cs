using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// The screen as a small terminal. A line end or a wrap takes effect only when the next character comes,
    /// so four lines fill four rows, and a line exactly as wide as the display takes one.
    /// </summary>
    internal sealed class TextArea
    {
        private const int TabWidth = 4;

        private readonly Screen _screen;
        private readonly PlainText _plain = new();
        private readonly int _width;
        private int _row;

        /// <summary>Equal to the width when a wrap is due.</summary>
        private int _column;

        private int _lineEnds;

        internal TextArea(Screen screen)
        {
            _screen = screen;
            _width = screen.Width;
        }

        internal void Clear()
        {
            _screen.Clear();
            MoveTo(0, 0);
        }

        internal void MoveTo(int row, int column)
        {
            _row = row;
            _column = column;
            _lineEnds = 0;
        }

        /// <summary>Writes <see cref="PlainText"/>, up to the right edge.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int Write(byte[] bytes, int from, int to)
        {
            if (_lineEnds != 0 || _column == _width)
            {
                // An accent needs no room.
                if (bytes[from] > '~' && !PlainText.StartsCell(bytes[from]))
                {
                    return from;
                }

                MakeRoom();
            }

            int start = (_row * _width) + _column;
            int next = _plain.Copy(bytes, from, to, _screen.Cells, start, start - _column + _width);
            if (next > from)
            {
                _column += _plain.End - start;
                _screen.Mark(start, _plain.End);
            }

            return next;
        }

        internal void Write(char c)
        {
            MakeRoom();
            _screen.Put(_row, _column++, c);
        }

        /// <summary>Puts an accent on the character before the cursor, if there is such a letter.</summary>
        internal void AddMark(int mark)
        {
            if (_column > 0 && _lineEnds == 0)
            {
                char composed = Characters.Compose(_screen.Cells[(_row * _width) + _column - 1], mark);
                if (composed != Characters.None)
                {
                    _screen.Put(_row, _column - 1, composed);
                }
            }
        }

        internal void EndLine()
        {
            // More than this could not scroll any more away.
            if (_lineEnds < 2 * _screen.Height)
            {
                _lineEnds++;
            }
        }

        internal void Tab()
        {
            MakeRoom();
            _column += TabWidth - (_column % TabWidth);
            _column = _column < _width ? _column : _width;
        }

        internal void BackSpace() => _column -= _column > 0 && _lineEnds == 0 ? 1 : 0;

        /// <summary>Carries out ANSI's H (or f), J or K.</summary>
        internal void Control(int final, int first, int second)
        {
            if (final == 'H' || final == 'f')
            {
                MoveTo(Screen.NearestIndex(first, _screen.Height), Screen.NearestIndex(second, _width));
            }
            else if ((final == 'J' || final == 'K') && first <= 2)
            {
                // After a line end they act on the line to come, but do not scroll to make room for it.
                int size = _screen.Cells.Length;
                int rowStart = (_row + _lineEnds) * _width;
                int cursor = rowStart + (_lineEnds == 0 ? _column : 0);
                int from = first == 0 ? cursor : final == 'J' ? 0 : rowStart;
                int rowEnd = rowStart + _width;
                int to = first == 1 ? (cursor < rowEnd ? cursor + 1 : rowEnd) : final == 'J' ? size : rowEnd;
                _screen.Blank(from, to < size ? to : size);
            }
        }

        /// <summary>Puts the cursor where the next character goes, or as near as it can be shown.</summary>
        internal void PlaceCursor()
        {
            int row = _row + _lineEnds;
            int cell = _lineEnds == 0 ? (row * _width) + _column : (row < _screen.Height ? row : _screen.Height - 1) * _width;
            _screen.PlaceCursor(cell < _screen.Cells.Length ? cell : cell - 1);
        }

        private void MakeRoom()
        {
            if (_lineEnds == 0 && _column < _width)
            {
                return;
            }

            do
            {
                if (_row == _screen.Height - 1)
                {
                    _screen.ScrollUp();
                }
                else
                {
                    _row++;
                    _screen.Blank(_row * _width, (_row + 1) * _width);
                }
            }
            while (--_lineEnds > 0);
            _column = _lineEnds = 0;
        }
    }
}
