namespace VfdFirmware.Core
{
    /// <summary>Turns the host's bytes into edits of the screen. The bytes may come split at any point.</summary>
    internal abstract class Protocol
    {
        /// <summary>Whether <see cref="Silence"/> would still change the screen.</summary>
        internal virtual bool IsHoldingText => false;

        /// <summary>Puts the screen and the parser in their first state.</summary>
        internal abstract void Start();

        /// <returns>The index after the last byte taken. It stops early where the loop should have a turn.</returns>
        internal abstract int Feed(byte[] bytes, int from, int to);

        /// <summary>The line has been silent for a second, so whatever is half sent will not be finished.</summary>
        internal abstract void Silence();
    }
}
