namespace VfdFirmware.Drivers
{
    /// <summary>The order in which the T series and the S26A pack a glyph's 35 dots into five bytes.</summary>
    internal sealed class GlyphLayout
    {
        internal const int Bytes = 5;

        private const int Dots = Shape.Rows * Shape.Columns;

        /// <summary>For each half of each byte and each of its 16 values, the dots that it lights.</summary>
        private readonly long[] _unpacked;

        /// <summary>For each bit, first byte's D0 first, the datasheet's dot number, or 0.</summary>
        private readonly byte[] _dots;

        /// <param name="family">The T series or the S26A.</param>
        /// <param name="forUnpacking">Whether to build the table that <see cref="Unpack"/> needs.</param>
        internal GlyphLayout(ModuleFamily family, bool forUnpacking)
        {
            _dots = family == ModuleFamily.S26A ? S26ADots() : TSeriesDots();
            _unpacked = new long[forUnpacking ? Bytes * 2 * 16 : 0];
            for (int i = 0; i < _unpacked.Length; i++)
            {
                for (int bit = 0; bit < 4; bit++)
                {
                    int dot = _dots[((i >> 4) * 4) + bit];
                    if (dot != 0 && ((i >> bit) & 1) != 0)
                    {
                        _unpacked[i] = Shape.WithDot(_unpacked[i], dot - 1);
                    }
                }
            }
        }

        /// <returns>The five bytes, the first lowest.</returns>
        internal long Pack(long shape)
        {
            long packed = 0;
            for (int bit = 0; bit < _dots.Length; bit++)
            {
                if (_dots[bit] != 0 && Shape.HasDot(shape, _dots[bit] - 1))
                {
                    packed |= 1L << bit;
                }
            }

            return packed;
        }

        /// <summary>By table, since LCDd sends its glyphs again in every frame.</summary>
        internal long Unpack(byte[] bytes, int offset)
        {
            long[] table = _unpacked;
            long shape = 0;
            for (int at = 0; at < Bytes * 32; at += 32)
            {
                int value = bytes[offset++];
                shape |= table[at + (value & 15)] | table[at + 16 + (value >> 4)];
            }

            return shape;
        }

        // KTW228A 6.1.16, TW202A 7.2.11 (1).
        private static byte[] TSeriesDots()
        {
            byte[] dots = new byte[Bytes * 8];
            for (int i = 0; i < Dots; i++)
            {
                dots[i] = (byte)(i + 1);
            }

            return dots;
        }

        // S26A 8.1 (19), each line from D0 to D7. The underline bit is left out.
        private static byte[] S26ADots() => new byte[]
        {
            18, 20, 17, 21, 16, 22, 15, 23,
            14, 24, 13, 25, 12, 26, 11, 27,
            10, 28, 0, 29, 0, 30, 9, 31,
            8, 32, 7, 33, 6, 34, 5, 35,
            4, 0, 1, 19, 2, 0, 3, 0,
        };
    }
}
