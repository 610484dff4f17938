namespace VfdFirmware.Core
{
    /// <summary>Holds back what may be a command where none would start otherwise: an indent, an '@' and letters.</summary>
    internal sealed class CommandLookahead
    {
        internal readonly byte[] Held = new byte[48];

        internal int Count { get; private set; }

        /// <summary>Where the letters start, or 0 before the '@'.</summary>
        internal int NameAt { get; private set; }

        /// <summary>The letters, as <see cref="CommandLine.Pack"/> gives them.</summary>
        internal long Word { get; private set; }

        internal void Clear()
        {
            Count = NameAt = 0;
            Word = 0;
        }

        /// <returns>False if the character decides the matter, and is not held.</returns>
        internal bool Hold(int c)
        {
            bool fits = NameAt == 0 ? c == ' ' || c == '\t' || c == '@' : (uint)((c | 0x20) - 'a') < 26 && Count - NameAt < CommandLine.LongestWord;
            if (!fits || Count == Held.Length)
            {
                return false;
            }

            Held[Count++] = (byte)c;
            Word = NameAt == 0 ? 0 : (Word << 5) | (long)(c & 0x1F);
            NameAt = c == '@' ? Count : NameAt;
            return true;
        }
    }
}
