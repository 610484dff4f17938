namespace VfdFirmware.Core
{
    /// <summary>
    /// Says when to collect garbage. The runtime would do that when the heap is full, which is deep in some call, and can
    /// crash there. It does not tell how full the heap is without collecting, so all that allocates is reported here.
    /// </summary>
    internal sealed class HeapWatch
    {
        /// <summary>What one <c>GpioPin.Read()</c> leaves behind.</summary>
        internal const int ReadBytes = 48;

        /// <summary>And one <see cref="IUart.Realign"/>, which ends in an exception.</summary>
        internal const int RealignBytes = 360;

        /// <summary>After so many reads in one turn, the driver polls only when the module should be ready.</summary>
        internal const int EagerReads = 16;

        /// <summary>What a turn takes unseen: up to 6 KB of stack frames, which the runtime keeps until it collects, and the reads that it has yet to report.</summary>
        private const int TurnBytes = 8192;

        /// <summary>With PSRAM far more is free, but a collection has to walk all the garbage.</summary>
        private const int MostGarbage = 8192;

        /// <summary>For what nobody reports, such as the events of a bouncing BOOT button.</summary>
        private const long LongestGapUs = 600_000_000;

        private int _garbage;
        private int _limit;
        private long _collectAt;

        /// <summary>The free bytes after the last collection.</summary>
        internal int FreeBytes { get; private set; }

        internal bool IsDue { get; private set; }

        /// <summary>Something has allocated freely.</summary>
        internal void Demand() => IsDue = true;

        /// <summary>Whether so much more could stay live, and leave a turn its room.</summary>
        internal bool CanSpare(int bytes) => FreeBytes - bytes >= TurnBytes;

        internal void NoteGarbage(int bytes)
        {
            _garbage += bytes;
            IsDue |= _garbage >= _limit;
        }

        /// <summary>A turn parses or paints. Without a turn's room, even its stack frames must go before the next.</summary>
        internal void NoteWork() => IsDue |= _limit == 0;

        /// <summary>The loop has nothing to do, so a collection now saves one in the middle of a frame.</summary>
        internal void NoteQuiet(long now)
        {
            if (_collectAt == 0)
            {
                _collectAt = now + LongestGapUs;
            }

            IsDue |= _garbage > _limit / 2 || now >= _collectAt;
        }

        /// <summary>Garbage may take a quarter of what is free, but not a turn's room.</summary>
        internal void NoteCollected(int freeBytes)
        {
            FreeBytes = freeBytes;
            int share = freeBytes / 4 < MostGarbage ? freeBytes / 4 : MostGarbage;
            int spare = freeBytes > TurnBytes ? freeBytes - TurnBytes : 0;
            _limit = share < spare ? share : spare;
            _garbage = 0;
            _collectAt = 0;
            IsDue = false;
        }
    }
}
