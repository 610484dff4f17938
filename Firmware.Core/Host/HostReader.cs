using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Reads the host's bytes. They reach the platform's buffer in chunks: after 120 bytes, or after ten byte times of idle line.
    /// That buffer has no lock, and a chunk that lands inside a read makes all later input late, or replays old input. So reads
    /// are timed to follow a chunk closely, and the buffer is realigned now and then.
    /// </summary>
    internal sealed class HostReader
    {
        /// <summary>The more that a protocol sees at once, the more it can skip when it is behind.</summary>
        internal readonly byte[] Bytes = new byte[16 * ChunkBytes];

        internal readonly SilenceWatcher Silence = new();

        private const int ChunkBytes = 120;
        private const int IdleBytes = 10;
        private const long NoLoss = long.MaxValue;
        private const int RealignUs = 15_000_000;

        /// <summary>With such a backlog, waiting for a chunk would cost more than it saves.</summary>
        private const int MostPatientBytes = 7 * ChunkBytes;

        /// <summary>On a slower line, a read after the longest sleep still comes before the next chunk can.</summary>
        private const int SlowestPacedByteUs = 1000;

        private readonly IUart _port;
        private readonly Clock _clock;
        private readonly GarbageGuard _garbage;
        private int _byteUs;
        private int _waiting;

        /// <summary>Whether the last chunk was a full one, so that another is likely to be on its way.</summary>
        private bool _isMidBurst;

        private long _realignAt;

        // Positions in the input: how far it is read, and the first and the last place where a full buffer lost bytes.
        private long _position;
        private long _firstLoss = NoLoss;
        private long _lastLoss;

        internal HostReader(IUart port, Clock clock, GarbageGuard garbage)
        {
            _port = port;
            _clock = clock;
            _garbage = garbage;
            _realignAt = clock.Now() + RealignUs;
        }

        /// <summary>Set at each loss, for whoever counts them to clear.</summary>
        internal bool HasOverflowed { get; set; }

        /// <summary>How many bytes it has read. That wraps.</summary>
        internal int Count => (int)_position;

        internal void SetSpeed(int byteUs)
        {
            _byteUs = byteUs;
            Silence.LagUs = (ChunkBytes + IdleBytes) * byteUs;
        }

        /// <summary>When the bytes that are waiting began to come, going by their number.</summary>
        internal long FirstWaitingByteAt(long now) => now - ((long)(_isMidBurst ? _waiting : _waiting + IdleBytes) * _byteUs);

        /// <returns>The number of bytes waiting.</returns>
        internal int Poll()
        {
            int waiting = _port.Available();
            if (waiting != _waiting)
            {
                _isMidBurst = (waiting - _waiting) % ChunkBytes == 0;
                _waiting = waiting;
                if (waiting >= Uart.HostBufferBytes)
                {
                    NoteLoss();
                }
            }

            return waiting;
        }

        /// <summary>Whether bytes were lost after the last that was read.</summary>
        internal bool TakeLoss()
        {
            bool isAtLoss = _position >= _firstLoss;
            _firstLoss = isAtLoss && _position >= _lastLoss ? NoLoss : _firstLoss;
            return isAtLoss;
        }

        /// <summary>Fills <see cref="Bytes"/> with what is waiting, or a part of it. The scraps between two losses are dropped.</summary>
        /// <returns>How many. It can be none.</returns>
        internal int Read(long now)
        {
            if (_isMidBurst && _waiting <= MostPatientBytes && _byteUs < SlowestPacedByteUs)
            {
                now = AwaitChunk();
            }

            bool realigns = now >= _realignAt;
            int count = realigns ? _waiting - 1 : _waiting;
            count = count < Bytes.Length ? count : Bytes.Length;
            bool isScrap = _position >= _firstLoss;
            long beforeLoss = (isScrap ? _lastLoss : _firstLoss) - _position;
            count = count < beforeLoss ? count : (int)beforeLoss;
            _port.Read(Bytes, count);
            _position += count;
            bool wasNearlyFull = _waiting + ChunkBytes > Uart.HostBufferBytes;
            _waiting -= count;
            if (wasNearlyFull && Poll() + count == Uart.HostBufferBytes)
            {
                // A chunk came between the last look and this read, and only a part of it had room.
                NoteLoss();
            }

            Silence.NoteByte(_isMidBurst ? now : now - (IdleBytes * _byteUs));
            if (realigns)
            {
                _realignAt = now + RealignUs;
                _port.Realign();
                _garbage.NoteRealignment();
            }
            else if (_waiting == 0 && Poll() != 0)
            {
                // A chunk came while the buffer was being emptied, which may have started a replay. The next read ends that.
                _realignAt = now;
            }

            return isScrap ? 0 : count;
        }

        /// <summary>Bytes were lost after those that are waiting.</summary>
        private void NoteLoss()
        {
            HasOverflowed = true;
            _lastLoss = _position + _waiting;
            _firstLoss = _firstLoss == NoLoss ? _lastLoss : _firstLoss;
        }

        /// <summary>No chunk follows another within eleven byte times, so a read straight after one is safe.</summary>
        /// <returns>The time.</returns>
        private long AwaitChunk()
        {
            int before = _waiting;
            long now = _clock.Now();
            for (long end = now + Silence.LagUs; Poll() == before; now = _clock.Now())
            {
                if (now > end)
                {
                    _isMidBurst = false;
                    break;
                }
            }

            return now;
        }
    }
}
