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

        private int _seconds;

        /// <summary>0 until the next tick tells the time.</summary>
        private long _countAt;

        internal TillClock(Screen screen, bool hasSeconds)
        {
            _screen = screen;
            _hasSeconds = hasSeconds;
        }

        private int Start => _screen.Cells.Length - (_hasSeconds ? 8 : 5);

        internal void Set(int hours, int minutes)
        {
            _seconds = ((hours * 60) + minutes) * 60;
            _countAt = 0;
        }

        internal void Show()
        {
            IsShown = true;
            int hours = _seconds / 3600;
            int at = Start;
            Draw(at, _hasSeconds ? hours : ((hours + 11) % 12) + 1);
            _screen.Cells[at + 2] = ':';
            Draw(at + 3, _seconds / 60 % 60);
            if (_hasSeconds)
            {
                _screen.Cells[at + 5] = ':';
                Draw(at + 6, _seconds % 60);
            }

            _screen.Mark(at, _screen.Cells.Length);
        }

        internal void Hide()
        {
            if (IsShown)
            {
                IsShown = false;
                _screen.Blank(Start, _screen.Cells.Length);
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

        private void Draw(int at, int number)
        {
            _screen.Cells[at] = (char)('0' + (number / 10));
            _screen.Cells[at + 1] = (char)('0' + (number % 10));
        }
    }
}
