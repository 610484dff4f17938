using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The clock at the bottom right, which goes on counting while it is hidden.</summary>
    internal sealed class TillClock
    {
        /// <summary>A field, since every command looks at it.</summary>
        internal bool IsShown;

        private const int SecondUs = 1_000_000;

        private readonly Screen _screen;
        private readonly IdleWatch _idle;
        private readonly CivilTime _time = new();
        private readonly TimeFormat _text;
        private readonly char[] _format;
        private readonly int _start;

        /// <summary>0 until the next tick tells the time.</summary>
        private long _countAt;

        /// <summary>It has 24 hours with seconds, or 12 without.</summary>
        internal TillClock(Display display, bool hasSeconds)
        {
            _screen = display.Screen;
            _idle = display.Idle;
            _text = display.Time.Format;
            _format = (hasSeconds ? "%H:%M:%S" : "%I:%M").ToCharArray();
            _start = _screen.Cells.Length - _format.Length;
            Set(0, 0);
        }

        internal void Set(int hours, int minutes)
        {
            _time.Set(((hours * 60) + minutes) * 60, 0, null);
            _countAt = 0;
        }

        internal void Show()
        {
            IsShown = true;
            _text.Write(_format, 0, _format.Length, _time);
            Array.Copy(_text.Text, 0, _screen.Cells, _start, _text.Length);
            _screen.Mark(_start, _screen.Cells.Length);
        }

        internal void Hide()
        {
            if (IsShown)
            {
                IsShown = false;
                _screen.Blank(_start, _screen.Cells.Length);
            }
        }

        /// <summary>Its counting is no activity, so it does not keep an idle display awake.</summary>
        internal void Tick(long now)
        {
            if (now < _countAt)
            {
                return;
            }

            bool wasJustSet = _countAt == 0;
            _time.Set(_time.Utc + (wasJustSet ? 0 : 1), 0, null);
            _countAt = (wasJustSet ? now : _countAt) + SecondUs;
            if (IsShown)
            {
                long before = _screen.Fingerprint();
                Show();
                _idle.Ignore(_screen.Fingerprint() - before);
            }
        }
    }
}
