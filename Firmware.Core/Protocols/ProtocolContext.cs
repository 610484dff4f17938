namespace VfdFirmware.Core
{
    /// <summary>What a protocol has to work with.</summary>
    internal sealed class ProtocolContext
    {
        internal readonly ReplyQueue Replies = new();
        internal readonly IControl Control;

        /// <summary>Only <see cref="Attach"/> changes it. It is a field because the line protocol goes through it for every line.</summary>
        internal Display Display;

        /// <summary>The <c>cr</c> setting: whether a CR goes back to the start of its row.</summary>
        internal bool CrReturns;

        internal ProtocolContext(IControl control)
        {
            Control = control;
        }

        /// <summary>The <c>charset</c> setting: one of <see cref="CodePages"/>.</summary>
        internal int Charset { get; private set; }

        /// <summary>That page's characters of codes 80 to FF, or null if it is none.</summary>
        internal char[] Page { get; private set; }

        /// <summary>This allocates.</summary>
        internal void SetCharset(int charset)
        {
            Charset = charset;
            Page = CodePages.UpperHalf(charset)?.ToCharArray();
        }

        /// <summary>The module was changed. Null lets the old display's memory go before the new one is built.</summary>
        internal void Attach(Display display) => Display = display;
    }
}
