using System.Text;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>A simulated board on a pseudo-terminal, which a test can watch and restart. Disposing of it unplugs it.</summary>
internal sealed class LiveBoard : IDisposable
{
    private readonly PseudoTerminal _pty = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly StringBuilder _received = new();
    private readonly Lock _lock = new();
    private readonly string _link;
    private readonly Bench _bench;
    private readonly Task _run;
    private volatile bool _mustRestart;
    private volatile Glass? _glass;

    /// <param name="link">The port's name, as in /dev/serial/by-id.</param>
    /// <param name="setup">The settings, as for <see cref="Scenario"/>.</param>
    public LiveBoard(string link, string setup = "")
    {
        _link = link;
        _bench = Scenario.Create(setup);
        _bench.Host.Received += _pty.Reply;
        Turn();
        _run = Task.Factory.StartNew(() => RealTime.Run(_bench, Take, Turn, null, _stop.Token), TaskCreationOptions.LongRunning);
        File.CreateSymbolicLink(link, _pty.Path);
    }

    public string Device => _pty.Path;

    public Glass Glass => _glass!;

    /// <summary>All that the host has sent.</summary>
    public string Received()
    {
        lock (_lock)
        {
            return _received.ToString();
        }
    }

    public void Shows(string rows) => Eventually.Equal(rows, () => Glass.Text());

    public void Restart() => _mustRestart = true;

    public void Dispose()
    {
        File.Delete(_link);
        _stop.Cancel();
        _run.Wait();
        _stop.Dispose();
        _pty.Dispose();
    }

    private byte[] Take()
    {
        byte[] bytes = _pty.Take();
        lock (_lock)
        {
            _received.Append(Encoding.Latin1.GetString(bytes));
        }

        return bytes;
    }

    private bool Turn()
    {
        if (_mustRestart)
        {
            _mustRestart = false;
            _bench.With($"mcu-reset@{(_bench.Time.Now / Timeline.Ms) + 1}");
        }

        _glass = _bench.Report().Glass;
        return true;
    }
}
