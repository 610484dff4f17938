namespace VfdFirmware.Core
{
    /// <summary>Hands the host's bytes to the protocol in force, changes to another, and watches for the <c>+++</c> back.</summary>
    /// <remarks>
    /// After <c>@set protocol</c>, the new protocol takes over at the first line that is not blank, not an echo of our own reply,
    /// and not one of the commands that finish a set-up, such as <c>@save</c>.
    /// </remarks>
    internal sealed class ProtocolSwitch
    {
        private const int EscapeLength = 3;

        private readonly ProtocolContext _context;
        private readonly byte[] _pluses = { (byte)'+', (byte)'+', (byte)'+' };

        /// <summary>The start of a line, while it is unclear which protocol it is for.</summary>
        private readonly CommandLookahead _undecided = new();

        private State _state;
        private Protocol _current;

        /// <summary>The same one if it takes commands, or null.</summary>
        private LineProtocol _line;

        /// <summary>The row of the protocol that is to take over.</summary>
        private int _next;

        /// <summary>Whether all that has come since the last silence could be the escape.</summary>
        private bool _mayEscape;

        private int _heldPluses;

        internal ProtocolSwitch(ProtocolContext context)
        {
            _context = context;
        }

        private enum State
        {
            /// <summary>No byte has come yet, so the start-up screen stays.</summary>
            Waiting,
            Running,
            HandingOver,
        }

        internal bool TakesCommands => _line != null;

        internal int QuietBytes => _current.QuietBytes;

        internal bool IsHoldingText => _heldPluses != 0 || _current.IsHoldingText;

        /// <summary>Puts the settings for text in force. The other protocols take theirs when they are made.</summary>
        internal void Configure(int charset, bool crReturns)
        {
            _context.Configure(charset, crReturns);
            _line?.UsePage(_context.Page);
        }

        /// <param name="kind">The first protocol's row in <see cref="ProtocolKind"/>.</param>
        internal void Start(int kind)
        {
            Create(kind);
            _mayEscape = !TakesCommands;
        }

        /// <summary>Begins a handover. The line protocol itself calls one off.</summary>
        internal void HandOverTo(int kind)
        {
            _next = kind;
            _state = kind == ProtocolKind.Line ? State.Running : State.HandingOver;
        }

        /// <returns>The index after the last byte taken, as from <see cref="Protocol.Feed"/>.</returns>
        internal int Feed(byte[] bytes, int from, int to)
        {
            if (_state == State.Waiting)
            {
                _state = State.Running;
                _current.Start();
            }

            from = _mayEscape ? HoldPluses(bytes, from, to) : from;
            return _state == State.Running ? _current.Feed(bytes, from, to) : FeedHandover(bytes, from, to);
        }

        /// <summary>See <see cref="Protocol.Skip"/>.</summary>
        internal int Skip(byte[] bytes, int from, int to, out int lookedTo)
        {
            lookedTo = from;
            return _state == State.Running && !_mayEscape ? _current.Skip(bytes, from, to, out lookedTo) : from;
        }

        internal void NoteLoss() => _current.NoteLoss();

        internal bool Tick(long now, long quietUs) => _state != State.Waiting && _current.Tick(now, quietUs);

        internal void Silence()
        {
            if (_heldPluses == EscapeLength)
            {
                _heldPluses = 0;
                _undecided.Clear();
                Change(ProtocolKind.Line);
            }

            ReleasePluses();
            _current.Silence();

            // To the host, a protocol that is about to take over is in force already.
            _mayEscape = !TakesCommands || _state == State.HandingOver;
        }

        /// <summary>Takes one byte at most.</summary>
        private int FeedHandover(byte[] bytes, int from, int to)
        {
            if (from == to)
            {
                return from;
            }

            int b = bytes[from];
            if (_undecided.Count == 0 && _line.Continues(b))
            {
                return _line.Feed(bytes, from, from + 1);
            }

            bool isHeld = _undecided.Hold(b);
            bool endsWord = !isHeld && CommandLookahead.IsBlank(b);
            if (!(isHeld || endsWord) || !_line.MayFinishSetUp(_undecided.Word, endsWord))
            {
                Change(_next);
                Replay(0);
            }
            else if (endsWord)
            {
                Replay(_undecided.AtSignAt);
            }

            return isHeld ? from + 1 : from;
        }

        private void Replay(int from)
        {
            while (from < _undecided.Count)
            {
                from = _current.Feed(_undecided.Held, from, _undecided.Count);
            }

            _undecided.Clear();
        }

        private void Change(int kind)
        {
            _context.Control.BeginSlowWork();
            Create(kind);
            _state = State.Running;
            _current.Start();
        }

        private void Create(int kind)
        {
            // A small heap has no room for two protocols.
            _current = _line = null;
            _current = ProtocolKind.At(kind).Create(_context);
            _line = kind == ProtocolKind.Line ? (LineProtocol)_current : null;
        }

        private int HoldPluses(byte[] bytes, int at, int to)
        {
            for (; at < to && bytes[at] == '+' && _heldPluses < EscapeLength; at++)
            {
                _heldPluses++;
            }

            if (at < to)
            {
                ReleasePluses();
            }

            return at;
        }

        private void ReleasePluses()
        {
            _mayEscape = false;
            while (_heldPluses != 0)
            {
                _heldPluses -= Feed(_pluses, 0, _heldPluses);
            }
        }
    }
}
