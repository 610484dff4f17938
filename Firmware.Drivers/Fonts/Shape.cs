namespace VfdFirmware.Drivers
{
    /// <summary>
    /// A 5x7 dot pattern held in a long, so that it is copied and compared in one step: five bits a
    /// row, the top row lowest, and the leftmost dot in a row's highest bit.
    /// </summary>
    internal static class Shape
    {
        internal const int Rows = 7;
        internal const int Columns = 5;
        internal const int RowMask = 0x1F;

        internal static int Row(long shape, int row) => (int)(shape >> (row * Columns)) & RowMask;

        /// <summary>Whether a dot is lit. Dots count from 0 at the top left, row by row.</summary>
        internal static bool HasDot(long shape, int dot) => ((shape >> BitOf(dot)) & 1) != 0;

        internal static long FromRows(byte[] rows, int offset)
        {
            long shape = 0;
            for (int i = offset + Rows - 1; i >= offset; i--)
            {
                shape = (shape << Columns) | (long)(rows[i] & RowMask);
            }

            return shape;
        }

        internal static long FromArgument(byte[] rows)
        {
            Require.That(rows != null && rows.Length == Rows, "a glyph has seven rows");
            return FromRows(rows, 0);
        }

        /// <summary>Repeats the bottom row below itself, so that a block is as tall as the one in an LCD's ROM.</summary>
        internal static long WithEighthRow(long shape) => shape | ((long)Row(shape, Rows - 1) << (Rows * Columns));

        /// <summary>The number of dots in which two shapes differ.</summary>
        internal static int Distance(long a, long b)
        {
            // Adds up neighbouring bits, then pairs, then nibbles: no loop for the interpreter.
            long bits = a ^ b;
            bits -= (bits >> 1) & 0x5555555555;
            bits = (bits & 0x3333333333) + ((bits >> 2) & 0x3333333333);
            bits = (bits + (bits >> 4)) & 0x0F0F0F0F0F;
            return (int)(bits % 255);
        }

        /// <summary>Puts an accent above or below a letter, which gives up its least telling rows for it.</summary>
        internal static long WithAccent(long letter, long accent, int letterRows)
        {
            int height = Rows;
            while (height > 0 && Row(letter, 0) == 0)
            {
                letter >>= Columns;
                height--;
            }

            for (; height > letterRows; height--)
            {
                letter = DropRow(letter, height);
            }

            int bottom = Row(accent, 0) != 0 ? Rows : Rows - 1;
            return accent | (letter << ((bottom - height) * Columns));
        }

        private static int BitOf(int dot) => dot + Columns - 1 - (2 * (dot % Columns));

        /// <summary>Removes the row most like the one above it; of equals, the lowest.</summary>
        private static long DropRow(long shape, int height)
        {
            int dullest = 1;
            int least = int.MaxValue;
            for (int row = 1; row < height; row++)
            {
                int difference = Distance(Row(shape, row), Row(shape, row - 1));
                if (difference <= least)
                {
                    least = difference;
                    dullest = row;
                }
            }

            long above = (1L << (dullest * Columns)) - 1;
            return (shape & above) | ((shape >> Columns) & ~above);
        }
    }
}
