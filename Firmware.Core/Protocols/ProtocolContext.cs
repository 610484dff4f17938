namespace VfdFirmware.Core
{
    /// <summary>What a protocol has to work with. Only this class changes its fields, which are read for every line.</summary>
    internal sealed class ProtocolContext
    {
        internal readonly ReplyQueue Replies = new();
        internal readonly IControl Control;
        internal readonly WallClock Time;

        internal Display Display;

        /// <summary>The <c>cr</c> setting: whether a CR goes back to the start of its row.</summary>
        internal bool CrReturns;

        /// <summary>The <c>charset</c> setting: one of <see cref="CodePages"/>.</summary>
        internal int Charset;

        /// <summary>That page's characters of codes 80 to FF, or null if it is none.</summary>
        internal char[] Page;

        private int _polls;

        internal ProtocolContext(IControl control, WallClock time)
        {
            Control = control;
            Time = time;
        }

        /// <summary>The count starts again with the loop, which tells a host that its picture is gone.</summary>
        internal int CountPoll() => _polls = (_polls % int.MaxValue) + 1;

        /// <summary>This allocates.</summary>
        internal void Configure(int charset, bool crReturns)
        {
            CrReturns = crReturns;
            Charset = charset;
            Page = CodePages.UpperHalf(charset)?.ToCharArray();
        }

        internal void Attach(Display display) => Display = display;
    }
}
