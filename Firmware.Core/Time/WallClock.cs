namespace VfdFirmware.Core
{
    /// <summary>The date and the local time, from the system's clock. Timers never use it, since it can be set.</summary>
    internal sealed class WallClock
    {
        internal const int SecondUs = 1_000_000;

        /// <summary>As of the last <see cref="Tick"/> or change.</summary>
        internal readonly CivilTime Local = new();

        /// <summary>One for all who show a time.</summary>
        internal readonly TimeFormat Format = new();

        /// <summary>The start of 2024. A clock that nobody has set counts from 1970, and would take 54 years to get here.</summary>
        private const long EarliestBelievedSeconds = 1_704_067_200;

        private readonly IBoard _board;
        private PosixZone _zone;
        private long _readAt;

        internal WallClock(IBoard board)
        {
            _board = board;
        }

        /// <summary>This allocates.</summary>
        internal void SetZone(string rule)
        {
            _zone = PosixZone.Parse(rule);
            Update();
        }

        internal void Update() => Read(Local.IsSet);

        internal void Set(long utcSeconds)
        {
            _board.SetTime(utcSeconds);
            Read(true);
        }

        /// <returns>True once in each second, and after a change.</returns>
        internal bool Tick(long now)
        {
            if (now < _readAt)
            {
                return false;
            }

            int intoSecondUs = Read(Local.IsSet);
            _readAt = now + SecondUs - intoSecondUs;
            return true;
        }

        private int Read(bool wasSet)
        {
            _readAt = 0;
            long utcUs = _board.TimeUs;
            if (wasSet || utcUs / SecondUs >= EarliestBelievedSeconds)
            {
                _zone.Localize(utcUs / SecondUs, Local);
            }

            return (int)(utcUs % SecondUs);
        }
    }
}
