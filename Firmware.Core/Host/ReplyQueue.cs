using System;

namespace VfdFirmware.Core
{
    /// <summary>A reply whose place is kept, but which is only worded when those before it may go.</summary>
    internal enum LateReply
    {
        None,
        Status,
        Test,
    }

    /// <summary>
    /// Replies on their way to the host, in the order of their commands. Those after an <c>@sync</c> wait with
    /// it for the glass, and those after an <c>@test</c> for its result. A reply that does not fit is dropped
    /// whole and counted, so that the parser never has to wait.
    /// </summary>
    internal sealed class ReplyQueue
    {
        internal const int Capacity = 3072;

        private const int MostGaps = 8;

        /// <summary>Long replies leave this much free, so that an <c>@ok</c> still fits after them.</summary>
        private const int Reserve = 256;

        private readonly byte[] _bytes = new byte[Capacity];
        private readonly string _error = "@err ";
        private readonly int[] _gapAt = new int[MostGaps];
        private readonly byte[] _gapFor = new byte[MostGaps];

        /// <summary>The first byte not yet sent, and the end of the last.</summary>
        private int _start;

        private int _end;

        /// <summary>The number of late replies that are still to be worded.</summary>
        private int _gaps;

        // Positions in the buffer. Everything before _shown has had its picture painted.
        private int _shown;
        private int _lastSyncEnd;
        private int _inFrame;
        private int _beforeBegin;

        /// <summary>The replies that were dropped.</summary>
        internal int Dropped { get; private set; }

        /// <summary>The commands that were refused.</summary>
        internal int Refused { get; private set; }

        /// <summary>Whether any reply is worded and not yet sent.</summary>
        internal bool HasUnsent => _start != _end;

        /// <summary>Where the next reply will start.</summary>
        internal int End => _end;

        internal bool IsEmpty => _start == _end && _gaps == 0;

        /// <summary>Whether a reply added now would have to wait for the glass or for a test.</summary>
        internal bool IsHolding => _lastSyncEnd > _shown || _gaps != 0;

        /// <summary>The number of bytes that may be sent now.</summary>
        internal int Sendable => (_gaps != 0 && _gapAt[0] < ShownEnd ? _gapAt[0] : ShownEnd) - _start;

        /// <summary>The late reply whose turn has come.</summary>
        internal LateReply Due => _gaps != 0 && _gapAt[0] <= ShownEnd ? (LateReply)_gapFor[0] : LateReply.None;

        private int ShownEnd => _lastSyncEnd > _shown ? _shown : _end;

        /// <summary>Makes room for a reply of at most so many bytes.</summary>
        /// <returns>False if the reply has to be dropped.</returns>
        internal bool Begin(int size)
        {
            size += size > Reserve / 2 ? Reserve : 0;
            if (_end + size > Capacity && _end - _start + size <= Capacity)
            {
                Array.Copy(_bytes, _start, _bytes, 0, _end - _start);
                Move(0, -_start);
                _start = 0;
            }

            Dropped += _end + size > Capacity ? 1 : 0;
            return _end + size <= Capacity;
        }

        /// <summary>Counts a refused command, and starts its reply of at most so many bytes.</summary>
        /// <returns>False if the reply has to be dropped.</returns>
        internal bool BeginRefusal(int size)
        {
            Refused++;
            if (!Begin(size))
            {
                return false;
            }

            Add(_error);
            return true;
        }

        internal void Refuse(byte[] reason, int length)
        {
            if (BeginRefusal(_error.Length + length + 2))
            {
                Add(reason, 0, length);
                EndLine();
            }
        }

        /// <summary>Hands the next so many <see cref="Sendable"/> bytes to the UART.</summary>
        internal void SendTo(IUart port, int count)
        {
            port.Write(_bytes, _start, count);
            _start += count;
        }

        /// <summary>Queues a whole reply in ASCII.</summary>
        internal void Send(string reply)
        {
            if (Begin(reply.Length))
            {
                Add(reply);
            }
        }

        internal void Send(byte[] reply, int length)
        {
            if (Begin(length))
            {
                Add(reply, 0, length);
            }
        }

        internal void Add(string ascii) => _end = Utf8.Encode(ascii, _bytes, _end);

        internal void Add(byte[] bytes, int from, int to)
        {
            Array.Copy(bytes, from, _bytes, _end, to - from);
            _end += to - from;
        }

        internal void AddByte(int value) => _bytes[_end++] = (byte)value;

        /// <summary>Adds text as UTF-8: up to three bytes a character.</summary>
        internal void Add(char[] text, int from, int to)
        {
            byte[] bytes = _bytes;
            int end = _end;
            while (from < to)
            {
                int c = text[from++];
                if (c < 0x80)
                {
                    bytes[end++] = (byte)c;
                }
                else
                {
                    end = Utf8.Encode(c, bytes, end);
                }
            }

            _end = end;
        }

        internal void AddNumber(int number) => _end = Utf8.EncodeNumber(number, _bytes, _end);

        internal void EndLine()
        {
            AddByte('\r');
            AddByte('\n');
        }

        /// <summary>Holds back the reply that starts at this position until the screen, as it is now, is on the glass.</summary>
        internal void HoldForGlass(int replyStart)
        {
            if (_lastSyncEnd <= _shown)
            {
                _shown = replyStart;
            }

            _lastSyncEnd = _end;
        }

        /// <summary>What is edited from now on is not painted until <c>@end</c>.</summary>
        internal void NoteBegin() => _beforeBegin = _end;

        /// <summary>The painter is about to take a frame.</summary>
        internal void NoteFrameTaken(bool isHeld) => _inFrame = isHeld ? _beforeBegin : _end;

        internal void NoteFrameShown() => _shown = _inFrame > _shown ? _inFrame : _shown;

        /// <summary>Keeps this place for a late reply, or drops it if too many are waiting.</summary>
        internal void OpenGap(LateReply reply)
        {
            if (_gaps == MostGaps)
            {
                Dropped++;
                return;
            }

            _gapAt[_gaps] = _end;
            _gapFor[_gaps++] = (byte)reply;
        }

        /// <summary>Words the reply that is <see cref="Due"/>.</summary>
        internal void FillGap(byte[] reply, int length)
        {
            if (Begin(length))
            {
                int at = _gapAt[0];
                Array.Copy(_bytes, at, _bytes, at + length, _end - at);
                Array.Copy(reply, 0, _bytes, at, length);
                Move(at, length);
            }

            Array.Copy(_gapAt, 1, _gapAt, 0, --_gaps);
            Array.Copy(_gapFor, 1, _gapFor, 0, _gaps);
        }

        private static int Moved(int position, int from, int distance) => position < from ? position : position + distance < 0 ? 0 : position + distance;

        /// <summary>Shifts every position from one on, after the bytes there were moved.</summary>
        private void Move(int from, int distance)
        {
            _end = Moved(_end, from, distance);
            _shown = Moved(_shown, from, distance);
            _lastSyncEnd = Moved(_lastSyncEnd, from, distance);
            _inFrame = Moved(_inFrame, from, distance);
            _beforeBegin = Moved(_beforeBegin, from, distance);
            for (int i = 0; i < _gaps; i++)
            {
                _gapAt[i] = Moved(_gapAt[i], from, distance);
            }
        }
    }
}
