namespace VfdFirmware.Core
{
    /// <summary>Holds back what may turn out to be a command: blanks, an '@' and letters.</summary>
    internal sealed class CommandLookahead
    {
        internal readonly byte[] Held = new byte[48];

        private const int None = -1;

        internal int Count { get; private set; }

        internal int AtSignAt { get; private set; } = None;

        /// <summary>The letters, as <see cref="CommandLine.Pack"/> gives them.</summary>
        internal long Word { get; private set; }

        internal static bool IsBlank(int c) => c == ' ' || c == '\t' || c == '\n' || c == '\r';

        internal void Clear()
        {
            Count = 0;
            AtSignAt = None;
            Word = 0;
        }

        /// <returns>False if the character decides the matter, and is not held.</returns>
        internal bool Hold(int c)
        {
            bool isInName = AtSignAt != None;
            bool isLetter = (uint)((c | 0x20) - 'a') < 26;
            bool fits = isInName ? isLetter && Count - AtSignAt <= CommandLine.LongestWord : IsBlank(c) || c == '@';
            if (!fits || Count == Held.Length)
            {
                return false;
            }

            Word = isInName ? (Word << 5) | (long)(c & 0x1F) : 0;
            AtSignAt = c == '@' ? Count : AtSignAt;
            Held[Count++] = (byte)c;
            return true;
        }
    }
}
