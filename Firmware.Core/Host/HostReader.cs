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
        /// <summary>Four chunks. The fewer reads, the fewer chances for the race.</summary>
        internal readonly byte[] Bytes = new byte[4 * ChunkBytes];

        private const int ChunkBytes = 120;
        private const int IdleBytes = 10;
        private const int RealignUs = 15_000_000;

        /// <summary>With such a backlog, waiting for a chunk would cost more than it saves.</summary>
        private const int MostPatientBytes = 7 * ChunkBytes;

        /// <summary>On a slower line, a read after the longest sleep still comes before the next chunk can.</summary>
        private const int SlowestPacedByteUs = 1000;

        private readonly IUart _port;
        private readonly Clock _clock;
        private readonly HeapWatch _heap;
        private int _byteUs;
        private int _waiting;

        /// <summary>Whether the last chunk was a full one, so that another is likely to be on its way.</summary>
        private bool _isMidBurst;

        private long _lastByteAt;
        private long _realignAt;

        internal HostReader(IUart port, Clock clock, HeapWatch heap)
        {
            _port = port;
            _clock = clock;
            _heap = heap;
            _realignAt = clock.Now() + RealignUs;
        }

        /// <summary>How long the host can be sending before any of it shows.</summary>
        internal int LagUs => (ChunkBytes + IdleBytes) * _byteUs;

        internal void SetSpeed(int byteUs) => _byteUs = byteUs;

        /// <summary>How long the line is sure to have been silent. It may be negative.</summary>
        internal long QuietUs(long now) => now - _lastByteAt - LagUs;

        /// <summary>How long the line was silent before the bytes that are waiting, going by their number.</summary>
        internal long PauseUs(long now) => now - _lastByteAt - ((long)(_isMidBurst ? _waiting : _waiting + IdleBytes) * _byteUs);

        /// <returns>The number of bytes waiting.</returns>
        internal int Poll()
        {
            int waiting = _port.Available();
            if (waiting != _waiting)
            {
                _isMidBurst = (waiting - _waiting) % ChunkBytes == 0;
                _waiting = waiting;
            }

            return waiting;
        }

        /// <summary>Fills <see cref="Bytes"/> with what is waiting, or a part of it.</summary>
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
            _port.Read(Bytes, count);
            _waiting -= count;
            _lastByteAt = _isMidBurst ? now : now - (IdleBytes * _byteUs);
            if (realigns)
            {
                _realignAt = now + RealignUs;
                _port.Realign();
                _heap.NoteGarbage(HeapWatch.RealignBytes);
            }

            return count;
        }

        /// <summary>No chunk follows another within eleven byte times, so a read straight after one is safe.</summary>
        /// <returns>The time.</returns>
        private long AwaitChunk()
        {
            int before = _waiting;
            long now = _clock.Now();
            for (long end = now + LagUs; Poll() == before; now = _clock.Now())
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
