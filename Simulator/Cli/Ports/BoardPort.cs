using System.IO.Ports;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>No board answered, or the port went away.</summary>
internal sealed class NoBoardException(string message) : Exception(message);

/// <summary>A serial port, opened raw and with DTR and RTS off, and the board's replies line by line.</summary>
internal sealed class BoardPort : IDisposable
{
    private const int PollMs = 5;

    private readonly SerialPort _port;
    private readonly List<byte> _line = [];
    private readonly CancellationToken _stop;

    public BoardPort(string name, int baud, Parity parity, Handshake flow, TimeSpan timeout, CancellationToken stop)
    {
        _stop = stop;
        Timeout = timeout;
        try
        {
            _port = new SerialPort(name, baud, parity) { Handshake = flow, DtrEnable = false };
            _port.Open();
            _port.DiscardInBuffer();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            string ports = string.Join(", ", SerialPort.GetPortNames().Order());
            throw new WrongCallException($"could not open {name}: {e.GetBaseException().Message}\nThe ports here are: {(ports.Length > 0 ? ports : "none")}");
        }
    }

    public event Action<string>? LineReceived;

    /// <summary>How long the board may be silent when an answer is due.</summary>
    public TimeSpan Timeout { get; }

    /// <summary>The time that so many bytes take on the line.</summary>
    public TimeSpan TimeOf(int bytes) => TimeSpan.FromSeconds(bytes * 11.0 / _port.BaudRate);

    public void Write(byte[] bytes)
    {
        // In pieces, so that replies are read and Ctrl-C is heard while flow control holds the line.
        foreach (byte[] piece in bytes.Chunk(256))
        {
            Task written = _port.BaseStream.WriteAsync(piece, _stop).AsTask();
            WaitFor(() => written.IsCompleted, TimeOf(4096), "the port takes no more bytes; check the flow control");
            Guard(written.GetAwaiter().GetResult);
        }
    }

    /// <summary>Reads replies until something is so.</summary>
    /// <param name="done">The condition.</param>
    /// <param name="grace">Added to <see cref="Timeout"/>, for bytes that are still under way.</param>
    /// <param name="complaint">The message if the board is silent for longer.</param>
    public void WaitFor(Func<bool> done, TimeSpan grace, string complaint)
    {
        long limit = (long)(Timeout + grace).TotalMilliseconds;
        for (long heardAt = Environment.TickCount64; !done();)
        {
            heardAt = Listen(done) ? Environment.TickCount64 : heardAt;
            if (Environment.TickCount64 - heardAt > limit)
            {
                throw new NoBoardException(complaint);
            }
        }
    }

    /// <summary>Reads replies for a while, or until something is so.</summary>
    public void Pause(TimeSpan time, Func<bool>? done = null)
    {
        done ??= () => false;
        for (long end = Environment.TickCount64 + (long)time.TotalMilliseconds; Environment.TickCount64 < end && !done();)
        {
            Listen(done);
        }
    }

    public void Drain() => WaitFor(() => _port.BytesToWrite == 0, TimeOf(4096), "the port does not send; check the flow control");

    public void Dispose()
    {
        // Closing waits for unsent bytes, which flow control may hold for ever.
        Task.Run(_port.Dispose).ContinueWith(closing => closing.Exception, TaskScheduler.Default).Wait(Timeout);
    }

    private static void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (e is IOException or InvalidOperationException)
        {
            throw new NoBoardException($"the port went away: {e.Message}");
        }
    }

    /// <returns>Whether one of the firmware's reply lines came. Other bytes do not count: a wrong speed makes plenty.</returns>
    private bool Listen(Func<bool> done)
    {
        _stop.ThrowIfCancellationRequested();
        byte[] bytes = [];
        Guard(() => _port.BaseStream.ReadExactly(bytes = new byte[_port.BytesToRead]));
        bool heard = false;
        foreach (byte b in bytes.Where(b => b >= ' ' || b == '\n'))
        {
            if (b != '\n')
            {
                _line.Add(b);
                continue;
            }

            // Anything before the '@' is noise from plugging in, or the end of the boot messages.
            string line = Encoding.UTF8.GetString([.. _line.SkipWhile(first => first != '@')]);
            _line.Clear();
            if (line.Split(' ')[0] is "@ok" or "@err" or "@info")
            {
                heard = true;
                LineReceived?.Invoke(line);
            }
        }

        if (bytes.Length == 0)
        {
            SpinWait.SpinUntil(done, PollMs);
        }

        return heard;
    }
}
