using System;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// Decides which of a screen's characters get the glyph slots: those with the highest priority, and of
    /// equals the first in reading order. When they run short, a capital whose small letter is there too shares that one's slot.
    /// </summary>
    internal sealed class SlotAllocator
    {
        private const int End = byte.MaxValue;

        /// <summary>Putting an accent on a letter takes as long as ten cells on the bus.</summary>
        private const int ShapesPerStep = 4;

        private readonly ModuleDriver _driver;
        private readonly GlyphSlots _slots;
        private readonly RomFont _rom;
        private readonly CharacterCache _cache;

        /// <summary>
        /// A list of the cache's entries for each priority. An entry's link is 0 if it is in none. The lists'
        /// heads come last.
        /// </summary>
        private readonly byte[] _links;

        private readonly byte[] _tails = new byte[CharacterCache.Priorities];
        private readonly byte[] _chosen;

        // The entries that have a slot, and the code that each had without it.
        private readonly byte[] _holders;
        private readonly ushort[] _fallbacks;

        // The capital that shares each slot, or 0, and the code that it had without.
        private readonly byte[] _sharers;
        private readonly ushort[] _sharersFallbacks;

        // The user's glyphs, and the ROM character most like each, once that was needed.
        private readonly long[] _glyphs = new long[Screen.GlyphCount];
        private readonly char[] _nearest = new char[Screen.GlyphCount];

        private int _holderCount;
        private bool _glyphsChanged;
        private bool _codesAreStale;

        /// <summary>A bit for each slot whose shape is still to be worked out.</summary>
        private int _slotsWithoutShape;

        internal SlotAllocator(ModuleDriver driver, GlyphSlots slots, RomFont rom, CharacterCache cache)
        {
            _driver = driver;
            _slots = slots;
            _rom = rom;
            _cache = cache;
            _links = new byte[cache.Keys.Length + CharacterCache.Priorities];
            _chosen = new byte[driver.Module.GlyphSlots];
            _holders = new byte[_chosen.Length];
            _fallbacks = new ushort[_chosen.Length];
            _sharers = new byte[_chosen.Length];
            _sharersFallbacks = new ushort[_chosen.Length];
        }

        private enum Pick
        {
            All,
            ThoseThatCannotShare,

            /// <summary>The capitals whose small letter is on the screen.</summary>
            ThoseThatCanShare,
        }

        internal bool HasSlotsInUse => _holderCount != 0;

        /// <returns>Whether any has changed.</returns>
        internal bool TakeGlyphs(long[] glyphs)
        {
            long[] known = _glyphs;
            for (int i = 0; i < known.Length; i++)
            {
                if (known[i] != glyphs[i])
                {
                    known[i] = glyphs[i];
                    _nearest[i] = Characters.None;
                    _glyphsChanged = true;
                }
            }

            return _glyphsChanged;
        }

        /// <summary>The cache was cleared, and its entries will mean other characters.</summary>
        internal void Forget()
        {
            _holderCount = 0;
            Array.Clear(_sharers, 0, _sharers.Length);
            _codesAreStale = true;
        }

        /// <param name="requesters">For each cell, its entry in the cache, or 0.</param>
        /// <returns>Whether any cell's code or shape may change, so that <see cref="UpdateCodes"/> has work to do.</returns>
        internal bool Allocate(byte[] requesters)
        {
            SortByPriority(requesters);
            int count = Choose(0, Pick.All);
            bool shares = _cache.HasBothCases && count > _chosen.Length;
            if (_cache.HasBothCases)
            {
                EndSharing();
            }

            if (shares)
            {
                count = Choose(Choose(0, Pick.ThoseThatCannotShare), Pick.ThoseThatCanShare);
            }

            count = count < _chosen.Length ? count : _chosen.Length;
            bool allHaveSlots = true;
            for (int i = 0; i < count; i++)
            {
                allHaveSlots &= (_cache.Codes[_chosen[i]] & CellCode.Glyph) != 0;
            }

            bool userGlyphsFillSlots = count == _chosen.Length && _cache.PriorityOf[_chosen[count - 1]] == CharacterCache.UserGlyph;
            if (_codesAreStale || !allHaveSlots || count != _holderCount || _glyphsChanged || userGlyphsFillSlots)
            {
                AssignSlots(count);
            }

            if (shares)
            {
                ShareSlots();
            }

            return _codesAreStale;
        }

        /// <summary>
        /// Works out the shapes in the slots and the fallbacks of the rest, a few at a time, and then gives
        /// every requesting cell its code.
        /// </summary>
        /// <returns>Whether that is done.</returns>
        internal bool UpdateCodes(byte[] requesters, ushort[] codes)
        {
            if (!_codesAreStale)
            {
                return true;
            }

            if (!ShapeSlots() || !FindFallbacksForUserGlyphs())
            {
                return false;
            }

            ushort[] current = _cache.Codes;
            for (int cell = 0; cell < requesters.Length; cell++)
            {
                if (requesters[cell] != 0)
                {
                    codes[cell] = current[requesters[cell]];
                }
            }

            _codesAreStale = false;
            return true;
        }

        /// <returns>The first entry in that priority's list, or 0.</returns>
        private int FirstWith(int priority) => _links[_cache.PriorityOf.Length + priority];

        private void SortByPriority(byte[] requesters)
        {
            byte[] links = _links;
            byte[] tails = _tails;
            byte[] priorityOf = _cache.PriorityOf;
            Array.Clear(links, 0, links.Length);
            for (int priority = 0; priority < tails.Length; priority++)
            {
                tails[priority] = (byte)(priorityOf.Length + priority);
            }

            // Entry 0 stands for cells that need no slot, and is marked as seen.
            links[0] = End;
            foreach (byte entry in requesters)
            {
                if (links[entry] == 0)
                {
                    int priority = priorityOf[entry];
                    links[tails[priority]] = entry;
                    links[entry] = End;
                    tails[priority] = entry;
                }
            }
        }

        /// <summary>Adds entries to the chosen ones, by their priority.</summary>
        /// <returns>How many are chosen now, or one more than there are slots if any was left over.</returns>
        private int Choose(int count, Pick pick)
        {
            byte[] links = _links;
            byte[] smallOf = _cache.SmallOf;
            for (int priority = 0; priority < CharacterCache.Priorities; priority++)
            {
                for (int entry = FirstWith(priority); entry != 0 && entry != End; entry = links[entry])
                {
                    if (pick != Pick.All && (smallOf[entry] != 0 && links[smallOf[entry]] != 0) != (pick == Pick.ThoseThatCanShare))
                    {
                        continue;
                    }

                    if (count >= _chosen.Length)
                    {
                        return _chosen.Length + 1;
                    }

                    _chosen[count++] = (byte)entry;
                }
            }

            return count;
        }

        /// <summary>Gives each capital without a slot the code of its small letter, if that has one.</summary>
        private void ShareSlots()
        {
            ushort[] codes = _cache.Codes;
            byte[] smallOf = _cache.SmallOf;
            for (int priority = 0; priority < CharacterCache.Priorities; priority++)
            {
                for (int entry = FirstWith(priority); entry != 0 && entry != End; entry = _links[entry])
                {
                    int small = smallOf[entry];
                    if (small != 0 && (codes[small] & CellCode.Glyph) != 0 && (codes[entry] & CellCode.Glyph) == 0)
                    {
                        int slot = CellCode.Selector(codes[small]);
                        _sharers[slot] = (byte)entry;
                        _sharersFallbacks[slot] = _cache.Recode(entry, codes[small]);
                        _codesAreStale = true;
                    }
                }
            }
        }

        private void EndSharing()
        {
            for (int slot = 0; slot < _sharers.Length; slot++)
            {
                if (_sharers[slot] != 0)
                {
                    _cache.Recode(_sharers[slot], _sharersFallbacks[slot]);
                    _sharers[slot] = 0;
                    _codesAreStale = true;
                }
            }
        }

        private void AssignSlots(int count)
        {
            for (int i = 0; i < _holderCount; i++)
            {
                _cache.Recode(_holders[i], _fallbacks[i]);
            }

            // Those that have a slot keep it before any other takes one.
            _slots.Release();
            for (int i = 0; i < count; i++)
            {
                // For now this is its slot plus one, or 0.
                int kept = _slots.Keep(_cache.DrawnAs[_chosen[i]]);
                _holders[i] = (byte)(kept + 1);
            }

            for (int i = 0; i < count; i++)
            {
                int entry = _chosen[i];
                char c = _cache.DrawnAs[entry];
                bool isNew = _holders[i] == 0;
                int slot = isNew ? _slots.Take(c) : _holders[i] - 1;
                if (_cache.PriorityOf[entry] == CharacterCache.UserGlyph)
                {
                    _slots.SetShape(slot, _glyphs[c - Screen.FirstGlyph]);
                }
                else if (isNew)
                {
                    _slotsWithoutShape |= 1 << slot;
                }

                _holders[i] = (byte)entry;
                _fallbacks[i] = _cache.Recode(entry, CellCode.Glyph | (slot << 8) | _driver.GlyphCode(slot));
            }

            _holderCount = count;
            _glyphsChanged = false;
            _codesAreStale = true;
        }

        private bool ShapeSlots()
        {
            for (int slot = 0, shaped = 0; _slotsWithoutShape != 0 && shaped < ShapesPerStep; slot++)
            {
                if (((_slotsWithoutShape >> slot) & 1) != 0)
                {
                    _slotsWithoutShape &= ~(1 << slot);
                    char c = _slots.OwnerOf(slot);
                    long shape = Characters.ShapeOf(c);
                    bool fillsCell = Characters.IsBlock(c) && _driver.Module.Has(Traits.IsLcd);
                    _slots.SetShape(slot, fillsCell ? Shape.WithEighthRow(shape) : shape);
                    shaped++;
                }
            }

            return _slotsWithoutShape == 0;
        }

        /// <summary>One search takes as long as a whole screen on the bus, so it ends the step.</summary>
        private bool FindFallbacksForUserGlyphs()
        {
            for (int entry = FirstWith(CharacterCache.UserGlyph); entry != 0 && entry != End; entry = _links[entry])
            {
                if ((_cache.Codes[entry] & CellCode.Glyph) != 0)
                {
                    continue;
                }

                int glyph = _cache.DrawnAs[entry] - Screen.FirstGlyph;
                if (_nearest[glyph] == Characters.None)
                {
                    _nearest[glyph] = Characters.Nearest(_glyphs[glyph]);
                    return false;
                }

                int code = _rom.FindLookAlike(_nearest[glyph]);
                _cache.Recode(entry, code == CellCode.None ? '?' : code);
            }

            return true;
        }
    }
}
