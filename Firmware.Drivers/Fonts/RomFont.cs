namespace VfdFirmware.Drivers
{
    /// <summary>Finds the <see cref="CellCode"/> of a Unicode character in a module's ROM.</summary>
    internal sealed class RomFont
    {
        /// <summary>The codes of U+0000 to U+007F, for the encoder's inner loop.</summary>
        internal readonly ushort[] Ascii = new ushort[0x80];

        /// <summary>Null unless the ROM is the S26A's, and all of it is trusted.</summary>
        internal NationalFonts National;

        /// <summary>As last given to <see cref="SetAsciiOnly(bool)"/>.</summary>
        internal bool IsAsciiOnly;

        private readonly string _table;
        private readonly int _euroCode;
        private readonly NationalFonts _national;

        /// <summary>A bit for each block of 128 code points, modulo 64, that the ROM has any of. Most searches end here.</summary>
        private readonly long _blocks;

        /// <param name="table">One of <see cref="RomTables"/>.</param>
        /// <param name="euroCode">The code of a euro sign that the table lacks, if any.</param>
        /// <param name="national">The fonts that some of its codes depend on, if any.</param>
        internal RomFont(string table, int euroCode = CellCode.None, NationalFonts national = null)
        {
            _table = table;
            _euroCode = euroCode;
            _national = national;
            char[] characters = table.ToCharArray();
            long blocks = 0;
            foreach (char c in characters)
            {
                blocks |= 1L << ((c >> 7) & 63);
            }

            _blocks = blocks;
            SetAsciiOnly(false, characters);
        }

        /// <param name="asciiOnly">Whether to use only the codes that ROMs agree on: 20 to 7D, without the backslash.</param>
        internal void SetAsciiOnly(bool asciiOnly) => SetAsciiOnly(asciiOnly, _table.ToCharArray());

        /// <summary>The code of this character, or of one that looks the same.</summary>
        internal int FindSame(char c)
        {
            // Three steps reach every ROM character that a chain leads to.
            for (int i = 0; i < 3 && c != Characters.None; i++)
            {
                int code = c < 0x80 ? Ascii[c]
                    : IsAsciiOnly ? CellCode.None
                    : c == '€' ? _euroCode
                    : ((_blocks >> ((c >> 7) & 63)) & 1) != 0 ? Search(c)
                    : CellCode.None;
                code = code == CellCode.None && National != null ? National.Find(c) : code;
                if (code != CellCode.None)
                {
                    return code;
                }

                c = Characters.SameAs(c);
            }

            return CellCode.None;
        }

        /// <summary>The code of the first look-alike that the ROM has.</summary>
        internal int FindLookAlike(char c)
        {
            for (int i = 0; i < Characters.LongestChain && c != Characters.None; i++)
            {
                int code = FindSame(c);
                if (code != CellCode.None)
                {
                    return code;
                }

                c = Characters.Plainer(c);
            }

            return CellCode.None;
        }

        private void SetAsciiOnly(bool asciiOnly, char[] characters)
        {
            IsAsciiOnly = asciiOnly;
            National = asciiOnly ? null : _national;
            for (int c = ' '; c <= '~'; c++)
            {
                Ascii[c] = (ushort)(characters[c] == c ? c : Search((char)c));
            }

            // National font 0 is ASCII. With the whole ROM, the font is chosen frame by frame.
            foreach (char code in (_national != null ? RomTables.NationalCodes : string.Empty).ToCharArray())
            {
                Ascii[code] = (ushort)(asciiOnly ? CellCode.National | code : CellCode.None);
            }

            if (asciiOnly)
            {
                Ascii['\\'] = CellCode.None;
                Ascii['~'] = CellCode.None;
            }
        }

        /// <summary>Of two codes for a character the first wins, but those below the space come last.</summary>
        private int Search(char c)
        {
            int code = _table.IndexOf(c, ' ');
            code = code >= 0 ? code : _table.IndexOf(c, 0, ' ');
            return code >= 0 ? code : CellCode.None;
        }
    }
}
