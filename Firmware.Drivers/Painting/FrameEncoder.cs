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

        internal readonly GlyphSlots Slots;

        /// <summary>Whether this frame needs another of the S26A's national fonts than the last one that used any.</summary>
        internal bool FontChanged;

        /// <summary>The span of cells whose codes may have changed.</summary>
        internal int From;

        internal int To;

        private const int UserGlyph = 0;
        private const int Irreplaceable = 1;
        private const int Replaceable = 2;
        private const int Settled = 3;

        private readonly ModuleDriver _driver;
        private readonly RomFont _rom;

        // The cells that a plain look-up could not map, and the index of each one's character.
        private readonly byte[] _oddCells;
        private readonly byte[] _oddIndices;

        // Those characters, each once: its code so far, its claim to a slot, and what it is drawn as.
        private readonly char[] _characters;
        private readonly ushort[] _characterCodes;
        private readonly byte[] _claims;
        private readonly char[] _drawnAs;

        private readonly char[] _chosen;

        // The nearest ROM character of each user glyph, and the shape that it was found for.
        private readonly char[] _nearest = new char[Screen.GlyphCount];
        private readonly long[] _nearestShapes = new long[Screen.GlyphCount];

        private int _oddCount;
        private int _characterCount;
        private int _font;

        internal FrameEncoder(ModuleDriver driver)
        {
            Module module = driver.Module;
            int cells = module.Columns * module.Rows;
            _driver = driver;
            _rom = new RomFont(module);
            Slots = new GlyphSlots(module.GlyphSlots);
            Codes = new ushort[cells];
            _oddCells = new byte[cells];
            _oddIndices = new byte[cells];
            _characters = new char[cells];
            _characterCodes = new ushort[cells];
            _claims = new byte[cells];
            _drawnAs = new char[cells];
            _chosen = new char[module.GlyphSlots];
        }

        /// <summary>Encodes a span of cells, widened to take in all that compete for glyph slots.</summary>
        internal void Encode(Screen screen, int from, int to)
        {
            if (_oddCount != 0)
            {
                from = to == 0 || _oddCells[0] < from ? _oddCells[0] : from;
                to = _oddCells[_oddCount - 1] >= to ? _oddCells[_oddCount - 1] + 1 : to;
                _oddCount = _characterCount = 0;
                FontChanged = false;
                Slots.BeginFrame();
            }

            From = from;
            To = to;
            char[] cells = screen.Cells;
            ushort[] ascii = _rom.Ascii;
            ushort[] codes = Codes;

            // Runs for every edited cell, so ASCII takes no call.
            for (int c; from < to; from++)
            {
                if ((c = cells[from]) >= 0x80 || (codes[from] = ascii[c]) == CellCode.None)
                {
                    EncodeOther(from, (char)c);
                }
            }

            if (_oddCount != 0)
            {
                EncodeOddCells(screen);
            }
        }

        private static bool IsUserGlyph(char c) => c >= Screen.FirstGlyph && c < Screen.FirstGlyph + Screen.GlyphCount;

        private static int IndexOf(char[] characters, int count, char c)
        {
            int index = 0;
            while (index < count && characters[index] != c)
            {
                index++;
            }

            return index;
        }

        private void EncodeOther(int cell, char c)
        {
            if ((Codes[cell] = (ushort)_rom.Find(c)) != CellCode.None)
            {
                return;
            }

            int index = IndexOf(_characters, _characterCount, c);
            if (index == _characterCount)
            {
                _characters[_characterCount++] = c;
            }

            _oddCells[_oddCount] = (byte)cell;
            _oddIndices[_oddCount++] = (byte)index;
        }

        private void EncodeOddCells(Screen screen)
        {
            int font = _rom.HasNationalFonts ? BestNationalFont() : 0;
            for (int i = 0; i < _characterCount; i++)
            {
                Classify(i, font);
            }

            AssignSlots(screen, ChooseForSlots());
            for (int i = 0; i < _characterCount; i++)
            {
                if (_claims[i] == UserGlyph)
                {
                    _characterCodes[i] = (ushort)_rom.FindLookAlike(NearestTo(screen, _characters[i] - Screen.FirstGlyph), font);
                }

                if (_characterCodes[i] == CellCode.None)
                {
                    _characterCodes[i] = '?';
                }

                if ((_characterCodes[i] & CellCode.National) != 0 && font != _font)
                {
                    _font = font;
                    FontChanged = true;
                }
            }

            for (int i = 0; i < _oddCount; i++)
            {
                Codes[_oddCells[i]] = _characterCodes[_oddIndices[i]];
            }
        }

        /// <summary>One font serves a whole frame, since a change may alter cells already shown. ASCII counts double.</summary>
        private int BestNationalFont()
        {
            int best = 0;
            int bestScore = 0;
            for (int font = 0; font < RomFont.NationalFonts; font++)
            {
                int score = 0;
                for (int i = 0; i < _characterCount; i++)
                {
                    char c = _characters[i];
                    if (c <= 'ÿ' && _rom.FindNational(c, font) != CellCode.None)
                    {
                        score += c <= '~' ? 2 : 1;
                    }
                }

                if (score > bestScore)
                {
                    best = font;
                    bestScore = score;
                }
            }

            return best;
        }

        private void Classify(int index, int font)
        {
            char c = _drawnAs[index] = _characters[index];
            int claim = UserGlyph;
            int code = CellCode.None;
            if (!IsUserGlyph(c))
            {
                claim = Settled;
                code = _rom.FindSame(c, font);
                if (code == CellCode.None)
                {
                    code = _rom.FindLookAlike(Characters.Plainer(c), font);
                    if ((_drawnAs[index] = Characters.DrawnAs(c)) != Characters.None)
                    {
                        claim = code == CellCode.None ? Irreplaceable : Replaceable;
                    }
                }
            }

            _claims[index] = (byte)claim;
            _characterCodes[index] = (ushort)code;
        }

        /// <summary>Users' glyphs first, then what would otherwise be '?', then the rest; each in reading order.</summary>
        private int ChooseForSlots()
        {
            int count = 0;
            for (int claim = UserGlyph; claim < Settled; claim++)
            {
                for (int i = 0; i < _characterCount && count < _chosen.Length; i++)
                {
                    if (_claims[i] == claim && IndexOf(_chosen, count, _drawnAs[i]) == count)
                    {
                        _chosen[count++] = _drawnAs[i];
                    }
                }
            }

            return count;
        }

        private void AssignSlots(Screen screen, int count)
        {
            // Those that have a slot keep it before any other takes one.
            for (int i = 0; i < count; i++)
            {
                Slots.Keep(_chosen[i]);
            }

            for (int i = 0; i < _characterCount; i++)
            {
                char c = _drawnAs[i];
                if (_claims[i] == Settled || IndexOf(_chosen, count, c) == count)
                {
                    continue;
                }

                int slot = Slots.Keep(c);
                if (IsUserGlyph(c))
                {
                    slot = slot >= 0 ? slot : Slots.Take(c);
                    Slots.SetShape(slot, screen.Glyphs[c - Screen.FirstGlyph]);
                }
                else if (slot < 0)
                {
                    slot = Slots.Take(c);
                    Slots.SetShape(slot, Characters.ShapeOf(c));
                }

                _claims[i] = Settled;
                _characterCodes[i] = (ushort)(CellCode.Glyph | (slot << 8) | _driver.GlyphCode(slot));
            }
        }

        private char NearestTo(Screen screen, int glyph)
        {
            long shape = screen.Glyphs[glyph];
            if (_nearest[glyph] == Characters.None || _nearestShapes[glyph] != shape)
            {
                _nearest[glyph] = Characters.Nearest(shape);
                _nearestShapes[glyph] = shape;
            }

            return _nearest[glyph];
        }
    }
}
