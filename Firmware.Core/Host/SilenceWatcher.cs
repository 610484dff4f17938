namespace VfdFirmware.Core
{
    /// <summary>Knows how long the host has been silent. Every rule that waits for a pause asks here.</summary>
    internal sealed class SilenceWatcher
    {
        /// <summary>After so long, what is half sent will not be finished.</summary>
        private const int SilenceUs = 1_000_000;

        private long _lastByteAt;

        /// <summary>How long the host can be sending before any of it shows, since the bytes come in chunks.</summary>
        internal int LagUs { get; set; }

        /// <summary>How long the line is sure to have been silent, at the last <see cref="Update"/>. It may be negative.</summary>
        internal long QuietUs { get; private set; }

        /// <summary>Whether the host has sent anything yet.</summary>
        internal bool HasHeard => _lastByteAt != 0;

        internal bool IsSilent { get; private set; } = true;

        internal void NoteByte(long at)
        {
            _lastByteAt = at;
            IsSilent = false;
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
