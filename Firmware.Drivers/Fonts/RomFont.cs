namespace VfdFirmware.Drivers
{
    /// <summary>Finds the code of a Unicode character in a module's ROM.</summary>
    internal sealed class RomFont
    {
        /// <summary>For <see cref="FindNational"/>: the number of national fonts on the S26A.</summary>
        internal const int NationalFonts = 5;

        /// <summary>The codes of U+0000 to U+007F, for the painter's inner loop.</summary>
        internal readonly ushort[] Ascii = new ushort[0x80];

        private const int Buckets = 512;

        private readonly char[] _characters;
        private readonly char[] _national;

        /// <summary>An open-addressed hash table of codes; <see cref="_characters"/> holds their keys.</summary>
        private readonly ushort[] _codes = new ushort[Buckets];

        internal RomFont(Module module)
        {
            ModuleFamily family = module.Family;
            _characters = family == ModuleFamily.U ? RomTables.USeries() : family == ModuleFamily.T ? RomTables.TSeries() : RomTables.S26A();
            _national = (family == ModuleFamily.S26A ? RomTables.NationalCharacters : string.Empty).ToCharArray();
            for (int i = 0; i < _national.Length / NationalFonts; i++)
            {
                _characters[_national[i]] = Characters.None;
            }

            if (family == ModuleFamily.T)
            {
                _characters[module.EuroCode] = '€';
            }

            // Of two codes for a character the first wins, so the codes below the space come last.
            for (int i = 0; i < _characters.Length; i++)
            {
                Add((i + ' ') % _characters.Length);
            }
        }

        internal bool HasNationalFonts => _national.Length != 0;

        /// <summary>The <see cref="CellCode"/> of exactly this character, whatever the national font.</summary>
        internal int Find(int c) => _codes[BucketOf(c)];

        /// <summary>The <see cref="CellCode"/> of a character that only some national fonts have.</summary>
        internal int FindNational(int c, int font)
        {
            int count = _national.Length / NationalFonts;
            for (int i = 0; i < count; i++)
            {
                if (_national[(font * count) + i] == c)
                {
                    return CellCode.National | (font << 8) | _national[i];
                }
            }

            return CellCode.None;
        }

        /// <summary>The <see cref="CellCode"/> of this character, or of one that looks the same.</summary>
        internal int FindSame(char c, int font)
        {
            // Three steps reach every ROM character that a chain leads to.
            for (int i = 0; i < 3 && c != Characters.None; i++)
            {
                int code = Find(c);
                code = code != CellCode.None ? code : FindNational(c, font);
                if (code != CellCode.None)
                {
                    return code;
                }

                c = Characters.SameAs(c);
            }

            return CellCode.None;
        }

        /// <summary>The <see cref="CellCode"/> of the first look-alike that the ROM has.</summary>
        internal int FindLookAlike(char c, int font)
        {
            for (int i = 0; i < Characters.LongestChain && c != Characters.None; i++)
            {
                int code = FindSame(c, font);
                if (code != CellCode.None)
                {
                    return code;
                }

                c = Characters.Plainer(c);
            }

            return CellCode.None;
        }

        private void Add(int code)
        {
            char c = _characters[code];
            int bucket = BucketOf(c);
            if (c != Characters.None && _codes[bucket] == CellCode.None)
            {
                _codes[bucket] = (ushort)code;
                if (c < Ascii.Length)
                {
                    Ascii[c] = (ushort)code;
                }
            }
        }

        private int BucketOf(int c)
        {
            // 157 scatters runs of neighbouring code points, which is what a ROM mostly holds.
            int bucket = (c * 157) & (Buckets - 1);
            while (_codes[bucket] != CellCode.None && _characters[_codes[bucket]] != c)
            {
                bucket = (bucket + 1) & (Buckets - 1);
            }

            return bucket;
        }
    }
}
