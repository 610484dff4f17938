using System.Device.Gpio;
using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

/// <summary>The sending half of an ESP32's UART: a FIFO of 128 bytes, and a caller who has to wait when it is full.</summary>
internal abstract class SimulatedUart(SimulatedBoard board, Timeline time, int baud, LineParity parity) : IUart
{
    private const int FifoBytes = 128;

    private long _lineFreeAt;

    public int Baud { get; private set; } = baud;

    public LineParity Parity { get; private set; } = parity;

    public long ByteTime => BitTime(Parity == LineParity.None ? 10 : 11);

    protected SimulatedBoard Board => board;

    protected Timeline Time => time;

    public virtual int Available() => 0;

    public virtual void Read(byte[] bytes, int count) => throw new TimeoutException("nothing is ever received");

    public virtual void Realign() => throw new InvalidOperationException("nothing is ever received");

    public void Write(byte[] bytes, int offset, int count)
    {
        board.Charge(Costs.UartCall);
        foreach (byte value in bytes.AsSpan(offset, count))
        {
            time.Advance(Math.Max(0, _lineFreeAt - time.Now - (FifoBytes * ByteTime)));
            long start = Math.Max(_lineFreeAt, time.Now);
            _lineFreeAt = start + ByteTime;
            if (board.IsAlive)
            {
                Transmit(value, start);
            }
        }
    }

    public virtual void Configure(int baud, LineParity parity) => (Baud, Parity) = (baud, parity);

    public abstract void Dispose();

    protected long BitTime(int bits) => bits * 1_000_000_000L / Baud;

    protected abstract void Transmit(byte value, long start);
}

/// <summary>The UART that feeds a T-series module's SIN, or a U-series module's strobe, bit by bit.</summary>
internal sealed class ModuleUart : SimulatedUart
{
    private readonly Cable _cable;
    private readonly int _pin;
    private readonly bool _inverted;
    private bool _closed;

    public ModuleUart(SimulatedBoard board, Timeline time, Cable cable, int pin, int baud, LineParity parity, bool inverted)
        : base(board, time, baud, parity)
    {
        _cable = cable;
        _inverted = inverted;
        _pin = pin;
        Drive(true);
    }

    public override void Dispose()
    {
        // A closed UART leaves its pin floating.
        if (Board.IsAlive)
        {
            _cable.SetPin(_pin, PinMode.Input, false);
        }

        _closed = true;
    }

    protected override void Transmit(byte value, long start)
    {
        bool parityBit = (byte.PopCount(value) % 2 == 1) == (Parity == LineParity.Even);
        bool[] bits = [false, .. Enumerable.Range(0, 8).Select(i => ((value >> i) & 1) != 0), Parity == LineParity.None || parityBit, true];
        for (int i = 0; i < bits.Length; i++)
        {
            bool level = bits[i];
            if (i == 0 || level != bits[i - 1])
            {
                Time.At(start + BitTime(i), () => Drive(level));
            }
        }
    }

    private void Drive(bool level)
    {
        if (Board.IsAlive && !_closed)
        {
            _cable.SetPin(_pin, PinMode.Output, level != _inverted);
        }
    }
}

/// <summary>The UART to the host. Like the platform's, it silently drops what its buffer has no room for.</summary>
internal sealed class HostUart : SimulatedUart
{
    /// <summary>No chunk follows another sooner.</summary>
    private const int SafeBytes = 11;

    private readonly Host _host;
    private readonly ReceiveRing _ring = new();

    public HostUart(SimulatedBoard board, Timeline time, Host host, int baud, LineParity parity)
        : base(board, time, baud, parity)
    {
        _host = host;
        if (board.IsAlive)
        {
            host.Connect(_ring, ByteTime);
        }
    }

    public override int Available()
    {
        Board.Charge(Costs.UartCall);
        Board.NoteLook();
        _host.CatchUp();
        return _ring.Count;
    }

    public override void Read(byte[] bytes, int count)
    {
        Board.Charge(Costs.UartCall);
        _host.CatchUp();
        Board.ExposedReads += _host.Unsent > 0 && Time.Now - _host.PushedAt >= SafeBytes * ByteTime ? 1 : 0;
        _ring.Pop(bytes.AsSpan(0, count));
    }

    public override void Realign()
    {
        Board.Allocate(Costs.RealignBytes);
        if (Board.Charge(Costs.Realign))
        {
            _host.Realign();
        }
    }

    public override void Configure(int baud, LineParity parity)
    {
        base.Configure(baud, parity);
        _host.Connect(_ring, ByteTime);
    }

    public override void Dispose()
    {
        if (Board.IsAlive)
        {
            _host.Disconnect();
        }
    }

    protected override void Transmit(byte value, long start) => Time.At(start + ByteTime, _host.Expect(value, Board));
}
