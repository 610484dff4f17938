using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A text that shows for some time, wrapped at spaces. One that is too long for the screen turns its pages.</summary>
    internal sealed class Notice
    {
        private const int LongestText = 512;
        private const int ShortestPageUs = 1_000_000;
        private const int LongestPageUs = 3_000_000;

        private readonly char[] _text = new char[LongestText];
        private int _length;
        private long _showsForUs;
        private long _pageUs;
        private int _nextPage;

        /// <summary>0 until the next tick tells the time.</summary>
        private long _endsAt;

        private long _turnAt;

        internal bool IsShowing => _showsForUs != 0;

        /// <summary>Draws the first page. With 0 seconds it only ends the last notice.</summary>
        internal void Start(int seconds, char[] text, int from, int to, Screen screen)
        {
            _showsForUs = seconds * 1_000_000L;
            _length = to - from;
            _endsAt = 0;
            Array.Copy(text, from, _text, 0, _length);

            int pages = 1 + (_length / screen.Cells.Length);
            _pageUs = _showsForUs / (pages + 1);
            _pageUs = _pageUs < ShortestPageUs ? ShortestPageUs : _pageUs > LongestPageUs ? LongestPageUs : _pageUs;
            _nextPage = 0;
            DrawNextPage(screen);
        }

        internal void Tick(long now, Screen screen)
        {
            if (_endsAt == 0)
            {
                _endsAt = now + _showsForUs;
                _turnAt = now + _pageUs;
            }
            else if (now >= _endsAt)
            {
                _showsForUs = 0;
            }
            else if (now >= _turnAt)
            {
                _turnAt = now + _pageUs;
                DrawNextPage(screen);
            }
        }

        private void DrawNextPage(Screen screen)
        {
            int at = _nextPage;
            for (int row = 0; row < screen.Height; row++)
            {
                int end = RowEnd(at, screen.Width);
                screen.ReplaceRow(row, _text, at, end, Alignment.Left);
                at = end;
                while (at < _length && _text[at] == ' ')
                {
                    at++;
                }
            }

            _nextPage = at < _length ? at : 0;
        }

        /// <summary>A word that is longer than a row is cut.</summary>
        private int RowEnd(int start, int width)
        {
            if (_length - start <= width)
            {
                return _length;
            }

            int end = start + width;
            while (end > start && _text[end] != ' ')
            {
                end--;
            }

            return end > start ? end : start + width;
        }
    }
}
