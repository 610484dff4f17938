using System;

namespace VfdFirmware.Core
{
    /// <summary>A reply whose place is kept, but which is only formatted when those before it may go.</summary>
    internal enum DeferredReply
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

        private const int MostDeferred = 8;

        /// <summary>Long replies leave this much free, so that an <c>@ok</c> still fits after them.</summary>
        private const int Headroom = 256;

        private readonly byte[] _bytes = new byte[Capacity];
        private readonly string _error = "@err ";
        private readonly int[] _deferredAt = new int[MostDeferred];
        private readonly byte[] _deferredKinds = new byte[MostDeferred];

        /// <summary>The first byte not yet sent, and the end of the last.</summary>
        private int _start;

        private int _end;

        /// <summary>The number of deferred replies that are still to be formatted.</summary>
        private int _deferred;

        // Positions in the buffer. Everything before _shown has had its picture painted.
        private int _shown;
        private int _lastSyncEnd;
        private int _inFrame;
        private int _beforeBegin;

        /// <summary>The replies that were dropped.</summary>
        internal int Dropped { get; private set; }

        /// <summary>The commands that were refused.</summary>
        internal int Refused { get; private set; }

        /// <summary>Whether any reply is formatted and not yet sent.</summary>
        internal bool HasUnsent => _start != _end;

        /// <summary>Where the next reply will start.</summary>
        internal int End => _end;

        internal bool IsEmpty => _start == _end && _deferred == 0;

        /// <summary>Whether a reply added now would have to wait for the glass or for a test.</summary>
        internal bool IsHolding => _lastSyncEnd > _shown || _deferred != 0;

        /// <summary>The number of bytes that may be sent now.</summary>
        internal int Sendable => (_deferred != 0 && _deferredAt[0] < ShownEnd ? _deferredAt[0] : ShownEnd) - _start;

        /// <summary>The deferred reply whose turn has come.</summary>
        internal DeferredReply Due =>
            _deferred != 0 && _deferredAt[0] <= ShownEnd ? (DeferredReply)_deferredKinds[0] : DeferredReply.None;

        private int ShownEnd => _lastSyncEnd > _shown ? _shown : _end;

        /// <summary>Makes room for a reply of at most so many bytes.</summary>
        /// <returns>False if the reply has to be dropped.</returns>
        internal bool Begin(int size)
        {
            size += size > Headroom / 2 ? Headroom : 0;
            if (_end + size > Capacity && _end - _start + size <= Capacity)
            {
                Array.Copy(_bytes, _start, _bytes, 0, _end - _start);
                Move(0, -_start);
                _start = 0;
            }

            bool fits = _end + size <= Capacity;
            Dropped += fits ? 0 : 1;
            return fits;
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

        /// <summary>This allocates.</summary>
        internal void Refuse(string reason)
        {
            byte[] line = Utf8.Bytes(reason + "\r\n");
            if (BeginRefusal(_error.Length + line.Length))
            {
                Add(line, 0, line.Length);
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

        /// <summary>Keeps this place for a deferred reply, or drops it if too many are waiting.</summary>
        internal void Reserve(DeferredReply reply)
        {
            if (_deferred == MostDeferred)
            {
                Dropped++;
                return;
            }

            _deferredAt[_deferred] = _end;
            _deferredKinds[_deferred++] = (byte)reply;
        }

        /// <summary>Gives the text of the reply that is <see cref="Due"/>.</summary>
        internal void FillReserved(byte[] reply, int length)
        {
            if (Begin(length))
            {
                int at = _deferredAt[0];
                Array.Copy(_bytes, at, _bytes, at + length, _end - at);
                Array.Copy(reply, 0, _bytes, at, length);
                Move(at, length);
            }

            _deferred--;
            Array.Copy(_deferredAt, 1, _deferredAt, 0, _deferred);
            Array.Copy(_deferredKinds, 1, _deferredKinds, 0, _deferred);
        }

        private static int Moved(int position, int from, int distance) =>
            position < from ? position : position + distance < 0 ? 0 : position + distance;

        /// <summary>Shifts every position from one on, after the bytes there were moved.</summary>
        private void Move(int from, int distance)
        {
            _end = Moved(_end, from, distance);
            _shown = Moved(_shown, from, distance);
            _lastSyncEnd = Moved(_lastSyncEnd, from, distance);
            _inFrame = Moved(_inFrame, from, distance);
            _beforeBegin = Moved(_beforeBegin, from, distance);
            for (int i = 0; i < _deferred; i++)
            {
                _deferredAt[i] = Moved(_deferredAt[i], from, distance);
            }
        }
    }
}
