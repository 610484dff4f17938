using System.Diagnostics;
using System.IO.Ports;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>No board answered, or the port went away. The message names the port.</summary>
internal class NoBoardException(string message) : Exception(message);

/// <summary>The port is of no more use, as when it was unplugged.</summary>
internal sealed class PortLostException(string port) : NoBoardException($"{port} went away; was it unplugged?");

/// <summary>The line to a board: bytes to it, and its replies line by line. Replies are read during every call that waits.</summary>
internal sealed class BoardPort(IBoardWire wire, PortSettings settings, CancellationToken stop) : IDisposable
{
    private const int PollMs = 5;

    /// <summary>More than any reply. A binary protocol's answers may never end a line.</summary>
    private const int LongestLine = 4096;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<byte> _line = [];

    /// <summary>The soonest that all written bytes can have crossed the line.</summary>
    private TimeSpan _sentAt;

    /// <summary>Opens the serial port.</summary>
    public BoardPort(PortSettings settings, CancellationToken stop)
        : this(OwnedPort.Open(settings, stop), settings, stop)
    {
    }

    /// <summary>A line that starts with <c>@ok</c>, <c>@err</c> or <c>@info</c>.</summary>
    public event Action<string>? LineReceived;

    /// <summary>The chip's boot message came, which only its own USB port carries, at 115200 baud.</summary>
    public event Action? Restarted;

    /// <summary>Whether the bytes go straight to a serial port, and not through another program.</summary>
    public bool IsDirect => wire is OwnedPort;

    public string Name => settings.Name;

    /// <summary>How long the board may be silent when an answer is due.</summary>
    public TimeSpan Timeout => settings.Timeout;

    /// <summary>The time that so many bytes take on the line.</summary>
    public TimeSpan TimeOf(int bytes) => TimeSpan.FromSeconds(bytes * (settings.Parity == Parity.None ? 10.0 : 11.0) / settings.Baud);

    public void Write(byte[] bytes)
    {
        // In pieces, so that replies are read and Ctrl-C is heard while flow control holds the line.
        foreach (byte[] piece in bytes.Chunk(256))
        {
            _sentAt = (_sentAt > _clock.Elapsed ? _sentAt : _clock.Elapsed) + TimeOf(piece.Length);
            Task written = Guard(() => wire.Stream.WriteAsync(piece, stop).AsTask());
            WaitFor(() => written.IsCompleted, TimeOf(4096), "the port takes no more bytes; check the flow control");
            stop.ThrowIfCancellationRequested();
            if (!written.IsCompletedSuccessfully)
            {
                throw new PortLostException(Name);
            }
        }
    }

    /// <summary>Reads replies until something is so.</summary>
    /// <param name="done">The condition.</param>
    /// <param name="grace">Added to <see cref="Timeout"/>, for bytes that are still under way.</param>
    /// <param name="complaint">The message if the board is silent for longer.</param>
    public void WaitFor(Func<bool> done, TimeSpan grace, string complaint)
    {
        for (TimeSpan heardAt = _clock.Elapsed; !done();)
        {
            heardAt = Listen(done) ? _clock.Elapsed : heardAt;
            if (_clock.Elapsed - heardAt > Timeout + grace)
            {
                throw new NoBoardException($"{Name}: {complaint}");
            }
        }
    }

    /// <summary>Reads replies for a while, or until something is so.</summary>
    public void Pause(TimeSpan time, Func<bool>? done = null)
    {
        done ??= () => false;
        for (TimeSpan end = _clock.Elapsed + time; _clock.Elapsed < end && !done();)
        {
            Listen(done);
        }
    }

    /// <summary>Waits until all has crossed the line. The system does not count what a USB bridge still holds.</summary>
    public void Drain()
    {
        WaitFor(() => Count(() => wire.BytesToWrite) == 0, TimeOf(4096), "the port does not send; check the flow control");
        Pause(_sentAt - _clock.Elapsed);
    }

    public void Dispose() => wire.Dispose();

    private T Guard<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception e) when (e is IOException or InvalidOperationException or UnauthorizedAccessException or TimeoutException)
        {
            throw new PortLostException(Name);
        }
    }

    /// <summary>On Unix, a port that has gone away stays open, and its counts are -1.</summary>
    private int Count(Func<int> count) => Guard(count) is int bytes and >= 0 ? bytes : throw new PortLostException(Name);

    /// <returns>Whether one of the firmware's reply lines came. Other bytes do not count: a wrong speed makes plenty.</returns>
    private bool Listen(Func<bool> done)
    {
        stop.ThrowIfCancellationRequested();
        byte[] bytes = new byte[Count(() => wire.BytesToRead)];
        if (bytes.Length == 0)
        {
            SpinWait.SpinUntil(done, PollMs);
            return false;
        }

        bool heard = false;
        foreach (byte b in bytes.Take(Guard(() => wire.Stream.Read(bytes))))
        {
            if (b == '\n')
            {
                heard |= EndLine();
            }
            else if (b >= ' ' && _line.Count < LongestLine)
            {
                _line.Add(b);
            }
        }

        return heard;
    }

    /// <returns>Whether the line was a reply.</returns>
    private bool EndLine()
    {
        string line = Encoding.UTF8.GetString([.. _line]);
        _line.Clear();

        // Anything before the '@' is noise from plugging in, or the end of the boot messages.
        string reply = line[Math.Max(0, line.IndexOf('@', StringComparison.Ordinal))..];
        if (reply.Split(' ')[0] is "@ok" or "@err" or "@info")
        {
            LineReceived?.Invoke(reply);
            return true;
        }

        if (line.Contains("rst:0x", StringComparison.Ordinal))
        {
            Restarted?.Invoke();
        }

        return false;
    }
}
