using System.Collections.Concurrent;

namespace VfdFirmware.Cli;

/// <summary>Reads a stream on a thread of its own, so that waiting for input stops neither the clock nor Ctrl-C.</summary>
internal sealed class InputPump
{
    private readonly ConcurrentQueue<byte[]> _chunks = new();
    private volatile bool _ended;

    public InputPump(Stream stream)
    {
        new Thread(() => Pump(stream)) { IsBackground = true }.Start();
    }

    /// <summary>Whether the stream has ended and all of it has been taken.</summary>
    public bool Ended => _ended && _chunks.IsEmpty;

    /// <summary>Whether it ended because it could not be read.</summary>
    public bool Failed { get; private set; }

    /// <summary>The next bytes, if any have come.</summary>
    public byte[] Take() => _chunks.TryDequeue(out byte[]? chunk) ? chunk : [];

    /// <summary>Waits for the next bytes; gives none at the end.</summary>
    public byte[] Wait(CancellationToken stop)
    {
        SpinWait.SpinUntil(() => !_chunks.IsEmpty || _ended || stop.IsCancellationRequested);
        stop.ThrowIfCancellationRequested();
        return Take();
    }

    private void Pump(Stream stream)
    {
        const int MostChunks = 64;
        byte[] buffer = new byte[4096];
        try
        {
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                _chunks.Enqueue(buffer[..count]);
                SpinWait.SpinUntil(() => _chunks.Count < MostChunks);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"vfd: the input ended early: {e.Message}");
            Failed = true;
        }
        catch (ObjectDisposedException)
        {
            // The command has ended before its input, and closed the file.
        }

        _ended = true;
    }
}
