using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Text that scrolls through a row until something else is written there. Each row can have one.</summary>
    internal sealed class Marquees
    {
        /// <summary>The characters that all marquees together may have. A longest text on every row would take an eighth of the heap.</summary>
        internal const int Capacity = 1024;

        private const int StepUs = 250_000;

        /// <summary>The steps for which new text stands still, so that its start can be read.</summary>
        private const int RestSteps = 1;

        private const int GapCells = 3;

        private readonly Screen _screen;

        /// <summary>The rows' texts, one after the other, and where each starts. One more start marks the end.</summary>
        private readonly char[] _texts = new char[Capacity];

        private readonly int[] _starts;
        private readonly int[] _offsets;

        /// <summary>A bit for each row that scrolls to the right.</summary>
        private int _rightwards;

        private long _stepAt;

        internal Marquees(Screen screen)
        {
            _screen = screen;
            _starts = new int[screen.Height + 1];
            _offsets = new int[screen.Height];
        }

        /// <summary>Starts text on a row. The same text again goes on where it is, as a dashboard needs.</summary>
        /// <returns>False if there is no room for it.</returns>
        internal bool Start(int row, char[] text, int from, int to, bool rightwards = false)
        {
            StopOverwritten();
            _rightwards = rightwards ? _rightwards | (1 << row) : _rightwards & ~(1 << row);
            int length = to - from;
            if (_starts[_offsets.Length] - Length(row) + length > Capacity)
            {
                return false;
            }

            if (length == 0 || !IsShowing(row, text, from, length))
            {
                _stepAt = _starts[_offsets.Length] == 0 ? 0 : _stepAt;
                Resize(row, length);
                Array.Copy(text, from, _texts, _starts[row], length);
                _offsets[row] = -RestSteps;
                Draw(row);
            }

            return true;
        }

        /// <summary>Leaves a row as it stands.</summary>
        internal void Stop(int row)
        {
            if (Length(row) != 0)
            {
                Resize(row, 0);
            }
        }

        /// <returns>Whether anything moved.</returns>
        internal bool Tick(long now)
        {
            if (_starts[_offsets.Length] == 0 || now < _stepAt)
            {
                return false;
            }

            bool isFirst = _stepAt == 0;
            _stepAt = now + StepUs;
            StopOverwritten();
            for (int row = 0; row < _offsets.Length && !isFirst; row++)
            {
                if (Length(row) != 0)
                {
                    _offsets[row] = (_offsets[row] + 1) % Period(row);
                    Draw(row);
                }
            }

            return true;
        }

        private int Length(int row) => _starts[row + 1] - _starts[row];

        private void StopOverwritten()
        {
            int written = _screen.TakeWrittenRows();
            for (int row = 0; row < _offsets.Length; row++)
            {
                if (((written >> row) & 1) != 0)
                {
                    Stop(row);
                }
            }
        }

        private void Resize(int row, int length)
        {
            int next = _starts[row + 1];
            int growth = length - Length(row);
            Array.Copy(_texts, next, _texts, next + growth, _starts[_offsets.Length] - next);
            while (++row < _starts.Length)
            {
                _starts[row] += growth;
            }
        }

        private bool IsShowing(int row, char[] text, int from, int length)
        {
            int start = _starts[row];
            int i = length == Length(row) ? 0 : length + 1;
            while (i < length && _texts[start + i] == text[from + i])
            {
                i++;
            }

            return i == length;
        }

        /// <summary>Short text goes round alone; long text follows itself after a gap.</summary>
        private int Period(int row) => Length(row) + GapCells > _screen.Width ? Length(row) + GapCells : _screen.Width;

        private void Draw(int row)
        {
            int start = _starts[row];
            char[] cells = _screen.Cells;
            int length = Length(row);
            int period = Period(row);
            int at = _offsets[row] <= 0 ? 0 : ((_rightwards >> row) & 1) != 0 ? period - _offsets[row] : _offsets[row];
            for (int cell = row * _screen.Width, end = cell + _screen.Width; cell < end; cell++)
            {
                cells[cell] = at < length ? _texts[start + at] : ' ';
                at = (at + 1) % period;
            }

            // This is the one write that must not stop the marquee.
            _screen.Mark(row * _screen.Width, (row + 1) * _screen.Width);
            _screen.TakeWrittenRows();
        }
    }
}
