using System.ComponentModel;
using System.Runtime.InteropServices;

namespace VfdFirmware.Cli;

/// <summary>A POSIX pseudo-terminal that other programs can open as if it were the board's serial port. It never waits.</summary>
internal sealed partial class PseudoTerminal : IDisposable
{
    private const int ReadWrite = 2;

    private readonly int _master;

    /// <summary>Held open, so that the port lives on between one program and the next.</summary>
    private readonly int _slave;

    public PseudoTerminal()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new WrongCallException("--pty needs Linux or macOS");
        }

        (int notControlling, int nonBlocking) = OperatingSystem.IsMacOS() ? (0x20000, 0x4) : (0x100, 0x800);
        _master = Check(posix_openpt(ReadWrite | notControlling | nonBlocking));
        Check(grantpt(_master));
        Check(unlockpt(_master));
        Path = Marshal.PtrToStringUTF8(ptsname(_master))!;
        _slave = Check(open(Path, ReadWrite | notControlling));

        // Larger than any system's struct termios, whose layout need not be known for this.
        byte[] settings = new byte[256];
        Check(tcgetattr(_slave, settings));
        cfmakeraw(settings);
        Check(tcsetattr(_slave, 0, settings));
    }

    public string Path { get; }

    /// <summary>What has been written to the port.</summary>
    public byte[] Take()
    {
        byte[] buffer = new byte[1024];
        return buffer[..(int)Math.Max(0, read(_master, buffer, buffer.Length))];
    }

    /// <summary>Like a UART, it drops the byte if nobody makes room by reading.</summary>
    public void Reply(byte value) => write(_master, [value], 1);

    public void Dispose()
    {
        _ = close(_slave);
        _ = close(_master);
    }

    private static int Check(int result) =>
        result >= 0 ? result : throw new IOException($"could not open a pseudo-terminal: {new Win32Exception().Message}");

    [LibraryImport("libc", SetLastError = true)]
    private static partial int posix_openpt(int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int grantpt(int fd);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int unlockpt(int fd);

    [LibraryImport("libc")]
    private static partial nint ptsname(int fd);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int tcgetattr(int fd, [Out] byte[] settings);

    [LibraryImport("libc")]
    private static partial void cfmakeraw([In, Out] byte[] settings);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int tcsetattr(int fd, int when, [In] byte[] settings);

    [LibraryImport("libc")]
    private static partial nint read(int fd, [Out] byte[] buffer, nint count);

    [LibraryImport("libc")]
    private static partial nint write(int fd, [In] byte[] buffer, nint count);

    [LibraryImport("libc")]
    private static partial int close(int fd);
}
