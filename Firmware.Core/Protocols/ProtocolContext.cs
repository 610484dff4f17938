namespace VfdFirmware.Core
{
    /// <summary>What a protocol has to work with.</summary>
    internal sealed class ProtocolContext
    {
        internal readonly ReplyQueue Replies = new();

        /// <summary>Only <see cref="Attach"/> changes it. It is a field because the line protocol goes through it for every line.</summary>
        internal Display Display;

        /// <summary>The <c>charset</c> setting: one of <see cref="CodePages"/>.</summary>
        internal int Charset { get; private set; }

        internal void SetCharset(int charset) => Charset = charset;

        /// <summary>The module was changed. Null lets the old display's memory go before the new one is built.</summary>
        internal void Attach(Display display) => Display = display;
    }
}
