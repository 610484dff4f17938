namespace VfdFirmware.Simulator;

/// <summary>
/// The PC: sends its bytes back to back at the line's speed, obeys flow control a little late, and keeps the replies.
/// As with ESP-IDF, the bytes reach the board's ring after 120 of them, or after ten byte times of idle line.
/// </summary>
internal sealed class Host(Timeline time, long byteTime)
{
    /// <summary>What a USB adapter still sends after it was told to stop.</summary>
    private const int BytesInFlight = 32;

    private const int ChunkBytes = 120;
    private const int IdleBytes = 10;

    private readonly Queue<(byte[] Bytes, long NotBefore)> _unsent = new();
    private readonly List<byte> _fifo = [];
    private Func<byte[]>? _source;
    private ReceiveRing? _ring;
    private int _sentOfFirst;
    private long _byteTime = byteTime;
    private long _lineFreeAt;
    private long _lastByteAt;
    private bool _held;
    private int _inFlight;
    private int _repliesUnderWay;

    public event Action<byte>? Received;

    /// <summary>Whether it takes XON and XOFF for flow control.</summary>
    public Func<bool> ObeysXoff { get; set; } = () => false;

    public List<byte> Replies { get; } = [];

    public long LostBytes { get; private set; }

    public bool IsHeld => _held;

    public long ByteTime => _byteTime;

    public int Unsent { get; private set; }

    /// <summary>When the last chunk reached the ring.</summary>
    public long PushedAt { get; private set; }

    /// <summary>Whether all has been sent and read, and every reply has arrived.</summary>
    public bool IsDone => Unsent == 0 && _source is null && _fifo.Count == 0 && _ring is not { Count: > 0 } && _repliesUnderWay == 0;

    /// <summary>Queues bytes, the first of which is not sent before now.</summary>
    public void Send(ReadOnlySpan<byte> bytes) => Queue(bytes.ToArray(), time.Now);

    /// <summary>
    /// Sends all that a source gives, without a pause, until it gives nothing. It is asked only when the line needs more.
    /// </summary>
    public void SendFrom(Func<byte[]> source) => _source = source;

    /// <summary>Delivers what has crossed the line by now.</summary>
    public void CatchUp()
    {
        while (true)
        {
            bool isStopped = _held && _inFlight <= 0;
            long next = isStopped || !HasMore() ? long.MaxValue : Math.Max(_lineFreeAt, _unsent.Peek().NotBefore) + _byteTime;
            long idle = _fifo.Count > 0 ? _lastByteAt + (IdleBytes * _byteTime) : long.MaxValue;
            if (Math.Min(next, idle) > time.Now)
            {
                return;
            }

            if (idle < next)
            {
                Push(idle);
            }
            else
            {
                Cross(next);
            }
        }
    }

    /// <summary>The board's race has struck.</summary>
    public void Upset(RingFault fault)
    {
        CatchUp();
        _ring?.Fault = fault;
    }

    public void Realign()
    {
        CatchUp();
        LostBytes += _ring?.Realign() ?? 0;
    }

    public void Hold(bool held)
    {
        if (held != _held)
        {
            CatchUp();
            _lineFreeAt = _held && _inFlight <= 0 ? time.Now : _lineFreeAt;
            (_held, _inFlight) = (held, BytesInFlight);
        }
    }

    /// <summary>The board has opened its port, or changed its speed, which the host follows.</summary>
    public void Connect(ReceiveRing ring, long byteTime)
    {
        CatchUp();
        (_ring, _byteTime) = (ring, byteTime);
    }

    public void Disconnect()
    {
        CatchUp();
        LostBytes += (_ring?.Count ?? 0) + _fifo.Count;
        _fifo.Clear();
        _ring = null;
    }

    /// <summary>A reply byte is under way.</summary>
    /// <returns>What happens when it has crossed the line.</returns>
    public Action Expect(byte value, SimulatedBoard sender)
    {
        _repliesUnderWay++;
        return () =>
        {
            _repliesUnderWay--;
            if (sender.IsAlive)
            {
                Receive(value);
            }
        };
    }

    private void Queue(byte[] bytes, long notBefore)
    {
        if (bytes.Length > 0)
        {
            _unsent.Enqueue((bytes, notBefore));
            Unsent += bytes.Length;
        }
    }

    private bool HasMore()
    {
        if (Unsent == 0 && _source is not null)
        {
            Queue(_source(), 0);
            _source = Unsent > 0 ? _source : null;
        }

        return Unsent > 0;
    }

    private void Cross(long at)
    {
        byte[] first = _unsent.Peek().Bytes;
        byte value = first[_sentOfFirst++];
        if (_sentOfFirst == first.Length)
        {
            _unsent.Dequeue();
            _sentOfFirst = 0;
        }

        _lineFreeAt = _lastByteAt = at;
        _inFlight--;
        Unsent--;
        if (_ring is null)
        {
            LostBytes++;
            return;
        }

        _fifo.Add(value);
        if (_fifo.Count == ChunkBytes)
        {
            Push(at);
        }
    }

    private void Push(long at)
    {
        LostBytes += _ring!.Push(_fifo);
        _fifo.Clear();
        PushedAt = at;
    }

    private void Receive(byte value)
    {
        // XON always counts: the board sends one as it turns this flow control off.
        if (value == 0x11 || (value == 0x13 && ObeysXoff()))
        {
            Hold(value == 0x13);
        }

        Replies.Add(value);
        Received?.Invoke(value);
    }
}
