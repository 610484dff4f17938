using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Gives the painter the live screen, or that at <c>@begin</c> until <c>@end</c>, or a notice for a silent host.</summary>
    internal sealed class FrameGate
    {
        /// <summary>A field, since a till begins and ends a frame every 45 bytes.</summary>
        internal bool IsHeld;

        private const int LongestHoldUs = 1_000_000;

        private readonly char[] _notice = "Host is silent".ToCharArray();
        private readonly Screen _live;
        private readonly Screen _frozen;
        private readonly Painter _painter;

        /// <summary>0 until the next tick tells the time.</summary>
        private long _endsAt;

        private bool _showsNotice;

        internal FrameGate(Screen live, Module module, Painter painter)
        {
            _live = live;
            _frozen = new Screen(module);
            _painter = painter;
        }

        /// <summary>The copy is what lets a host that goes straight from <c>@end</c> to <c>@begin</c> be painted at all.</summary>
        internal void Begin()
        {
            if (_showsNotice)
            {
                End();
            }

            _live.CopyTo(_frozen);
            _frozen.TakeMarks(_live);
            _painter.Follow(_frozen);
            _endsAt = 0;
            IsHeld = true;
        }

        internal void End()
        {
            if (_showsNotice)
            {
                _frozen.Reset();
            }

            if (IsHeld || _showsNotice)
            {
                _live.TakeMarks(_frozen);
                _painter.Follow(_live);
                IsHeld = _showsNotice = false;
            }
        }

        /// <summary>The picture stays as it is behind the notice, and what was dark stays dark.</summary>
        internal void ShowNotice(bool shows)
        {
            if (shows == _showsNotice)
            {
                return;
            }

            End();
            if (shows)
            {
                _frozen.Reset();
                _frozen.Brightness = _live.Brightness;
                _frozen.On = _live.On;
                System.Array.Copy(_notice, 0, _frozen.Cells, 0, _notice.Length);
                _painter.Follow(_frozen);
                _showsNotice = true;
            }
        }

        internal void Tick(long now, int lagUs)
        {
            if (_endsAt == 0)
            {
                // On a slow line the frame itself takes seconds, and comes in several chunks.
                _endsAt = now + LongestHoldUs + (4L * lagUs);
            }
            else if (now >= _endsAt)
            {
                End();
            }
        }
    }
}
