namespace VfdFirmware.Drivers
{
    /// <summary>Which character each of the module's glyph slots holds, and which slots must be loaded. Masks have a bit a slot.</summary>
    internal sealed class GlyphSlots
    {
        /// <summary>What each slot should hold.</summary>
        internal readonly long[] Shapes;

        private readonly char[] _owners;

        /// <summary>The slots that this frame shows, and those that the last one did.</summary>
        private int _inUse;

        private int _onGlass;

        /// <summary>The slots whose shape the module is believed to have.</summary>
        private int _loaded;

        internal GlyphSlots(int count)
        {
            _owners = new char[count];
            Shapes = new long[count];
        }

        /// <summary>The slots that must be loaded before this frame's cells are written.</summary>
        internal int Stale { get; private set; }

        /// <summary>The slots that are still on the glass but go to another character in this frame.</summary>
        internal int Reused { get; private set; }

        internal char OwnerOf(int slot) => _owners[slot];

        /// <summary>Before the slots are given out for a frame. The last was painted to its end, so what it used is on the glass.</summary>
        internal void Release()
        {
            _onGlass = _inUse;
            _inUse = 0;
        }

        /// <summary>Puts in use the slot that already has this character.</summary>
        /// <returns>The slot, or -1.</returns>
        internal int Keep(char owner)
        {
            char[] owners = _owners;
            for (int slot = 0; slot < owners.Length; slot++)
            {
                if (owners[slot] == owner)
                {
                    Use(slot);
                    return slot;
                }
            }

            return -1;
        }

        /// <summary>Gives a character a slot that is not in use: an empty one if possible, or else one that is off the glass.</summary>
        internal int Take(char owner)
        {
            int free = ~_inUse & ((1 << _owners.Length) - 1);
            int unseen = free & ~_onGlass;
            int best = Lowest(unseen != 0 ? unseen : free);
            for (int slot = _owners.Length - 1; slot >= 0 && _owners[slot] == Characters.None; slot--)
            {
                best = slot;
            }

            _owners[best] = owner;
            Reused |= _onGlass & (1 << best);
            Use(best);
            return best;
        }

        internal void SetShape(int slot, long shape)
        {
            if (Shapes[slot] != shape)
            {
                Shapes[slot] = shape;
                Stale |= 1 << slot;
            }
        }

        internal int NextStale() => Lowest(Stale);

        /// <summary>No cell shows a reused slot any more.</summary>
        internal void NoteReusedHidden() => Reused = 0;

        internal void NoteLoaded(int slots)
        {
            _loaded |= slots;
            Stale &= ~slots;
        }

        /// <summary>The module has started, so it has no glyphs and shows none.</summary>
        internal void Reset()
        {
            _inUse = _loaded = 0;
            Stale = Reused = 0;
        }

        /// <summary>Stops trusting the slots that are not in use, which are loaded again when next needed.</summary>
        /// <returns>The slots in use, or all.</returns>
        internal int BeginRefresh(bool all)
        {
            _loaded &= _inUse;
            return all ? (1 << _owners.Length) - 1 : _inUse;
        }

        internal void Reload(int slots) => Stale |= slots;

        private static int Lowest(int slots)
        {
            int slot = 0;
            while (((slots >> slot) & 1) == 0)
            {
                slot++;
            }

            return slot;
        }

        private void Use(int slot)
        {
            _inUse |= 1 << slot;
            Stale |= ~_loaded & (1 << slot);
        }
    }
}
