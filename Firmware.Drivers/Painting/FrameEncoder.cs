using System;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// Maps a screen's characters to a module's <see cref="CellCode"/>s: from the ROM if it has them,
    /// else from a glyph slot, else as a look-alike, else as '?'. What each cell comes to look like
    /// depends on this screen alone, never on the screens before it.
    /// </summary>
    internal sealed class FrameEncoder
    {
        /// <summary>The result.</summary>
        internal readonly ushort[] Codes;

        /// <summary>A character that is not in the cache takes as long as ten cells on the bus.</summary>
        private const int NewCharactersPerStep = 6;

        /// <summary>Room for characters that have left the screen. When it is used up, the cache starts afresh.</summary>
        private const int SpareEntries = 16;

        private const int QuickCells = 20;

        private readonly RomFont _rom;
        private readonly CharacterCache _cache;
        private readonly SlotAllocator _allocator;

        /// <summary>The frame's own copy of the cells, since the screen may be edited between two steps.</summary>
        private readonly char[] _cells;

        /// <summary>For each cell, the cache's entry that asks for a glyph slot, or 0.</summary>
        private readonly byte[] _requesters;

        private int _from;
        private int _to;
        private int _next;
        private bool _allocationIsDue;

        /// <summary>Whether no cell has a requester or a national character, so that plain ASCII cannot affect any other cell.</summary>
        private bool _isSimple = true;

        internal FrameEncoder(ModuleDriver driver, GlyphSlots slots)
        {
            int cells = driver.Module.Columns * driver.Module.Rows;
            _rom = driver.CreateRomFont();
            _cache = new CharacterCache(_rom, 1 + cells + SpareEntries);
            _cells = new char[cells];
            _requesters = new byte[cells];
            Codes = new ushort[cells];
            _allocator = new SlotAllocator(driver, slots, _rom, _cache);
        }

        internal RomFont Rom => _rom;

        /// <summary>The span of cells whose codes may have changed in this frame.</summary>
        internal int From => _from;

        internal int To => _to;

        /// <summary>Whether this frame has another of the S26A's national fonts than the last.</summary>
        internal bool FontChanged { get; private set; }

        /// <summary>Whether the last step left no time for a slice of writing.</summary>
        internal bool TookLong { get; private set; }

        /// <summary>Begins a frame in which only this span of cells differs from the last.</summary>
        internal void TakeCells(char[] cells, int from, int to)
        {
            from = to == 0 ? 0 : from;
            Array.Copy(cells, from, _cells, from, to - from);
            _from = _next = from;
            _to = to;
            FontChanged = TookLong = false;
        }

        /// <summary>Moves a frame that has taken all cells.</summary>
        internal void Nudge(int width, int phase) => Nudger.Apply(_cells, width, phase);

        /// <summary>Adds the user's glyphs to the frame, if they may have changed.</summary>
        internal void TakeGlyphs(long[] glyphs)
        {
            bool changed = _allocator.TakeGlyphs(glyphs);
            _allocationIsDue |= changed && !_isSimple;
        }

        /// <summary>Has this frame work out every cell, and every slot, from nothing.</summary>
        internal void StartOver()
        {
            _cache.Clear();
            _allocator.Forget();
            Array.Clear(_requesters, 0, _requesters.Length);
            _from = _next = 0;
            _to = _cells.Length;
            _allocationIsDue = true;
        }

        /// <summary>Does a bounded part of the work.</summary>
        /// <returns>Whether the frame is encoded.</returns>
        internal bool Step()
        {
            if (_isSimple && EncodeAscii() && !_allocationIsDue)
            {
                return true;
            }

            if (_rom.National != null && _rom.National.Choose(_cells))
            {
                FontChanged = true;
                StartOver();
            }

            _isSimple = false;
            if (!EncodeAny())
            {
                return false;
            }

            if (_allocationIsDue)
            {
                _allocationIsDue = false;
                if (_allocator.Allocate(_requesters))
                {
                    _from = 0;
                    _to = _next = _cells.Length;
                }
            }

            if (!_allocator.UpdateCodes(_requesters, Codes))
            {
                return false;
            }

            TookLong = _to - _from > QuickCells;
            _isSimple = !_allocator.HasSlotsInUse && !(_rom.National != null && _rom.National.IsInUse);
            return true;
        }

        /// <returns>Whether that was all.</returns>
        private bool EncodeAscii()
        {
            char[] cells = _cells;
            ushort[] ascii = _rom.Ascii;
            ushort[] codes = Codes;
            int at = _next;
            int to = _to;

            // Measured hot loops: they run for every edited cell, the first for four at a time.
            for (int last = to - 3, a, b, c, d; at < last
                && ((a = cells[at]) | (b = cells[at + 1]) | (c = cells[at + 2]) | (d = cells[at + 3])) < 0x80
                && (codes[at] = ascii[a]) != CellCode.None && (codes[at + 1] = ascii[b]) != CellCode.None
                && (codes[at + 2] = ascii[c]) != CellCode.None && (codes[at + 3] = ascii[d]) != CellCode.None;)
            {
                at += 4;
            }

            for (int c; at < to && (c = cells[at]) < 0x80 && (codes[at] = ascii[c]) != CellCode.None;)
            {
                at++;
            }

            _next = at;
            return at == to;
        }

        /// <returns>Whether that was all, and every character was in the cache.</returns>
        private bool EncodeAny()
        {
            char[] cells = _cells;
            ushort[] ascii = _rom.Ascii;
            ushort[] codes = Codes;
            byte[] requesters = _requesters;
            byte[] buckets = _cache.Buckets;
            char[] keys = _cache.Keys;
            int added = 0;
            for (int at = _next, to = _to; at < to; at++)
            {
                // A measured hot loop, as above.
                int c = cells[at];
                int requester = 0;
                if (c >= 0x80 || (codes[at] = ascii[c]) == CellCode.None)
                {
                    int entry = buckets[c & CharacterCache.BucketMask];
                    while (entry != 0 && keys[entry] != c)
                    {
                        entry = _cache.Next[entry];
                    }

                    if (entry == 0)
                    {
                        _next = at;
                        if (_cache.IsFull)
                        {
                            StartOver();
                            return false;
                        }

                        if (++added > NewCharactersPerStep)
                        {
                            return false;
                        }

                        entry = _cache.Add((char)c);
                    }

                    requester = _cache.Requesters[entry];
                    codes[at] = _cache.Codes[requester != 0 ? requester : entry];
                }

                if (requester != requesters[at])
                {
                    requesters[at] = (byte)requester;
                    _allocationIsDue = true;
                }
            }

            _next = _to;
            return added == 0;
        }
    }
}
