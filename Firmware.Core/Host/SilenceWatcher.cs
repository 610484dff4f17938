namespace VfdFirmware.Core
{
    /// <summary>Knows how long the host has been silent. Every rule that waits for a pause asks here.</summary>
    internal sealed class SilenceWatcher
    {
        /// <summary>After so long, what is half sent will not be finished.</summary>
        private const int SilenceUs = 1_000_000;

        private long _lastByteAt;
        private long _activeAt;
        private int _activeBytes;

        /// <summary>How long the host can be sending before any of it shows, since the bytes come in chunks.</summary>
        internal int LagUs { get; set; }

        /// <summary>How long the line is sure to have been silent, at the last <see cref="Update"/>. It may be negative.</summary>
        internal long QuietUs { get; private set; }

        /// <summary>The same, if polls and the like do not count.</summary>
        internal long InactiveUs => QuietUs + (_lastByteAt - _activeAt);

        internal bool WasEverActive => _activeAt != 0;

        internal bool IsSilent { get; private set; } = true;

        internal void NoteByte(long at)
        {
            _lastByteAt = at;
            IsSilent = false;
        }

        /// <param name="bytes">How many bytes so far were more than polls.</param>
        internal void NoteActivity(int bytes)
        {
            _activeAt = bytes == _activeBytes ? _activeAt : _lastByteAt;
            _activeBytes = bytes;
        }

        /// <param name="silentUntil">The latest time at which the line is sure to have been idle.</param>
        /// <returns>True once for each silence of a second.</returns>
        internal bool Update(long silentUntil)
        {
            QuietUs = silentUntil - _lastByteAt;
            bool begins = !IsSilent && QuietUs >= SilenceUs;
            IsSilent |= begins;
            return begins;
        }
    }
}
