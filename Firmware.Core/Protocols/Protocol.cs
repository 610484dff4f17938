namespace VfdFirmware.Core
{
    /// <summary>Turns the host's bytes into edits of the screen. The bytes may come split at any point.</summary>
    internal abstract class Protocol
    {
        /// <summary>With the rest of a piece of input, and the step that goes over it, this keeps a turn below 4,200 T.</summary>
        protected const int MostEffort = 1200;

        /// <summary>Roughly the T that this call of <see cref="Feed"/> has spent on steps that cost more than a few.</summary>
        protected int Effort;

        /// <summary>Whether <see cref="Silence"/> would still change the screen.</summary>
        internal virtual bool IsHoldingText => false;

        /// <summary>How many of all the bytes that it has taken do not count as the host's activity. It may wrap.</summary>
        internal virtual int QuietBytes => 0;

        /// <summary>Puts the screen and the parser in their first state. It is called once, before the first byte.</summary>
        internal abstract void Start();

        /// <returns>The index after the last byte taken. It stops early where the loop should have a turn.</returns>
        internal abstract int Feed(byte[] bytes, int from, int to);

        /// <summary>For a loop that is behind: passes over bytes that cannot matter, with the result of feeding them.</summary>
        /// <param name="bytes">The input.</param>
        /// <param name="from">The next byte.</param>
        /// <param name="to">The end of the input.</param>
        /// <param name="lookedTo">Before this index it is no use asking again.</param>
        /// <returns>The index of the next byte to feed.</returns>
        internal virtual int Skip(byte[] bytes, int from, int to, out int lookedTo)
        {
            lookedTo = to;
            return from;
        }

        /// <summary>Bytes were lost here, so what is half sent does not go on with the next.</summary>
        internal virtual void NoteLoss() => Silence();

        /// <summary>Does what is due by the clock.</summary>
        /// <param name="now">The time.</param>
        /// <param name="quietUs">How long the host has been silent.</param>
        /// <returns>Whether that may have edited the screen.</returns>
        internal virtual bool Tick(long now, long quietUs) => false;

        /// <summary>The line has been silent for a second, so whatever is half sent will not be finished.</summary>
        internal abstract void Silence();
    }
}
