using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The times that are part of the host's picture. Each is kept current until something else is written over it.</summary>
    internal sealed class Clocks
    {
        internal const int LongestFormat = 64;

        private readonly Screen _screen;
        private readonly BigDigits _bigDigits;
        private readonly WallClock _time;
        private readonly Face[] _faces = { new(), new(), new(), new() };

        /// <summary>The cells as the last clock left them.</summary>
        private readonly char[] _drawn;

        internal Clocks(Screen screen, BigDigits bigDigits, WallClock time)
        {
            _screen = screen;
            _bigDigits = bigDigits;
            _time = time;
            _drawn = new char[screen.Cells.Length];
        }

        /// <summary>Starts a clock in the middle of a row, or a big one at a column.</summary>
        /// <returns>False if the format is wrong.</returns>
        internal bool Start(bool isBig, int rowOrColumn, char[] format, int from, int to)
        {
            if (to - from > LongestFormat || !_time.Format.Write(format, from, to, _time.Local))
            {
                return false;
            }

            Face face = _faces[0];
            foreach (Face other in _faces)
            {
                // A row has every column, and big digits have every row.
                other.IsRunning &= other.IsBig == isBig && other.Place != rowOrColumn;
                face = other.IsRunning ? face : other;
            }

            face.IsRunning = false;
            face.IsBig = isBig;
            face.Place = rowOrColumn;
            face.Length = to - from;
            Array.Copy(format, from, face.Format, 0, face.Length);
            Draw(face);
            StopOverwritten();
            face.IsRunning = true;
            Array.Copy(_screen.Cells, 0, _drawn, 0, _drawn.Length);
            return true;
        }

        /// <returns>Whether any is still running.</returns>
        internal bool StopOverwritten()
        {
            bool isAnyRunning = false;
            foreach (Face face in _faces)
            {
                face.IsRunning = face.IsRunning && IsIntact(face);
                isAnyRunning |= face.IsRunning;
            }

            return isAnyRunning;
        }

        internal void Redraw()
        {
            foreach (Face face in _faces)
            {
                if (face.IsRunning)
                {
                    Draw(face);
                }
            }

            Array.Copy(_screen.Cells, 0, _drawn, 0, _drawn.Length);
        }

        private bool IsIntact(Face face)
        {
            int width = _screen.Width;
            int end = face.IsBig ? _drawn.Length : (face.Place + 1) * width;
            for (int start = face.IsBig ? face.Place : face.Place * width; start < end; start += width)
            {
                for (int cell = start; cell < start + face.Columns; cell++)
                {
                    if (_screen.Cells[cell] != _drawn[cell])
                    {
                        return false;
                    }
                }
            }

            return true;
        }

        private void Draw(Face face)
        {
            TimeFormat text = _time.Format;
            text.Write(face.Format, 0, face.Length, _time.Local);
            if (face.IsBig)
            {
                face.Columns = _bigDigits.Replace(face.Place, text.Text, 0, text.Length) - face.Place;
            }
            else
            {
                face.Columns = _screen.Width;
                _screen.ReplaceRow(face.Place, text.Text, 0, text.Length, Alignment.Center);
            }
        }

        private sealed class Face
        {
            internal readonly char[] Format = new char[LongestFormat];
            internal int Length;
            internal bool IsRunning;
            internal bool IsBig;
            internal int Place;
            internal int Columns;
        }
    }
}
