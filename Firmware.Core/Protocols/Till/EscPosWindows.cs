using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The windows of an Epson display. They do not overlap.</summary>
    internal sealed class EscPosWindows
    {
        internal const int Count = 4;

        /// <summary>Each window's left, top, right and bottom, from 1; or zeros.</summary>
        private readonly byte[] _edges = new byte[4 * Count];

        internal void Clear() => Array.Clear(_edges, 0, _edges.Length);

        internal void Cancel(int window) => Array.Clear(_edges, 4 * window, 4);

        /// <summary>Takes a window's four edges from an index on.</summary>
        /// <returns>False if it leaves the screen or overlaps another.</returns>
        internal bool Define(int window, byte[] edges, int at, Screen screen)
        {
            int left = edges[at];
            int top = edges[at + 1];
            int right = edges[at + 2];
            int bottom = edges[at + 3];
            bool fits = left >= 1 && left <= right && right <= screen.Width && top >= 1 && top <= bottom && bottom <= screen.Height;
            if (!fits || FindOverlap(left, top, right, bottom, 4 * window) >= 0)
            {
                return false;
            }

            Array.Copy(edges, at, _edges, 4 * window, 4);
            return true;
        }

        /// <summary>Gives the cursor the edges of the window that it is in, or of the screen.</summary>
        internal void Confine(TillCursor cursor)
        {
            int column = cursor.Column + 1;
            int row = cursor.Row + 1;
            int at = FindOverlap(column, row, column, row, -1);
            if (at < 0)
            {
                cursor.KeepWithinScreen();
            }
            else
            {
                cursor.KeepWithin(_edges[at] - 1, _edges[at + 1] - 1, _edges[at + 2] - 1, _edges[at + 3] - 1);
            }
        }

        /// <returns>The index of the edges of another window that has any of these cells, or -1.</returns>
        private int FindOverlap(int left, int top, int right, int bottom, int except)
        {
            for (int at = 0; at < _edges.Length; at += 4)
            {
                if (at != except && left <= _edges[at + 2] && right >= _edges[at] && top <= _edges[at + 3] && bottom >= _edges[at + 1])
                {
                    return at;
                }
            }

            return -1;
        }
    }
}
