using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Between <c>@begin</c> and <c>@end</c>, the host's picture is the screen as it was at <c>@begin</c>.</summary>
    internal sealed class FrameGate
    {
        /// <summary>A field, since a till begins and ends a frame every 45 bytes.</summary>
        internal bool IsHeld;

        private const int LongestHoldUs = 1_000_000;

        private readonly Screen _live;
        private readonly Screen _frozen;
        private readonly PictureChoice _choice;

        /// <summary>0 until the next tick tells the time.</summary>
        private long _endsAt;

        internal FrameGate(Screen live, PictureChoice choice)
        {
            _live = live;
            _frozen = new Screen(live.Width, live.Height);
            _choice = choice;
        }

        /// <summary>The copy is what lets a host that goes straight from <c>@end</c> to <c>@begin</c> be painted at all.</summary>
        internal void Begin()
        {
            _live.CopyTo(_frozen);
            _frozen.TakeMarks(_live);
            _choice.Follow(_frozen);
            _endsAt = 0;
            IsHeld = true;
        }

        internal void End()
        {
            if (IsHeld)
            {
                _live.TakeMarks(_frozen);
                _choice.Follow(_live);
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
