using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Between <c>@begin</c> and <c>@end</c>, gives the painter the screen as it was at <c>@begin</c>.</summary>
    internal sealed class FrameGate
    {
        private const int LongestHoldUs = 1_000_000;

        private readonly Screen _live;
        private readonly Screen _frozen;
        private readonly Painter _painter;

        /// <summary>0 until the next tick tells the time.</summary>
        private long _endsAt;

        internal FrameGate(Screen live, Module module, Painter painter)
        {
            _live = live;
            _frozen = new Screen(module);
            _painter = painter;
        }

        internal bool IsHeld { get; private set; }

        /// <summary>The copy is what lets a host that goes straight from <c>@end</c> to <c>@begin</c> be painted at all.</summary>
        internal void Begin()
        {
            End();
            _live.CopyTo(_frozen);
            _frozen.TakeMarks(_live);
            _painter.Follow(_frozen);
            _endsAt = 0;
            IsHeld = true;
        }

        internal void End()
        {
            if (IsHeld)
            {
                _live.TakeMarks(_frozen);
                _painter.Follow(_live);
                IsHeld = false;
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
