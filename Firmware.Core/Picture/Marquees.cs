using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Text that scrolls through a row until something else is written there. Each row can have one.</summary>
    internal sealed class Marquees
    {
        /// <summary>As much as a command can carry.</summary>
        private const int LongestText = 512;

        private const int StepUs = 250_000;

        /// <summary>The steps for which new text stands still, so that its start can be read.</summary>
        private const int RestSteps = 1;

        private const int GapCells = 3;

        private readonly Screen _screen;
        private readonly Row[] _rows;

        /// <summary>A bit for each row that scrolls.</summary>
        private int _running;

        private long _stepAt;

        internal Marquees(Screen screen)
        {
            _screen = screen;
            _rows = new Row[screen.Height];
            for (int row = 0; row < _rows.Length; row++)
            {
                _rows[row] = new Row();
            }
        }

        /// <summary>Starts text on a row. The same text again goes on where it is, as a dashboard needs.</summary>
        internal void Start(int row, char[] text, int from, int to, bool rightwards = false)
        {
            _running &= ~_screen.TakeWrittenRows();
            Row marquee = _rows[row];
            marquee.IsRightwards = rightwards;
            if (IsRunning(row) && marquee.Has(text, from, to))
            {
                return;
            }

            _stepAt = _running == 0 ? 0 : _stepAt;
            _running = from < to ? _running | (1 << row) : _running & ~(1 << row);
            marquee.Length = to - from;
            marquee.Steps = -RestSteps;
            Array.Copy(text, from, marquee.Text, 0, marquee.Length);
            Draw(row);
        }

        /// <summary>Leaves a row as it stands.</summary>
        internal void Stop(int row) => _running &= ~(1 << row);

        /// <returns>Whether anything moved.</returns>
        internal bool Tick(long now)
        {
            if (_running == 0 || now < _stepAt)
            {
                return false;
            }

            bool isFirst = _stepAt == 0;
            _stepAt = now + StepUs;
            _running &= ~_screen.TakeWrittenRows();
            for (int row = 0; row < _rows.Length && !isFirst; row++)
            {
                if (IsRunning(row))
                {
                    _rows[row].Steps = (_rows[row].Steps + 1) % Period(_rows[row]);
                    Draw(row);
                }
            }

            return true;
        }

        private bool IsRunning(int row) => ((_running >> row) & 1) != 0;

        /// <summary>Short text goes round alone; long text follows itself after a gap.</summary>
        private int Period(Row marquee) => marquee.Length + GapCells > _screen.Width ? marquee.Length + GapCells : _screen.Width;

        private void Draw(int row)
        {
            Row marquee = _rows[row];
            int period = Period(marquee);
            int first = marquee.Steps <= 0 ? 0 : marquee.IsRightwards ? period - marquee.Steps : marquee.Steps;
            int start = row * _screen.Width;
            _screen.Blank(start, start + _screen.Width);
            Copy(marquee, first, start, _screen.Width);
            Copy(marquee, 0, start + period - first, _screen.Width - (period - first));

            // This is the one write that must not stop the marquee.
            _screen.TakeWrittenRows();
        }

        private void Copy(Row marquee, int from, int cell, int room)
        {
            int count = marquee.Length - from < room ? marquee.Length - from : room;
            if (count > 0)
            {
                Array.Copy(marquee.Text, from, _screen.Cells, cell, count);
            }
        }

        private sealed class Row
        {
            internal readonly char[] Text = new char[LongestText];
            internal int Length;
            internal int Steps;
            internal bool IsRightwards;

            internal bool Has(char[] text, int from, int to)
            {
                int same = 0;
                while (same < Length && from + same < to && Text[same] == text[from + same])
                {
                    same++;
                }

                return same == Length && same == to - from;
            }
        }
    }
}
