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

        internal readonly byte[] Bytes = new byte[Capacity];

        /// <summary>The first byte not yet sent, and the end of the last. Fields, as the loop compares them on every turn.</summary>
        internal int Start;

        internal int End;

        /// <summary>The number of late replies that are still to be worded.</summary>
        internal int Gaps;

        private const int MostGaps = 8;

        /// <summary>Long replies leave this much free, so that an <c>@ok</c> still fits after them.</summary>
        private const int Reserve = 256;

        private readonly int[] _gapAt = new int[MostGaps];
        private readonly byte[] _gapFor = new byte[MostGaps];

        // Positions in the buffer. Everything before _shown has had its picture painted.
        private int _shown;
        private int _lastSyncEnd;
        private int _inFrame;
        private int _beforeBegin;

        /// <summary>The replies that were dropped.</summary>
        internal int Dropped { get; private set; }

        internal bool IsEmpty => Start == End && Gaps == 0;

        /// <summary>Whether a reply added now would have to wait for the glass or for a test.</summary>
        internal bool IsHolding => _lastSyncEnd > _shown || Gaps != 0;

        /// <summary>The end of what may be sent now.</summary>
        internal int SendableEnd => Gaps != 0 && _gapAt[0] < ShownEnd ? _gapAt[0] : ShownEnd;

        /// <summary>The late reply whose turn has come.</summary>
        internal LateReply Due => Gaps != 0 && _gapAt[0] <= ShownEnd ? (LateReply)_gapFor[0] : LateReply.None;

        private int ShownEnd => _lastSyncEnd > _shown ? _shown : End;

        /// <summary>Makes room for a reply of at most so many bytes.</summary>
        /// <returns>False if the reply has to be dropped.</returns>
        internal bool Begin(int size)
        {
            size += size > Reserve / 2 ? Reserve : 0;
            if (End + size > Capacity && End - Start + size <= Capacity)
            {
                Array.Copy(Bytes, Start, Bytes, 0, End - Start);
                Move(0, -Start);
                Start = 0;
            }

            Dropped += End + size > Capacity ? 1 : 0;
            return End + size <= Capacity;
        }

        /// <summary>Queues a whole reply.</summary>
        internal void Send(byte[] reply) => Send(reply, reply.Length);

        internal void Send(byte[] reply, int length)
        {
            if (Begin(length))
            {
                Add(reply, 0, length);
            }
        }

        internal void Add(byte[] bytes) => Add(bytes, 0, bytes.Length);

        internal void Add(byte[] bytes, int from, int to)
        {
            Array.Copy(bytes, from, Bytes, End, to - from);
            End += to - from;
        }

        internal void AddByte(int value) => Bytes[End++] = (byte)value;

        /// <summary>Adds text as UTF-8: up to three bytes a character.</summary>
        internal void Add(char[] text, int from, int to)
        {
            byte[] bytes = Bytes;
            int end = End;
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

            End = end;
        }

        internal void AddNumber(int number) => End = Utf8.EncodeNumber(number, Bytes, End);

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

            _lastSyncEnd = End;
        }

        /// <summary>What is edited from now on is not painted until <c>@end</c>.</summary>
        internal void NoteBegin() => _beforeBegin = End;

        /// <summary>The painter is about to take a frame.</summary>
        internal void NoteFrameTaken(bool isHeld) => _inFrame = isHeld ? _beforeBegin : End;

        internal void NoteFrameShown() => _shown = _inFrame > _shown ? _inFrame : _shown;

        /// <summary>Keeps this place for a late reply, or drops it if too many are waiting.</summary>
        internal void OpenGap(LateReply reply)
        {
            if (Gaps == MostGaps)
            {
                Dropped++;
                return;
            }

            _gapAt[Gaps] = End;
            _gapFor[Gaps++] = (byte)reply;
        }

        /// <summary>Words the reply that is <see cref="Due"/>.</summary>
        internal void FillGap(byte[] reply, int length)
        {
            if (Begin(length))
            {
                int at = _gapAt[0];
                Array.Copy(Bytes, at, Bytes, at + length, End - at);
                Array.Copy(reply, 0, Bytes, at, length);
                Move(at, length);
            }

            Array.Copy(_gapAt, 1, _gapAt, 0, --Gaps);
            Array.Copy(_gapFor, 1, _gapFor, 0, Gaps);
        }

        private static int Moved(int position, int from, int distance) => position < from ? position : position + distance < 0 ? 0 : position + distance;

        /// <summary>Shifts every position from one on, after the bytes there were moved.</summary>
        private void Move(int from, int distance)
        {
            End = Moved(End, from, distance);
            _shown = Moved(_shown, from, distance);
            _lastSyncEnd = Moved(_lastSyncEnd, from, distance);
            _inFrame = Moved(_inFrame, from, distance);
            _beforeBegin = Moved(_beforeBegin, from, distance);
            for (int i = 0; i < Gaps; i++)
            {
                _gapAt[i] = Moved(_gapAt[i], from, distance);
            }
        }
    }
}
