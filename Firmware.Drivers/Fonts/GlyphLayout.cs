namespace VfdFirmware.Drivers
{
    /// <summary>The order in which a module packs a glyph's 35 dots into five bytes. As a number, the first byte is lowest.</summary>
    internal sealed class GlyphLayout
    {
        internal const int Bytes = 5;

        /// <summary>The lowest bit of each of a shape's rows.</summary>
        private const long RightColumn = 0x42108421;

        /// <summary>For each bit, the datasheet's dot number, or 0. Null if the dots simply come in order.</summary>
        private readonly byte[] _dots;

        private GlyphLayout(byte[] dots, long underline)
        {
            Underline = underline;
            _dots = dots;
        }

        /// <summary>The bit that underlines a glyph, on a glass that has an underline.</summary>
        internal long Underline { get; }

        /// <summary>Row by row from the top left: KTW228A 6.1.16, TW202A 7.2.11 (1). The TW200A's underline follows the last dot.</summary>
        internal static GlyphLayout InOrder() => new(null, 1L << 35);

        /// <summary>S26A 8.1 (19), each line from D0 to D7. The underline is D1 of the last.</summary>
        internal static GlyphLayout S26A() => new(new byte[]
        {
            18, 20, 17, 21, 16, 22, 15, 23,
            14, 24, 13, 25, 12, 26, 11, 27,
            10, 28, 0, 29, 0, 30, 9, 31,
            8, 32, 7, 33, 6, 34, 5, 35,
            4, 0, 1, 19, 2, 0, 3, 0,
        }, 1L << 33);

        internal long Pack(long shape) => _dots == null ? Mirror(shape) : Scatter(Mirror(shape));

        internal long Unpack(byte[] bytes, int offset)
        {
            long low = (bytes[offset + 2] << 16) | (bytes[offset + 1] << 8) | bytes[offset];
            long high = (bytes[offset + 4] << 8) | bytes[offset + 3];
            long packed = (high << 24) | low;
            return Mirror(_dots == null ? packed : Gather(packed));
        }

        /// <summary>Turns every row round, which makes a shape's bits count as the datasheets' dots do, and back.</summary>
        private static long Mirror(long dots) =>
            ((dots & RightColumn) << 4)
            | ((dots & (RightColumn << 1)) << 2)
            | (dots & (RightColumn << 2))
            | ((dots >> 2) & (RightColumn << 1))
            | ((dots >> 4) & RightColumn);

        private long Scatter(long dots)
        {
            // Shifted up, bit N is dot N, and bit 0 is the dot that is never lit.
            dots <<= 1;
            long packed = 0;
            for (int bit = _dots.Length - 1; bit >= 0; bit--)
            {
                packed = (packed << 1) | ((dots >> _dots[bit]) & 1);
            }

            return packed;
        }

        private long Gather(long packed)
        {
            long dots = 0;
            for (int bit = 0; packed != 0; bit++, packed >>= 1)
            {
                dots |= (packed & 1) << _dots[bit];
            }

            return dots >> 1;
        }
    }
}
