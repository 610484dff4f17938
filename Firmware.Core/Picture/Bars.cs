using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Bars, as block characters. The painter takes those from the ROM where it has them.</summary>
    internal static class Bars
    {
        // By the number of dot columns or dot rows that are lit.
        private static readonly char[] s_fromLeft = " ▏▍▋▊█".ToCharArray();
        private static readonly char[] s_fromRight = " ▕\uF8F2\uF8F3\uF8F4█".ToCharArray();
        private static readonly char[] s_fromBottom = " ▁▂▃▄▆▇█".ToCharArray();

        /// <summary>Fills cells from a column on, to the right or the left, with a bar of so many dot columns.</summary>
        internal static void DrawHorizontal(Screen screen, int row, int column, int cells, int dots, bool leftwards)
        {
            char[] pieces = leftwards ? s_fromRight : s_fromLeft;
            char[] target = screen.Cells;
            int step = leftwards ? -1 : 1;
            int start = row * screen.Width;
            for (int at = start + column, end = at + (cells * step); at != end; at += step, dots -= Shape.Columns)
            {
                target[at] = pieces[dots <= 0 ? 0 : dots < Shape.Columns ? dots : Shape.Columns];
            }

            screen.Mark(start, start + screen.Width);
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
