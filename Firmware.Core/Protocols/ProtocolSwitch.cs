namespace VfdFirmware.Core
{
    /// <summary>Hands the host's bytes to the protocol in force, and watches for the <c>+++</c> that leads back to <c>line</c>.</summary>
    internal sealed class ProtocolSwitch
    {
        private const int EscapeLength = 3;

        private readonly LineProtocol _line;
        private readonly byte[] _pluses = { (byte)'+', (byte)'+', (byte)'+' };
        private readonly byte[] _atSign = { (byte)'@' };
        private Protocol _current;
        private Protocol _next;
        private bool _started;

        /// <summary>Whether all that has come since the last silence could be the escape.</summary>
        private bool _watching;

        private int _heldPluses;

        internal ProtocolSwitch(LineProtocol line, ProtocolKind kind, Display display, ReplyQueue replies)
        {
            _line = line;
            _current = Create(kind, display, replies);
            _line.TakesCommands = kind == ProtocolKind.Line;
            _watching = !_line.TakesCommands;
        }

        internal bool TakesCommands => _line.TakesCommands;

        internal bool IsAboutToSwitch => _line.Leaving;

        internal bool IsHoldingText => _heldPluses != 0 || _current.IsHoldingText;

        /// <summary>Has the line protocol hand over once the host stops sending settings commands.</summary>
        internal void Select(ProtocolKind kind, Display display, ReplyQueue replies)
        {
            _line.Leaving = kind != ProtocolKind.Line;
            _next = _line.Leaving ? Create(kind, display, replies) : null;
        }

        internal void Feed(byte[] bytes, int count)
        {
            if (!_started)
            {
                // This takes the start-up screen away.
                _started = true;
                _current.Start();
            }

            Deliver(bytes, _watching ? Watch(bytes, count) : 0, count);
        }

        internal void Silence()
        {
            if (_heldPluses == EscapeLength)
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
        }

        private void Deliver(byte[] bytes, int at, int count)
        {
            while (at < count && (at = _current.Feed(bytes, at, count)) < count)
            {
                bool heldAtSign = _line.IsAfterAtSign;
                Enter(_next, false);
                _current.Feed(_atSign, 0, heldAtSign ? 1 : 0);
            }
        }

        private Protocol Create(ProtocolKind kind, Display display, ReplyQueue replies) => kind switch
        {
            ProtocolKind.Ktw228A => new Ktw228AProtocol(display.Screen),
            ProtocolKind.Tw202A => new Tw202AProtocol(display.Screen),
            ProtocolKind.S26A => new S26AProtocol(display.Screen),
            ProtocolKind.MatrixOrbital => new MatrixOrbitalProtocol(display.Screen, display.BigDigits, replies),
            ProtocolKind.Hd44780 => new Hd44780Protocol(display.Screen),
            _ => _line,
        };

        private void Enter(Protocol protocol, bool takesCommands)
        {
            _line.Leaving = false;
            _line.TakesCommands = takesCommands;
            _current = protocol;
            _next = null;
            protocol.Start();
        }

        private int Watch(byte[] bytes, int count)
        {
            int at = 0;
            for (; at < count && bytes[at] == '+' && _heldPluses < EscapeLength; at++)
            {
                _heldPluses++;
            }

            if (at < count)
            {
                _watching = false;
                ReleasePluses();
            }

            return at;
        }

        private void ReleasePluses()
        {
            Deliver(_pluses, 0, _heldPluses);
            _heldPluses = 0;
        }
    }
}
