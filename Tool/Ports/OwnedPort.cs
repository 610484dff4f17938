using System.Diagnostics;
using System.IO.Ports;
using Microsoft.Win32.SafeHandles;

namespace VfdFirmware.Cli;

/// <summary>A serial port that this process alone has open. It never resets the board, and closing it never hangs.</summary>
internal sealed class OwnedPort : IBoardWire
{
    private static readonly TimeSpan s_retryGap = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan s_silentWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan s_longestClosing = TimeSpan.FromSeconds(1);

    private readonly SafeFileHandle? _lock;

    private OwnedPort(SerialPort serial, SafeFileHandle? portLock)
    {
        Serial = serial;
        _lock = portLock;
    }

    public SerialPort Serial { get; }

    public Stream Stream => Serial.BaseStream;

    public int BytesToRead => Serial.BytesToRead;

    public int BytesToWrite => Serial.BytesToWrite;

    /// <summary>Waits for its turn if another program has the port.</summary>
    /// <exception cref="WrongCallException">The port cannot be opened.</exception>
    public static OwnedPort Open(PortSettings settings, CancellationToken stop)
    {
        Stopwatch waited = Stopwatch.StartNew();
        bool hasSaidSo = false;
        while (true)
        {
            if (TryOpen(settings) is OwnedPort port)
            {
                return port;
            }

            if (waited.Elapsed > settings.LongestTurn)
            {
                throw new WrongCallException($"could not open {settings.Name}: another program has it. End that one first.");
            }

            if (waited.Elapsed > s_silentWait && !hasSaidSo)
            {
                Console.Error.WriteLine($"vfd: waiting for another program to finish with {settings.Name}");
                hasSaidSo = true;
            }

            stop.WaitHandle.WaitOne(s_retryGap);
            stop.ThrowIfCancellationRequested();
        }
    }

    public void Dispose()
    {
        // .NET's closing can hang, or throw, on a port that has gone away.
        Task.Run(Close).ContinueWith(closing => closing.Exception, TaskScheduler.Default).Wait(s_longestClosing);
        _lock?.Dispose();
    }

    /// <returns>Null while another program has the port.</returns>
    private static OwnedPort? TryOpen(PortSettings settings)
    {
        bool isUnix = !OperatingSystem.IsWindows();
        SafeFileHandle? portLock = null;
        try
        {
            if (isUnix && (portLock = PortLock.TryTake(settings.Name)) is null)
            {
                return null;
            }

            SerialPort serial = new(settings.Name, settings.Baud, settings.Parity) { Handshake = settings.Flow, ReadTimeout = 1000 };
            ControlLines.Open(serial, serial.Open, isUnix);
            serial.DiscardInBuffer();
            return new OwnedPort(serial, portLock);
        }
        catch (UnauthorizedAccessException) when (!isUnix)
        {
            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            portLock?.Dispose();
            string reason = e is ArgumentException ? "it is no serial port, or refuses this speed or parity" : e.GetBaseException().Message;
            string cure = e.HResult == PortLock.PermissionDenied
                ? "Join the port's group, which is mostly dialout (sudo usermod -aG dialout $USER), and log in again."
                : PortChoice.Listing(SerialPorts.List());
            throw new WrongCallException($"could not open {settings.Name}: {reason}\n{cure}");
        }
    }

    private void Close()
    {
        using (Serial)
        {
            // Closing would wait for unsent bytes, which flow control may hold for ever.
            if (Serial.BytesToWrite > 0)
            {
                Serial.DiscardOutBuffer();
            }
        }
    }
}
