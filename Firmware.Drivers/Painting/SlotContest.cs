using System;

namespace VfdFirmware.Drivers
{
    /// <summary>Decides which of a screen's characters get the glyph slots: those with the strongest claim, and of equals the first in reading order.</summary>
    internal sealed class SlotContest
    {
        private const int End = byte.MaxValue;

        /// <summary>Putting an accent on a letter takes as long as ten cells on the bus.</summary>
        private const int ShapesPerStep = 4;

        private readonly ModuleDriver _driver;
        private readonly GlyphSlots _slots;
        private readonly RomFont _rom;
        private readonly CharacterCache _cache;

        /// <summary>A list of the cache's entries for each claim. An entry's link is 0 if it is in none. The lists' heads come last.</summary>
        private readonly byte[] _links;

        private readonly byte[] _heads = new byte[CharacterCache.Claims];
        private readonly byte[] _tails = new byte[CharacterCache.Claims];
        private readonly byte[] _winners;

        // The entries that have a slot, and the code that each had without it.
        private readonly byte[] _holders;
        private readonly ushort[] _standIns;

        // The user's glyphs, and the ROM character most like each, once that was needed.
        private readonly long[] _glyphs = new long[Screen.GlyphCount];
        private readonly char[] _nearest = new char[Screen.GlyphCount];

        private int _holderCount;
        private bool _glyphsChanged;
        private bool _isUnpublished;

        /// <summary>A bit for each slot whose shape is still to be worked out.</summary>
        private int _unshaped;

        internal SlotContest(ModuleDriver driver, GlyphSlots slots, RomFont rom, CharacterCache cache)
        {
            _driver = driver;
            _slots = slots;
            _rom = rom;
            _cache = cache;
            _links = new byte[cache.Keys.Length + CharacterCache.Claims];
            _winners = new byte[driver.Module.GlyphSlots];
            _holders = new byte[_winners.Length];
            _standIns = new ushort[_winners.Length];
            for (int claim = 0; claim < _heads.Length; claim++)
            {
                _heads[claim] = (byte)(cache.Keys.Length + claim);
            }
        }

        internal bool HasContenders => _holderCount != 0;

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
            _isUnpublished = true;
        }

        /// <param name="contenders">For each cell, its entry in the cache, or 0.</param>
        /// <returns>Whether any cell's code or shape may change, so that <see cref="Publish"/> has work to do.</returns>
        internal bool Hold(byte[] contenders)
        {
            SortByClaim(contenders);
            int count = 0;
            bool allHaveSlots = true;
            for (int claim = 0; claim < CharacterCache.Claims; claim++)
            {
                for (int entry = _links[_heads[claim]]; entry != 0 && entry != End && count < _winners.Length; entry = _links[entry])
                {
                    _winners[count++] = (byte)entry;
                    allHaveSlots &= (_cache.Codes[entry] & CellCode.Glyph) != 0;
                }
            }

            bool onlyUserGlyphsWon = count == _winners.Length && _cache.ClaimOf[_winners[count - 1]] == CharacterCache.UserGlyph;
            if (_isUnpublished || !allHaveSlots || count != _holderCount || _glyphsChanged || onlyUserGlyphsWon)
            {
                Award(count);
            }

            return _isUnpublished;
        }

        /// <summary>Works out the winners' shapes and the losers' stand-ins, a few at a time, and then gives every contending cell its code.</summary>
        /// <returns>Whether that is done.</returns>
        internal bool Publish(byte[] contenders, ushort[] codes)
        {
            if (!_isUnpublished)
            {
                return true;
            }

            if (!ShapeSlots() || !FindStandInsForUserGlyphs())
            {
                return false;
            }

            ushort[] current = _cache.Codes;
            for (int cell = 0; cell < contenders.Length; cell++)
            {
                if (contenders[cell] != 0)
                {
                    codes[cell] = current[contenders[cell]];
                }
            }

            _isUnpublished = false;
            return true;
        }

        private void SortByClaim(byte[] contenders)
        {
            byte[] links = _links;
            byte[] tails = _tails;
            byte[] claimOf = _cache.ClaimOf;
            Array.Clear(links, 0, links.Length);
            Array.Copy(_heads, 0, tails, 0, tails.Length);

            // Entry 0 stands for cells that need no slot, and is marked as seen.
            links[0] = End;
            foreach (byte entry in contenders)
            {
                if (links[entry] == 0)
                {
                    int claim = claimOf[entry];
                    links[tails[claim]] = entry;
                    links[entry] = End;
                    tails[claim] = entry;
                }
            }
        }

        private void Award(int count)
        {
            for (int i = 0; i < _holderCount; i++)
            {
                _cache.Recode(_holders[i], _standIns[i]);
            }

            // Those that have a slot keep it before any other takes one.
            _slots.Release();
            for (int i = 0; i < count; i++)
            {
                _holders[i] = (byte)(_slots.Keep(_cache.DrawnAs[_winners[i]]) + 1);
            }

            for (int i = 0; i < count; i++)
            {
                int entry = _winners[i];
                char c = _cache.DrawnAs[entry];
                bool isNew = _holders[i] == 0;
                int slot = isNew ? _slots.Take(c) : _holders[i] - 1;
                if (_cache.ClaimOf[entry] == CharacterCache.UserGlyph)
                {
                    _slots.SetShape(slot, _glyphs[c - Screen.FirstGlyph]);
                }
                else if (isNew)
                {
                    _unshaped |= 1 << slot;
                }

                _holders[i] = (byte)entry;
                _standIns[i] = _cache.Recode(entry, CellCode.Glyph | (slot << 8) | _driver.GlyphCode(slot));
            }

            _holderCount = count;
            _glyphsChanged = false;
            _isUnpublished = true;
        }

        private bool ShapeSlots()
        {
            for (int slot = 0, shaped = 0; _unshaped != 0 && shaped < ShapesPerStep; slot++)
            {
                if (((_unshaped >> slot) & 1) != 0)
                {
                    _unshaped &= ~(1 << slot);
                    _slots.SetShape(slot, Characters.ShapeOf(_slots.OwnerOf(slot)));
                    shaped++;
                }
            }

            return _unshaped == 0;
        }

        /// <summary>One search takes as long as a whole screen on the bus, so it ends the step.</summary>
        private bool FindStandInsForUserGlyphs()
        {
            for (int entry = _links[_heads[CharacterCache.UserGlyph]]; entry != 0 && entry != End; entry = _links[entry])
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
