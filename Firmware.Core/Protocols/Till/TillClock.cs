using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The clock at the bottom right, which goes on counting while it is hidden.</summary>
    internal sealed class TillClock
    {
        /// <summary>A field, since every command looks at it.</summary>
        internal bool IsShown;

        private const int SecondUs = 1_000_000;
        private const int DaySeconds = 86_400;

        private readonly Screen _screen;

        /// <summary>24 hours with seconds, or 12 without.</summary>
        private readonly bool _hasSeconds;

        private readonly int _start;

        private int _seconds;

        /// <summary>0 until the next tick tells the time.</summary>
        private long _countAt;

        internal TillClock(Screen screen, bool hasSeconds)
        {
            _screen = screen;
            _hasSeconds = hasSeconds;
            _start = screen.Cells.Length - (hasSeconds ? 8 : 5);
        }

        internal void Set(int hours, int minutes)
        {
            _seconds = ((hours * 60) + minutes) * 60;
            _countAt = 0;
        }

        internal void Show()
        {
            IsShown = true;
            int hours = _seconds / 3600;
            hours = _hasSeconds ? hours : ((hours + 11) % 12) + 1;
            char[] cells = _screen.Cells;
            int at = _start;
            cells[at] = (char)('0' + (hours / 10));
            cells[at + 1] = (char)('0' + (hours % 10));
            cells[at + 2] = ':';
            cells[at + 3] = (char)('0' + (_seconds / 600 % 6));
            cells[at + 4] = (char)('0' + (_seconds / 60 % 10));
            if (_hasSeconds)
            {
                cells[at + 5] = ':';
                cells[at + 6] = (char)('0' + (_seconds / 10 % 6));
                cells[at + 7] = (char)('0' + (_seconds % 10));
            }

            _screen.Mark(at, cells.Length);
        }

        internal void Hide()
        {
            if (IsShown)
            {
                IsShown = false;
                _screen.Blank(_start, _screen.Cells.Length);
            }
        }

        /// <returns>Whether it drew.</returns>
        internal bool Tick(long now)
        {
            if (now < _countAt)
            {
                return false;
            }

            bool wasJustSet = _countAt == 0;
            _seconds = wasJustSet ? _seconds : (_seconds + 1) % DaySeconds;
            _countAt = (wasJustSet ? now : _countAt) + SecondUs;
            if (IsShown)
            {
                Show();
            }

            return IsShown;
        }
    }
}
