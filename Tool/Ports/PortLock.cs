using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace VfdFirmware.Cli;

/// <summary>
/// A <c>flock</c> on a port, as pyserial and picocom take. It holds for every user and every name of the port, and ends with the
/// process. .NET's own exclusive mode does not keep root out. Windows needs no lock: it gives a port to one program at a time.
/// </summary>
internal static partial class PortLock
{
    public const int PermissionDenied = 13;

    private const int Busy = 16;
    private const int ReadWrite = 2;
    private const int ExclusiveWithoutWaiting = 2 | 4;

    /// <returns>The lock, or null while another program has the port.</returns>
    /// <exception cref="IOException">The port cannot be opened. HResult is the system's error number.</exception>
    public static SafeFileHandle? TryTake(string port)
    {
        (int notControlling, int nonBlocking, int notInherited, int wouldBlock) =
            OperatingSystem.IsMacOS() ? (0x20000, 0x4, 0x1000000, 35) : (0x100, 0x800, 0x80000, 11);
        int descriptor = open(port, ReadWrite | notControlling | nonBlocking | notInherited);
        if (descriptor < 0)
        {
            int error = Marshal.GetLastPInvokeError();
            return error == Busy ? null : throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }

        // A port that cannot be locked at all is used without.
        bool isTaken = flock(descriptor, ExclusiveWithoutWaiting) < 0 && Marshal.GetLastPInvokeError() == wouldBlock;
        SafeFileHandle handle = new(descriptor, true);
        if (isTaken)
        {
            handle.Dispose();
            return null;
        }

        return handle;
    }

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int flock(int fd, int operation);
}
