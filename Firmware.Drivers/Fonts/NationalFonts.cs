namespace VfdFirmware.Drivers
{
    /// <summary>
    /// The S26A's national fonts, and which of them suits a screen. One serves a whole frame, since a
    /// change may alter cells already shown.
    /// </summary>
    internal sealed class NationalFonts
    {
        internal const int Count = 5;
        internal const int CodesEach = 9;

        private readonly char[] _characters = RomTables.NationalCharacters.ToCharArray();

        /// <summary>For each Latin-1 character, its first place in those, plus one; or 0.</summary>
        private readonly byte[] _places = new byte[0x100];

        /// <summary>A bit for the place of each such character on the screen.</summary>
        private long _shown;

        private int _font;

        internal NationalFonts()
        {
            for (int i = _characters.Length - 1; i >= 0; i--)
            {
                _places[_characters[i]] = (byte)(i + 1);
            }
        }

        /// <summary>Whether the choice has to be made again even after an edit that is all plain ASCII.</summary>
        internal bool IsInUse => _shown != 0;

        /// <summary>The <see cref="CellCode"/> of a character that only some fonts have, if the chosen one does.</summary>
        internal int Find(char c)
        {
            if (c >= 0x100 || _places[c] == 0)
            {
                return CellCode.None;
            }

            for (int i = 0; i < CodesEach; i++)
            {
                if (_characters[(_font * CodesEach) + i] == c)
                {
                    return CellCode.National | (_font << 8) | _characters[i];
                }
            }

            return CellCode.None;
        }

        /// <returns>Whether the choice has changed.</returns>
        internal bool Choose(char[] cells)
        {
            byte[] places = _places;
            long shown = 0;
            foreach (char c in cells)
            {
                if (c < 0x100 && places[c] != 0)
                {
                    shown |= 1L << places[c];
                }
            }

            int before = _font;
            if (shown != _shown)
            {
                _shown = shown;
                _font = BestFont();
            }

            return _font != before;
        }

        /// <summary>The first with the most of the screen's characters. ASCII counts double.</summary>
        private int BestFont()
        {
            int best = 0;
            int bestScore = 0;
            for (int font = 0; font < Count; font++)
            {
                int score = 0;
                for (int i = font * CodesEach; i < (font + 1) * CodesEach; i++)
                {
                    char c = _characters[i];
                    if (((_shown >> _places[c]) & 1) != 0)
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
    }
}
