namespace VfdFirmware.Core
{
    /// <summary>Hands the host's bytes to the protocol in force, and watches for the <c>+++</c> that leads back to <c>line</c>.</summary>
    internal sealed class ProtocolSwitch
    {
        private const int EscapeLength = 3;

        private readonly ProtocolContext _context;
        private readonly LineProtocol _line;
        private readonly byte[] _pluses = { (byte)'+', (byte)'+', (byte)'+' };
        private readonly byte[] _atSign = { (byte)'@' };
        private Protocol _current;

        /// <summary>The row of the protocol that the line protocol is to hand over to. It is only made then, so that a save has its heap.</summary>
        private int _next = ProtocolKind.Line;

        private bool _started;

        /// <summary>Whether all that has come since the last silence could be the escape.</summary>
        private bool _watching;

        private int _heldPluses;

        /// <param name="context">What the protocols work with.</param>
        /// <param name="control">What the line protocol's commands reach beyond the picture.</param>
        internal ProtocolSwitch(ProtocolContext context, IControl control)
        {
            _context = context;
            _line = new LineProtocol(context, control);
        }

        internal bool TakesCommands => _line.TakesCommands;

        internal bool IsHoldingText => _heldPluses != 0 || _current.IsHoldingText;

        private bool IsAboutToSwitch => _next != ProtocolKind.Line;

        /// <summary>Puts the settings for text in force. The other protocols take theirs when they are made.</summary>
        internal void Configure(int charset, bool crReturns) => _line.Configure(charset, crReturns);

        /// <summary>Makes the first protocol, by its row in <see cref="ProtocolKind"/>, once there is a display.</summary>
        internal void Begin(int kind)
        {
            _current = Create(kind);
            _line.AllowCommands(kind == ProtocolKind.Line);
            _watching = !TakesCommands;
        }

        /// <summary>Has the line protocol hand over once the host stops sending settings commands. Line itself calls that off.</summary>
        internal void Select(int kind)
        {
            _next = kind;
            _line.PlanHandover(IsAboutToSwitch);
        }

        /// <returns>The index after the last byte taken, as from <see cref="Protocol.Feed"/>.</returns>
        internal int Feed(byte[] bytes, int from, int to)
        {
            if (!_started)
            {
                // This takes the start-up screen away.
                _started = true;
                _current.Start();
            }

            from = _watching ? Watch(bytes, from, to) : from;
            return _next == ProtocolKind.Line ? _current.Feed(bytes, from, to) : FeedUntilHandover(bytes, from, to);
        }

        internal bool Tick(long now, long quietUs) => _started && _current.Tick(now, quietUs);

        /// <returns>Whether it was the end of the escape, so that the last protocol is garbage.</returns>
        internal bool Silence()
        {
            bool isEscape = _heldPluses == EscapeLength;
            if (isEscape)
            {
                _heldPluses = 0;
                Enter(_line, true);
            }

            if (_started)
            {
                ReleasePluses();
                _current.Silence();
            }

            // To the host, a protocol that is about to take over is in force already.
            _watching = !TakesCommands || IsAboutToSwitch;
            return isEscape;
        }

        private int FeedUntilHandover(byte[] bytes, int from, int to)
        {
            from = _line.Feed(bytes, from, to);
            if (_line.HasHandedOver)
            {
                bool heldAtSign = _line.IsAfterAtSign;
                Enter(Create(_next), false);
                _current.Feed(_atSign, 0, heldAtSign ? 1 : 0);
            }

            return from;
        }

        private Protocol Create(int kind) => ProtocolKind.At(kind).Create?.Invoke(_context) ?? _line;

        private void Enter(Protocol protocol, bool takesCommands)
        {
            _line.PlanHandover(false);
            _line.AllowCommands(takesCommands);
            _current = protocol;
            _next = ProtocolKind.Line;
            protocol.Start();
        }

        private int Watch(byte[] bytes, int at, int to)
        {
            for (; at < to && bytes[at] == '+' && _heldPluses < EscapeLength; at++)
            {
                _heldPluses++;
            }

            if (at < to)
            {
                _watching = false;
                ReleasePluses();
            }

            return at;
        }

        private void ReleasePluses()
        {
            for (int at = 0; at < _heldPluses;)
            {
                at = _next == ProtocolKind.Line ? _current.Feed(_pluses, at, _heldPluses) : FeedUntilHandover(_pluses, at, _heldPluses);
            }

            _heldPluses = 0;
        }
    }
}
