using System;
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
        private readonly int _width;
        private readonly int _mostLineEnds;
        private int _row;

        /// <summary>Equal to the width when a wrap is due.</summary>
        private int _column;

        private int _lineEnds;

        /// <summary>Spaces after a full row, which wait like the wrap. A shell's echo may add one before its line end.</summary>
        private int _spaces;

        private int _savedCell;

        internal TextArea(Screen screen)
        {
            _screen = screen;
            _width = screen.Width;
            _mostLineEnds = 2 * screen.Height;
        }

        /// <summary>The line ends that are waiting for the next character.</summary>
        internal int LineEnds => _lineEnds;

        /// <summary>More line ends could not scroll any more away.</summary>
        internal bool HasMostLineEnds => _lineEnds == _mostLineEnds;

        internal bool IsAtTop => _row == 0 && _column == 0 && _lineEnds == 0;

        /// <summary>Takes over what fits of another screen, and goes on as near as it can to where the text stood.</summary>
        internal void ContinueFrom(TextArea other)
        {
            other._screen.CopyWhatFits(_screen);
            bool fits = other._row < _screen.Height;
            MoveTo(fits ? other._row : _screen.Height - 1, other._column < _width ? other._column : _width);
            _lineEnds = fits ? other._lineEnds : 1;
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
            _lineEnds = _spaces = 0;
        }

        /// <summary>Writes <see cref="PlainText"/>, up to the right edge.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int Write(PlainText plain, byte[] bytes, int from, int to)
        {
            if (_lineEnds != 0 || _column == _width)
            {
                // An accent needs no room.
                int b = bytes[from];
                if (b > '~' ? !plain.StartsCell(b) : b == ' ' && HoldSpace())
                {
                    return b == ' ' ? from + 1 : from;
                }

                MakeRoom();
            }

            int start = (_row * _width) + _column;
            int next = plain.Copy(bytes, from, to, _screen.Cells, start, start - _column + _width);
            if (next > from)
            {
                _column += plain.End - start;
                _screen.Mark(start, plain.End);
            }

            return next;
        }

        /// <summary>Writes a tab, an accent or a character.</summary>
        /// <param name="codePoint">What was sent.</param>
        /// <param name="cell">What <see cref="Graphemes"/> makes of it.</param>
        internal void Write(int codePoint, int cell)
        {
            if (codePoint == '\t')
            {
                Tab();
            }
            else if (cell == Graphemes.Mark)
            {
                AddMark(codePoint);
            }
            else if (cell != ' ' || !HoldSpace())
            {
                MakeRoom();
                _screen.Put(_row, _column++, (char)cell);
            }
        }

        /// <summary>Writes characters that each take a cell, and ends the line.</summary>
        internal void WriteLine(char[] text, int from, int to)
        {
            while (from < to)
            {
                if (text[from] == ' ' && HoldSpace())
                {
                    from++;
                    continue;
                }

                MakeRoom();
                int start = (_row * _width) + _column;
                int count = to - from < _width - _column ? to - from : _width - _column;
                Array.Copy(text, from, _screen.Cells, start, count);
                _screen.Mark(start, start + count);
                _column += count;
                from += count;
            }

            EndLine();
        }

        internal void EndLine() => _lineEnds += _lineEnds < _mostLineEnds ? 1 : 0;

        /// <summary>The last few line ends were only parts of one.</summary>
        internal void KeepLineEnds(int count) => _lineEnds = count < _lineEnds ? count : _lineEnds;

        internal void CarriageReturn() => _column = _spaces = 0;

        internal void Tab()
        {
            MakeRoom();
            _column += TabWidth - (_column % TabWidth);
            _column = _column < _width ? _column : _width;
        }

        internal void BackSpace()
        {
            _column -= _column > 0 && _lineEnds == 0 && _spaces == 0 ? 1 : 0;
            _spaces -= _spaces > 0 ? 1 : 0;
        }

        /// <summary>Carries out an ANSI sequence that moves the cursor or erases.</summary>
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
            else if (final == 'u')
            {
                MoveTo(_savedCell / _width, _savedCell % _width);
            }
            else if ((final >= 'A' && final <= 'G') || final == 'd' || final == 's')
            {
                Move(final, first > 0 ? first : 1);
            }
        }

        /// <summary>Puts the cursor where the next character goes, or as near as it can be shown.</summary>
        internal void PlaceCursor()
        {
            int row = _row + _lineEnds;
            int cell = _lineEnds == 0 ? (row * _width) + _column : (row < _screen.Height ? row : _screen.Height - 1) * _width;
            _screen.PlaceCursor(cell < _screen.Cells.Length ? cell : cell - 1);
        }

        /// <summary>Puts an accent on the character before the cursor, if there is such a letter.</summary>
        private void AddMark(int mark)
        {
            if (_column > 0 && _lineEnds == 0 && _spaces == 0)
            {
                int cell = (_row * _width) + _column - 1;
                _screen.Put(_row, _column - 1, Graphemes.AddMark(_screen.Cells[cell], mark));
            }
        }

        private bool HoldSpace()
        {
            bool holds = _column == _width && _lineEnds == 0 && _spaces < _width - 1;
            _spaces += holds ? 1 : 0;
            return holds;
        }

        private void Move(int final, int count)
        {
            // Going up takes waiting line ends back, so that redrawing the last lines scrolls nothing away.
            bool goesUp = final == 'A' || final == 'F';
            if (_lineEnds != 0 && (goesUp ? count < _lineEnds : final == 'D' || (final == 'G' && count == 1)))
            {
                _lineEnds -= goesUp ? count : 0;
                return;
            }

            if (_lineEnds != 0 && !goesUp)
            {
                MakeRoom();
            }

            int row = _row + _lineEnds;
            int column = _lineEnds != 0 ? 0 : _column < _width ? _column : _width - 1;
            if (final == 's')
            {
                _savedCell = (row * _width) + column;
                return;
            }

            row = final switch { 'd' => count - 1, 'A' or 'F' => row - count, 'B' or 'E' => row + count, _ => row };
            column = final switch { 'G' => count - 1, 'C' => column + count, 'D' => column - count, 'E' or 'F' => 0, _ => column };
            MoveTo(Screen.NearestIndex(row + 1, _screen.Height), Screen.NearestIndex(column + 1, _width));
        }

        private void MakeRoom()
        {
            if (_lineEnds == 0 && _column < _width)
            {
                return;
            }

            int column = _lineEnds == 0 ? _spaces : 0;
            do
            {
                if (_row == _screen.Height - 1)
                {
                    _screen.ScrollUp(_screen.Height);
                }
                else
                {
                    _row++;
                    _screen.Blank(_row * _width, (_row + 1) * _width);
                }
            }
            while (--_lineEnds > 0);
            _column = column;
            _lineEnds = _spaces = 0;
        }
    }
}
