using System;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// What a module makes of each character beyond plain ASCII, worked out once: its code in the ROM, or else its priority for a
    /// glyph slot and its fallback. Entries count from 1. The arrays are bare for the encoder's loop over the cells.
    /// </summary>
    internal sealed class CharacterCache
    {
        /// <summary>The priorities for a glyph slot, highest first.</summary>
        internal const int UserGlyph = 0;
        internal const int Irreplaceable = 1;

        /// <summary>Plus the character's <see cref="Characters.RankOf"/>.</summary>
        internal const int Replaceable = 4;

        internal const int Priorities = 6;

        internal const int BucketMask = 63;

        /// <summary>A hash table: each bucket's first entry, each entry's next, and each entry's character.</summary>
        internal readonly byte[] Buckets = new byte[BucketMask + 1];
        internal readonly byte[] Next;
        internal readonly char[] Keys;

        /// <summary>The entry that asks for a slot on this one's behalf: the first with its shape. 0 if it needs none.</summary>
        internal readonly byte[] Requesters;

        /// <summary>The <see cref="CellCode"/> in the ROM, or the fallback's until <see cref="Recode"/> gives it a slot's.</summary>
        internal readonly ushort[] Codes;

        internal readonly byte[] PriorityOf;
        internal readonly char[] DrawnAs;

        /// <summary>For a capital that asks for a slot, the entry that does so for its small letter, or 0.</summary>
        internal readonly byte[] SmallOf;

        /// <summary>Whether any entry has a <see cref="SmallOf"/>.</summary>
        internal bool HasBothCases;

        private readonly RomFont _rom;
        private int _count;

        /// <param name="rom">The module's ROM.</param>
        /// <param name="size">One more than the number of entries, and 256 at most.</param>
        internal CharacterCache(RomFont rom, int size)
        {
            _rom = rom;
            Next = new byte[size];
            Keys = new char[size];
            Requesters = new byte[size];
            Codes = new ushort[size];
            PriorityOf = new byte[size];
            DrawnAs = new char[size];
            SmallOf = new byte[size];
        }

        internal bool IsFull => _count == Keys.Length - 1;

        internal void Clear()
        {
            Array.Clear(Buckets, 0, Buckets.Length);
            Array.Clear(SmallOf, 0, SmallOf.Length);
            HasBothCases = false;
            _count = 0;
        }

        /// <returns>The new entry.</returns>
        internal int Add(char c)
        {
            int entry = ++_count;
            Keys[entry] = c;
            Next[entry] = Buckets[c & BucketMask];
            Buckets[c & BucketMask] = (byte)entry;

            bool isUserGlyph = c >= Screen.FirstGlyph && c < Screen.FirstGlyph + Screen.GlyphCount;
            int code = isUserGlyph ? CellCode.None : _rom.FindSame(c);
            char drawnAs = Characters.None;
            char otherCase = Characters.None;
            int priority = UserGlyph;
            if (isUserGlyph)
            {
                drawnAs = c;
            }
            else if (code == CellCode.None)
            {
                drawnAs = Characters.DrawnAs(c);
                char plainer = Characters.Plainer(drawnAs != Characters.None ? drawnAs : c);
                otherCase = Characters.OtherCase(drawnAs);

                // Nothing stands in better than the ROM's own capital, so such a letter is the last to get a slot.
                code = plainer == otherCase ? _rom.FindSame(plainer) : CellCode.None;
                priority = Priorities - 1;
                if (code == CellCode.None)
                {
                    code = _rom.FindLookAlike(plainer);
                    priority = code == CellCode.None ? Irreplaceable : Replaceable + Characters.RankOf(drawnAs);
                }
            }

            PriorityOf[entry] = (byte)priority;
            Codes[entry] = (ushort)(code == CellCode.None ? '?' : code);
            DrawnAs[entry] = drawnAs;
            Requesters[entry] = (byte)(drawnAs == Characters.None ? 0 : FirstDrawnAs(drawnAs));
            if (otherCase != Characters.None && Requesters[entry] == entry)
            {
                PairCases(entry, otherCase);
            }

            return entry;
        }

        /// <returns>The code that it had.</returns>
        internal ushort Recode(int entry, int code)
        {
            ushort before = Codes[entry];
            Codes[entry] = (ushort)code;
            return before;
        }

        private void PairCases(int entry, char otherCase)
        {
            // The new entry stands in for the other case, so that the search ends there at the latest.
            char own = DrawnAs[entry];
            DrawnAs[entry] = otherCase;
            int other = FirstDrawnAs(otherCase);
            DrawnAs[entry] = own;
            if (other != entry)
            {
                SmallOf[own < otherCase ? entry : other] = (byte)(own < otherCase ? other : entry);
                HasBothCases = true;
            }
        }

        private int FirstDrawnAs(char drawnAs)
        {
            char[] all = DrawnAs;
            int entry = 1;
            while (all[entry] != drawnAs)
            {
                entry++;
            }

            return entry;
        }
    }
}
