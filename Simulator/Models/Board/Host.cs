using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

/// <summary>The PC: sends its bytes back to back at the line's speed, obeys flow control a little late, and keeps the replies.</summary>
internal sealed class Host(Timeline time, long byteTime)
{
    /// <summary>What a USB adapter still sends after it was told to stop.</summary>
    private const int BytesInFlight = 32;

    private readonly Queue<(byte Value, long NotBefore)> _unsent = new();
    private Queue<byte>? _buffer;
    private long _byteTime = byteTime;
    private long _lineFreeAt;
    private bool _held;
    private int _inFlight;
    private int _repliesUnderWay;

    public event Action<byte>? Received;

    /// <summary>Whether it takes XON and XOFF for flow control.</summary>
    public Func<bool> ObeysXoff { get; set; } = () => false;

    public List<byte> Replies { get; } = [];

    public long LostBytes { get; private set; }

    public int Unsent => _unsent.Count;

    /// <summary>Whether all has been sent and read, and every reply has arrived.</summary>
    public bool IsDone => _unsent.Count == 0 && _buffer is not { Count: > 0 } && _repliesUnderWay == 0;

    /// <summary>Queues bytes, the first of which is not sent before now.</summary>
    public void Send(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            _unsent.Enqueue((value, time.Now));
        }
    }

    /// <summary>Delivers what has crossed the line by now.</summary>
    public void CatchUp()
    {
        while ((!_held || _inFlight > 0) && _unsent.TryPeek(out var next) && Math.Max(_lineFreeAt, next.NotBefore) + _byteTime <= time.Now)
        {
            _lineFreeAt = Math.Max(_lineFreeAt, next.NotBefore) + _byteTime;
            _inFlight--;
            _unsent.Dequeue();
            if (_buffer is { Count: < Uart.HostBufferBytes })
            {
                _buffer.Enqueue(next.Value);
            }
            else
            {
                LostBytes++;
            }
        }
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
    public void Connect(Queue<byte> buffer, long byteTime)
    {
        CatchUp();
        (_buffer, _byteTime) = (buffer, byteTime);
    }

    public void Disconnect()
    {
        CatchUp();
        LostBytes += _buffer?.Count ?? 0;
        _buffer?.Clear();
        _buffer = null;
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
