using System.Runtime.InteropServices;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>Standard input, output and error. One that the caller has closed counts as empty.</summary>
internal static partial class StandardStreams
{
    private const int GetFlags = 1;
    private const int CloseOnExec = 1;

    public static Stream OpenInput() => IsClosed(0) ? Stream.Null : Console.OpenStandardInput();

    public static void SetUpOutput()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        if (IsClosed(1))
        {
            Console.SetOut(TextWriter.Null);
        }

        if (IsClosed(2))
        {
            Console.SetError(TextWriter.Null);
        }
    }

    /// <summary>The runtime takes a free number for a pipe of its own. That has a flag which nothing inherited can have.</summary>
    private static bool IsClosed(int descriptor) => !OperatingSystem.IsWindows() && fcntl(descriptor, GetFlags) is < 0 or CloseOnExec;

    [LibraryImport("libc")]
    private static partial int fcntl(int fd, int command);
}
