namespace VfdFirmware.Drivers
{
    /// <summary>Which character each of the module's glyph slots holds, and which slots must be loaded. Masks have a bit a slot.</summary>
    internal sealed class GlyphSlots
    {
        /// <summary>What each slot should hold.</summary>
        internal readonly long[] Shapes;

        /// <summary>The slots that this frame shows.</summary>
        internal int InUse;

        /// <summary>The slots that must be loaded before this frame's cells are written.</summary>
        internal int Stale;

        /// <summary>The slots that are still on the glass but go to another character in this frame.</summary>
        internal int Taken;

        private readonly char[] _owners;
        private int _onGlass;

        /// <summary>The slots whose shape the module is believed to have.</summary>
        private int _loaded;

        internal GlyphSlots(int count)
        {
            _owners = new char[count];
            Shapes = new long[count];
        }

        /// <summary>The last frame was painted to its end, so what it used is on the glass.</summary>
        internal void BeginFrame()
        {
            _onGlass = InUse;
            InUse = Taken = 0;
        }

        /// <summary>Puts in use the slot that already has this character.</summary>
        /// <returns>The slot, or -1.</returns>
        internal int Keep(char owner)
        {
            for (int slot = 0; slot < _owners.Length; slot++)
            {
                if (_owners[slot] == owner)
                {
                    InUse |= 1 << slot;
                    Stale |= ~_loaded & (1 << slot);
                    return slot;
                }
            }

            return -1;
        }

        /// <summary>Gives a character a slot that is not in use: an empty one if possible, or else one that is off the glass.</summary>
        internal int Take(char owner)
        {
            int best = 0;
            int bestCost = int.MaxValue;
            for (int slot = 0; slot < _owners.Length; slot++)
            {
                int cost = ((_onGlass >> slot) & 1) != 0 ? 2 : _owners[slot] != Characters.None ? 1 : 0;
                if (((InUse >> slot) & 1) == 0 && cost < bestCost)
                {
                    best = slot;
                    bestCost = cost;
                }
            }

            _owners[best] = owner;
            InUse |= 1 << best;
            Taken |= _onGlass & (1 << best);
            Stale |= ~_loaded & (1 << best);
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

        internal void MarkLoaded(int slots)
        {
            _loaded |= slots;
            Stale &= ~slots;
        }

        /// <summary>Stops trusting the module's glyph memory.</summary>
        /// <param name="reloadAll">Whether unused slots are loaded again now, rather than when next needed.</param>
        internal void Forget(bool reloadAll)
        {
            _loaded = 0;
            Stale = reloadAll ? (1 << _owners.Length) - 1 : InUse;
        }
    }
}
