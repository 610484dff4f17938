namespace VfdFirmware.Cli;

/// <summary>Passes bytes on as they are. Nothing confirms them, but the board may give a loss away.</summary>
internal sealed class RawSender
{
    /// <summary>The board's buffer holds more than this.</summary>
    private const int SafeBytes = 1024;

    private static readonly TimeSpan s_bootMessageTime = TimeSpan.FromSeconds(0.15);
    private static readonly TimeSpan s_overflowReportTime = TimeSpan.FromSeconds(0.5);

    private readonly BoardPort _port;
    private long _sent;

    public RawSender(BoardPort port, Losses losses)
    {
        _port = port;
        port.Restarted += () => losses.Report(Losses.Restart);
        port.LineReceived += line =>
        {
            if (line.StartsWith("@err input overflow", StringComparison.Ordinal))
            {
                losses.Report("the board's buffer overflowed, so bytes were lost; use flow control or a lower speed");
            }
        };
    }

    public void Send(byte[] bytes)
    {
        _sent += bytes.Length;
        _port.Write(bytes);
    }

    /// <summary>Waits until all is sent, and then for bad news.</summary>
    public void Finish()
    {
        _port.Drain();
        _port.Pause(_sent > SafeBytes ? s_overflowReportTime : s_bootMessageTime);
    }
}
