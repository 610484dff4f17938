using System;
using System.Device.Gpio;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    internal enum FlowKind
    {
        None,
        XonXoff,
        Cts,
    }

    /// <summary>The line to the host: flow control from the buffer's fill level, and replies sent without ever waiting.</summary>
    internal sealed class HostLink : IDisposable
    {
        internal readonly HostReader Reader;

        // The rest of the buffer takes what arrives during a slice of painting, and what the host has under way.
        private const int HoldLevel = 1024;
        private const int ResumeLevel = 256;

        /// <summary>So many a byte fill that rest within 3,000 T on a slow board.</summary>
        private const int FastByteUs = 9;

        /// <summary>The FIFO has 128 bytes. The rest is left for XON and XOFF.</summary>
        private const int ReplyFifoBytes = 120;

        private const byte Xon = 0x11;
        private const byte Xoff = 0x13;

        private readonly IBoard _board;
        private readonly Clock _clock;
        private readonly IUart _port;
        private readonly int _ctsNumber;
        private readonly byte[] _flowByte = new byte[1];
        private GpioPin _cts;
        private FlowKind _flow;
        private bool _congested;
        private bool _full;
        private int _byteUs;
        private long _lineFreeAt;
        private int _baud;
        private LineParity _parity;

        internal HostLink(IBoard board, GarbageGuard garbage, int rxPin, int txPin, int ctsPin, int baud, LineParity parity)
        {
            _board = board;
            _clock = board.Clock;
            _ctsNumber = ctsPin;
            _baud = baud;
            _parity = parity;
            _byteUs = Uart.ByteUs(_baud, _parity);
            _port = board.OpenHostPort(rxPin, txPin, _baud, _parity);
            Reader = new HostReader(_port, _clock, garbage);
            Reader.SetSpeed(_byteUs);
        }

        /// <summary>How often the buffer filled up, so that the platform dropped bytes.</summary>
        internal int Overflows { get; private set; }

        /// <summary>Whether a new speed or parity is waiting for <see cref="SwitchLine"/>.</summary>
        internal bool SwitchPending { get; private set; }

        public void Dispose()
        {
            try
            {
                SetFlow(FlowKind.None);
            }
            finally
            {
                _port.Dispose();
            }
        }

        /// <summary>Takes over the flow control at once, and notes the speed and parity.</summary>
        internal void Apply(FlowKind flow, int baud, LineParity parity)
        {
            SetFlow(flow);
            SwitchPending |= _baud != baud || _parity != parity;
            _baud = baud;
            _parity = parity;
        }

        /// <summary>Changes to the new speed and parity, unless a reply is still on the line.</summary>
        internal void SwitchLine(long now)
        {
            if (now >= _lineFreeAt)
            {
                _port.Configure(_baud, _parity);
                _byteUs = Uart.ByteUs(_baud, _parity);
                Reader.SetSpeed(_byteUs);
                SwitchPending = false;
            }
        }

        /// <summary>Looks at the fill level, and holds the host back or lets it go.</summary>
        /// <returns>The number of bytes waiting.</returns>
        internal int Poll()
        {
            int waiting = Reader.Poll();
            if (_congested || waiting >= HoldLevel)
            {
                Regulate(waiting);
            }

            return waiting;
        }

        /// <summary>The same in the middle of some work, which must not let the host go.</summary>
        internal void Watch()
        {
            int waiting = Reader.Poll();
            if (waiting >= HoldLevel)
            {
                Regulate(waiting);
            }
        }

        /// <summary>Holds the host back until the next <see cref="Poll"/>, before work that takes too long to do without one.</summary>
        internal void Hold()
        {
            if (!_congested)
            {
                _congested = true;
                Signal();
            }
        }

        /// <summary>Before a slice of painting, which only the fastest lines can fill the buffer in.</summary>
        internal void HoldIfFast()
        {
            if (_byteUs <= FastByteUs)
            {
                Hold();
            }
        }

        /// <summary>Sends what the FIFO has room for. The platform cannot say how much that is, so the clock does.</summary>
        internal void Send(ReplyQueue replies)
        {
            int count = replies.Sendable;
            if (count > 0)
            {
                long now = _clock.Now();
                int inFifo = _lineFreeAt > now ? (int)((_lineFreeAt - now) / _byteUs) + 1 : 0;
                int room = ReplyFifoBytes - inFifo;
                if (room >= count || room >= ReplyFifoBytes / 2)
                {
                    count = count < room ? count : room;
                    replies.SendTo(_port, count);
                    NoteSent(count, now);
                }
            }
        }

        private void NoteSent(int count, long now) => _lineFreeAt = (_lineFreeAt > now ? _lineFreeAt : now) + (count * _byteUs);

        private void Regulate(int waiting)
        {
            bool congested = waiting > ResumeLevel;
            if (congested != _congested)
            {
                _congested = congested;
                Signal();
            }

            // One overflow lasts until the backlog is gone.
            if (Reader.HasOverflowed)
            {
                Reader.HasOverflowed = false;
                Overflows += _full ? 0 : 1;
                _full = true;
            }

            _full &= congested;
        }

        /// <summary>The platform's own handshake watches the hardware FIFO, which never fills, so it cannot do this.</summary>
        private void Signal()
        {
            if (_flow == FlowKind.Cts)
            {
                _cts.Toggle();
            }
            else if (_flow == FlowKind.XonXoff)
            {
                _flowByte[0] = _congested ? Xoff : Xon;
                _port.Write(_flowByte, 0, 1);
                NoteSent(1, _clock.Now());
            }
        }

        private void SetFlow(FlowKind flow)
        {
            if (flow == _flow)
            {
                return;
            }

            if (_congested)
            {
                _congested = false;
                Signal();
            }

            if (_cts != null)
            {
                _cts = null;
                _board.Gpio.ClosePin(_ctsNumber);
            }

            _flow = FlowKind.None;
            if (flow == FlowKind.Cts)
            {
                // It opens low, which is "clear to send".
                _cts = _board.Gpio.OpenPin(_ctsNumber, PinMode.Output);
            }

            _flow = flow;
            if (flow == FlowKind.XonXoff)
            {
                // The host may still be obeying an XOFF from before a restart.
                Signal();
            }
        }
    }
}
