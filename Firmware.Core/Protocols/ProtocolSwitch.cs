namespace VfdFirmware.Core
{
    /// <summary>
    /// Hands the host's bytes to the protocol in force, and watches for the <c>+++</c> that leads back to <c>line</c>.
    /// The heap holds one protocol at a time: the next is made only after the last has been collected.
    /// </summary>
    internal sealed class ProtocolSwitch
    {
        private const int EscapeLength = 3;

        private readonly ProtocolContext _context;
        private readonly byte[] _pluses = { (byte)'+', (byte)'+', (byte)'+' };

        /// <summary>Null between two protocols.</summary>
        private Protocol _current;

        /// <summary>The same one if it takes commands, or null.</summary>
        private LineProtocol _line;

        /// <summary>The row of the protocol that is to be made next.</summary>
        private int _next;

        private bool _started;

        /// <summary>Whether all that has come since the last silence could be the escape.</summary>
        private bool _watching;

        // What the next protocol is still to get, in this order.
        private bool _heldAtSign;
        private int _heldPluses;
        private bool _heldSilence;

        /// <param name="context">What the protocols work with.</param>
        /// <param name="first">The first protocol's row in <see cref="ProtocolKind"/>.</param>
        internal ProtocolSwitch(ProtocolContext context, int first)
        {
            _context = context;
            _next = first;
        }

        internal bool TakesCommands => _line != null;

        internal bool IsHoldingText => _heldPluses != 0 || _current.IsHoldingText;

        /// <summary>Puts the settings for text in force. The other protocols take theirs when they are made.</summary>
        internal void Configure(int charset, bool crReturns)
        {
            _context.CrReturns = crReturns;
            if (charset != _context.Charset)
            {
                _context.SetCharset(charset);
                _line?.UsePage(_context.Page);
            }
        }

        /// <summary>Makes the first protocol, once there is a display, or the one that <see cref="IControl.ChangeProtocol"/> announced.</summary>
        internal void MakeProtocol()
        {
            _current = ProtocolKind.At(_next).Create(_context);
            _line = _next == ProtocolKind.Line ? (LineProtocol)_current : null;
            _next = ProtocolKind.Line;
            if (!_started)
            {
                _watching = !TakesCommands;
                return;
            }

            _current.Start();
            if (_heldAtSign)
            {
                _heldAtSign = false;
                _current.Feed(new[] { (byte)'@' }, 0, 1);
            }

            ReleasePluses();
            if (_heldSilence)
            {
                Silence();
            }
        }

        /// <summary>Has the line protocol hand over once the host stops sending settings commands. Line itself calls that off.</summary>
        internal void Select(int kind)
        {
            _next = kind;
            _line.PlanHandover(kind != ProtocolKind.Line);
        }

        /// <returns>The index after the last byte taken, as from <see cref="Protocol.Feed"/>. None is taken between two protocols.</returns>
        internal int Feed(byte[] bytes, int from, int to)
        {
            if (!_started)
            {
                // This takes the start-up screen away.
                _started = true;
                _current.Start();
            }

            from = _watching && _current != null ? Watch(bytes, from, to) : from;
            return _current == null ? from : _next == ProtocolKind.Line ? _current.Feed(bytes, from, to) : FeedUntilHandover(bytes, from, to);
        }

        internal bool Tick(long now, long quietUs) => _started && _current != null && _current.Tick(now, quietUs);

        internal void Silence()
        {
            if (_heldPluses == EscapeLength)
            {
                _heldPluses = 0;
                _next = ProtocolKind.Line;
                Drop();
            }

            ReleasePluses();
            _heldSilence = _current == null;
            if (_started)
            {
                _current?.Silence();
            }

            // To the host, a protocol that is about to take over is in force already.
            _watching = !TakesCommands || _next != ProtocolKind.Line;
        }

        private int FeedUntilHandover(byte[] bytes, int from, int to)
        {
            from = _line.Feed(bytes, from, to);
            if (_line.HasHandedOver)
            {
                _heldAtSign = _line.IsAfterAtSign;
                Drop();
            }

            return from;
        }

        private void Drop()
        {
            _current = _line = null;
            _context.Control.ChangeProtocol();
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
            while (_heldPluses != 0 && _current != null)
            {
                _heldPluses -= _next == ProtocolKind.Line ? _current.Feed(_pluses, 0, _heldPluses) : FeedUntilHandover(_pluses, 0, _heldPluses);
            }
        }
    }
}
