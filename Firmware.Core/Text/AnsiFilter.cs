namespace VfdFirmware.Core
{
    /// <summary>
    /// Takes ANSI sequences out of text: CSI (ESC [ ...), strings (ESC ], P, X, ^ or _ up to BEL or ESC \)
    /// and short escapes. A line end cancels any of them, so a broken one costs a line at most.
    /// </summary>
    internal sealed class AnsiFilter
    {
        internal const int Escape = 0x1B;

        /// <summary>The <see cref="Marker"/> of ESC c.</summary>
        internal const int Reset = -1;

        /// <summary>The last character of the last sequence. A short escape gives that of the CSI sequence which does the same.</summary>
        internal int Final;

        /// <summary>The first two parameters of the last CSI sequence; 0 where left out.</summary>
        internal int First;

        internal int Second;

        /// <summary>A private or intermediate character of the last CSI sequence, or 0.</summary>
        internal int Marker;

        private const int Bell = 0x07;
        private const int LargestParameter = 999;

        private State _state;
        private int _parameter;

        internal enum Verdict
        {
            Text,
            Swallowed,

            /// <summary>The character was the last of a CSI sequence, or of a short one that moves the cursor.</summary>
            Sequence,
        }

        private enum State
        {
            Idle,
            AfterEscape,
            Intermediate,
            Csi,
            InString,
        }

        internal bool IsIdle => _state == State.Idle;

        /// <summary>The short cut for the commonest sequence, which does nothing here.</summary>
        /// <returns>The index after a whole colour sequence, or the start if there is none.</returns>
        internal static int SkipColour(byte[] bytes, int from, int to)
        {
            int at = from + 2;
            while (at < to && (uint)(bytes[at] - '0') <= ';' - '0')
            {
                at++;
            }

            return at < to && bytes[at] == 'm' && bytes[from + 1] == '[' ? at + 1 : from;
        }

        internal void Cancel() => _state = State.Idle;

        internal Verdict Push(int c)
        {
            if (c == Escape)
            {
                _state = State.AfterEscape;
                return Verdict.Swallowed;
            }

            if (_state == State.Idle || c == '\n' || c == '\r' || (c > '~' && _state != State.InString))
            {
                _state = State.Idle;
                return Verdict.Text;
            }

            if (_state == State.InString)
            {
                _state = c == Bell ? State.Idle : State.InString;
            }
            else if (_state == State.Csi)
            {
                return PushCsi(c);
            }
            else if (_state == State.AfterEscape && c == '[')
            {
                _state = State.Csi;
                First = Second = Marker = _parameter = 0;
            }
            else if (_state == State.AfterEscape && (c == ']' || c == 'P' || c == 'X' || c == '^' || c == '_'))
            {
                _state = State.InString;
            }
            else if (_state == State.AfterEscape && (c == '7' || c == '8' || c == 'c' || c == 'M'))
            {
                _state = State.Idle;
                First = Second = 0;
                Marker = c == 'c' ? Reset : 0;
                Final = c == '7' ? 's' : c == '8' ? 'u' : 'A';
                return Verdict.Sequence;
            }
            else if (c >= ' ')
            {
                _state = c < '0' ? State.Intermediate : State.Idle;
            }

            return Verdict.Swallowed;
        }

        private static int AddDigit(int value, int c) => value > LargestParameter ? value : (value * 10) + c - '0';

        private Verdict PushCsi(int c)
        {
            if (c >= '@')
            {
                _state = State.Idle;
                Final = c;
                return Verdict.Sequence;
            }

            if (c >= '0' && c <= '9')
            {
                First = _parameter == 0 ? AddDigit(First, c) : First;
                Second = _parameter == 1 ? AddDigit(Second, c) : Second;
            }
            else if (c == ';')
            {
                _parameter = _parameter == 0 ? 1 : 2;
            }
            else if (c >= ' ')
            {
                Marker = c;
            }

            return Verdict.Swallowed;
        }
    }
}
