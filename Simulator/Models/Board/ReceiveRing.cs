using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

internal enum RingFault
{
    None,

    /// <summary>A push is not counted, so from then on the reader stays behind by so much.</summary>
    Late,

    /// <summary>A push lands as a read resets both indexes, so from then on the reader is ahead of the writer, in old input.</summary>
    Replay,
}

/// <summary>nanoFramework's receive buffer. It keeps a count beside its two indexes, and nothing but a race makes them disagree.</summary>
internal sealed class ReceiveRing
{
    private readonly byte[] _bytes = new byte[Uart.HostBufferBytes];
    private byte[] _racing = [];
    private int _read;
    private int _write;

    public int Count { get; private set; }

    /// <summary>What the next push suffers.</summary>
    public RingFault Fault { get; set; }

    /// <summary>The bytes that it holds but does not count.</summary>
    public int Hidden { get; private set; }

    /// <returns>How many did not fit.</returns>
    public int Push(IReadOnlyList<byte> chunk)
    {
        byte[] bytes = [.. _racing, .. chunk];

        // A replay needs a chunk that meets a read, so this one comes in two parts, as it may from a USB adapter.
        int racing = Fault == RingFault.Replay ? chunk.Count / 2 : 0;
        _racing = bytes[^racing..];
        int count = Write(bytes[..^racing]);
        if (Fault == RingFault.Late)
        {
            (Count, Hidden, Fault) = (Count - count, Hidden + count, RingFault.None);
        }

        return bytes.Length - racing - count;
    }

    public void Pop(Span<byte> bytes)
    {
        if (bytes.Length > Count)
        {
            throw new TimeoutException("more was read than had arrived");
        }

        foreach (ref byte value in bytes)
        {
            value = _bytes[_read];
            _read = (_read + 1) % _bytes.Length;
        }

        if ((Count -= bytes.Length) == 0 && _read == _write)
        {
            Fault = Write(_racing) > 0 ? RingFault.None : Fault;
            _racing = [];
            _read = _write = 0;
        }
    }

    /// <summary>What <c>ReadLine</c> does first: moves what is counted to the start, unless there is none or it is there already.</summary>
    /// <returns>The hidden bytes that this dropped.</returns>
    public int Realign()
    {
        if (Count == 0 || _read == 0)
        {
            return 0;
        }

        byte[] rotated = [.. _bytes[_read..], .. _bytes[.._read]];
        rotated.AsSpan(0, Count).CopyTo(_bytes);
        (int dropped, Hidden, _read, _write) = (Hidden, 0, 0, Count % _bytes.Length);
        return dropped;
    }

    /// <returns>How many fitted.</returns>
    private int Write(byte[] bytes)
    {
        int count = Math.Min(bytes.Length, _bytes.Length - Count);
        foreach (byte value in bytes.AsSpan(0, count))
        {
            _bytes[_write] = value;
            _write = (_write + 1) % _bytes.Length;
        }

        Count += count;
        return count;
    }
}
