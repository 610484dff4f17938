using System;

namespace VfdFirmware.Drivers
{
    /// <summary>Moves a still picture a little, so that other dots are lit. No character is lost, and no word runs into the next.</summary>
    internal static class Nudger
    {
        /// <summary>Where it belongs; one and two columns to the right; one to the left.</summary>
        internal const int Phases = 4;

        internal static void Apply(char[] cells, int width, int phase)
        {
            bool moved = phase == 3 ? Shift(cells, width, -1) : Shift(cells, width, 1);
            if (phase == 2 && moved)
            {
                Shift(cells, width, 1);
            }

            // A picture with no column to spare has its rows exchanged for half of the time.
            for (int i = 0; !moved && phase != 2 && i < width; i++)
            {
                char upper = cells[i];
                cells[i] = cells[cells.Length - width + i];
                cells[cells.Length - width + i] = upper;
            }
        }

        /// <summary>Closes the furthest spare column: a blank one at the edge, or one of two side by side.</summary>
        private static bool Shift(char[] cells, int width, int step)
        {
            int first = step > 0 ? 0 : width - 1;
            int edge = width - 1 - first;
            int spare = edge;
            for (; spare != first; spare -= step)
            {
                bool isBlank = IsBlank(cells, width, spare);
                if (isBlank && (spare == edge || IsBlank(cells, width, spare - step)))
                {
                    break;
                }
            }

            for (int row = 0; spare != first && row < cells.Length; row += width)
            {
                int from = row + (step > 0 ? 0 : spare + 1);
                Array.Copy(cells, from, cells, from + step, (spare - first) * step);
                cells[row + first] = ' ';
            }

            return spare != first;
        }

        private static bool IsBlank(char[] cells, int width, int column)
        {
            while (column < cells.Length && cells[column] == ' ')
            {
                column += width;
            }

            return column >= cells.Length;
        }
    }
}
