using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Bars, as block characters. The painter takes those from the ROM where it has them.</summary>
    internal static class Bars
    {
        private static readonly char[] s_blocks = new string('█', 40).ToCharArray();

        // By the number of dot columns or dot rows that are lit.
        private static readonly char[] s_fromLeft = " ▏▍▋▊█".ToCharArray();
        private static readonly char[] s_fromRight = " ▕\uF8F2\uF8F3\uF8F4█".ToCharArray();
        private static readonly char[] s_fromBottom = " ▁▂▃▄▆▇█".ToCharArray();

        /// <summary>Fills cells from a column on, to the right or the left, with a bar of so many dot columns.</summary>
        internal static void DrawHorizontal(Screen screen, int row, int column, int cells, int dots, bool leftwards)
        {
            int first = (row * screen.Width) + (leftwards ? column - cells + 1 : column);
            int full = dots < cells * Shape.Columns ? dots / Shape.Columns : cells;
            screen.Blank(first, first + cells);
            Array.Copy(s_blocks, 0, screen.Cells, leftwards ? first + cells - full : first, full);
            if (full < cells)
            {
                char[] pieces = leftwards ? s_fromRight : s_fromLeft;
                screen.Cells[leftwards ? first + cells - full - 1 : first + full] = pieces[dots % Shape.Columns];
            }
        }

        /// <summary>Fills a whole column with a bar whose height is counted in eighths of a cell.</summary>
        internal static void DrawVertical(Screen screen, int column, int eighths)
        {
            for (int row = screen.Height - 1; row >= 0; row--, eighths -= 8)
            {
                screen.Put(row, column, s_fromBottom[eighths <= 0 ? 0 : eighths >= 8 ? Shape.Rows : ((eighths * Shape.Rows) + 4) / 8]);
            }
        }
    }
}
