using System;

namespace VfdFirmware.Core
{
    /// <summary>Finds lines of text that will have scrolled off before the next paint, and that leave nothing else behind.</summary>
    /// <remarks>
    /// Once more line ends than the screen has rows are followed by a character, nothing is left of what came before them. That holds
    /// unless there is a command, a mark of UTF-16, or a sequence that changes rows or saves the cursor. The runtime's own search finds
    /// those in a twentieth of a loop's time.
    /// </remarks>
    internal sealed class LineSkipper
    {
        // These keep a look short, whatever the input. What lies beyond them is left for the next look.
        private const int MostAtSigns = 64;
        private const int MostSteps = 1000;

        /// <summary>A coloured log has hundreds of sequences in one look, so the host is watched after so many.</summary>
        private const int SequencesAWatch = 64;

        /// <summary>How many lines to look at for one that shows a character.</summary>
        private const int MostTries = 4;

        // Boxed once, so that a search allocates nothing.
        private readonly object _atSign = (byte)'@';
        private readonly object _escape = (byte)0x1B;
        private readonly object _utf16Mark = (byte)0xFF;

        private readonly AnsiFilter _ansi = new();
        private readonly ProtocolContext _context;
        private readonly PlainText _plain;
        private readonly bool _takesCommands;

        internal LineSkipper(ProtocolContext context, PlainText plain, bool takesCommands)
        {
            _context = context;
            _plain = plain;
            _takesCommands = takesCommands;
        }

        /// <returns>The index of the first thing that may do more than write text, or the end.</returns>
        internal int FindObstacle(byte[] bytes, int from, int to)
        {
            int at = _takesCommands ? Find(bytes, _atSign, from, to) : to;
            for (int looks = 0; at < to && looks < MostAtSigns && FollowsText(bytes, from, at); looks++)
            {
                at = Find(bytes, _atSign, at + 1, to);
            }

            to = _plain.Page == null ? Find(bytes, _utf16Mark, from, at) : at;
            return FindLastingSequence(bytes, from, to);
        }

        /// <summary>Looks in bytes that have no obstacle.</summary>
        /// <returns>The index of the LF at which to go on, or the start if nothing can be left out.</returns>
        internal int FindCut(byte[] bytes, int from, int to, int rows)
        {
            int first = to - from > MostSteps ? to - MostSteps : from;
            int at = to;
            bool shows = false;
            for (int tries = 0; !shows && tries < MostTries; tries++)
            {
                while (at > first && bytes[at - 1] <= ' ')
                {
                    at--;
                }

                int end = at;
                at = LineStart(bytes, first, end);
                shows = at > first && Shows(bytes, at, end);
            }

            int lineEnds = 0;
            while (shows && lineEnds <= rows && at > first)
            {
                at--;
                lineEnds += bytes[at] == '\n' ? 1 : 0;
            }

            return lineEnds > rows ? at : from;
        }

        private static int Find(byte[] bytes, object value, int from, int to) =>
            from < to && Array.IndexOf(bytes, value, from, to - from) is int at and >= 0 ? at : to;

        private static int LineStart(byte[] bytes, int from, int at)
        {
            while (at > from && bytes[at - 1] != '\n' && bytes[at - 1] != '\r')
            {
                at--;
            }

            return at;
        }

        /// <summary>Whether an '@' is in mid-line, as in an address. A letter could end a sequence, but the next sign is text.</summary>
        private static bool FollowsText(byte[] bytes, int from, int at) =>
            at - from >= 2 && (uint)((bytes[at - 2] | 0x20) - 'a') < 26 && (uint)(bytes[at - 1] - '!') <= '~' - '!';

        /// <summary>Finds the first sequence that is not whole, or may leave the row, save the cursor, or be our own.</summary>
        private int FindLastingSequence(byte[] bytes, int from, int to)
        {
            // A measured hot loop: a call would cost as much as the search.
            for (int found = 1; from < to; found++)
            {
                int escape = Array.IndexOf(bytes, _escape, from, to - from);
                if (escape < 0)
                {
                    break;
                }

                from = escape + 1;
                int kind = from < to ? bytes[from] : 0;
                bool staysInRow = kind is '(' or ']' or '\\';
                if (kind == '[')
                {
                    int final = 0;
                    for (from++; from < to && (final = bytes[from]) < '@' && final != AnsiFilter.Escape;)
                    {
                        from++;
                    }

                    staysInRow = final is 'm' or 'K' or 'h' or 'l';
                }

                if (!staysInRow)
                {
                    return escape;
                }

                if (found % SequencesAWatch == 0)
                {
                    _context.Control.WatchHost();
                }
            }

            return to;
        }

        /// <summary>Whether the start of a line is sure to show a character, and so to be text.</summary>
        private bool Shows(byte[] bytes, int from, int to)
        {
            _ansi.Cancel();
            for (; from < to; from++)
            {
                int b = bytes[from];
                if (_ansi.Push(b) == AnsiFilter.Verdict.Text && b > ' ' && (b < 0x7F || _plain.StartsCell(b)))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
