namespace VfdFirmware.Core
{
    /// <summary>What a protocol has to work with.</summary>
    internal sealed class ProtocolContext
    {
        internal readonly ReplyQueue Replies = new();

        /// <summary>Only <see cref="Attach"/> changes it. It is a field because the line protocol goes through it for every line.</summary>
        internal Display Display;

        /// <summary>The module was changed. Null lets the old display's memory go before the new one is built.</summary>
        internal void Attach(Display display) => Display = display;
    }
}
