namespace VfdFirmware.Cli;

/// <summary>The serial ports of this PC. None is opened to find out about it.</summary>
internal static class SerialPorts
{
    /// <summary>Names a folder whose <c>sys</c> and <c>dev</c> are read instead of the system's, for tests.</summary>
    public const string RootVariable = "VFD_SYSTEM_ROOT";

    /// <summary>In the order of their names, with COM9 before COM10.</summary>
    public static PortInfo[] List() => [.. Find().OrderBy(port => port.Name.Length).ThenBy(port => port.Name, StringComparer.Ordinal)];

    /// <summary>Whether the port, under any of its names, is the USB port inside an ESP32-S3.</summary>
    public static bool IsNativeUsb(string port) => IsNativeUsb(port, List());

    public static bool IsNativeUsb(string port, IEnumerable<PortInfo> ports) =>
        ports.Any(listed => listed.IsNativeUsb && RealName(listed.Name) == RealName(port));

    /// <summary>The one name that all names of a port lead to.</summary>
    public static string RealName(string port)
    {
        if (OperatingSystem.IsWindows())
        {
            return port.Replace(@"\\.\", string.Empty, StringComparison.Ordinal).ToUpperInvariant();
        }

        try
        {
            string path = Path.GetFullPath(port);
            return File.ResolveLinkTarget(path, true)?.FullName ?? path;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return port;
        }
    }

    /// <summary>A line for each port.</summary>
    public static string[] Describe(PortInfo[] ports) =>
        [.. ports.Select(port => $"{port.Name.PadRight(ports.Max(other => other.Name.Length))}  {port.Description}")];

    private static IEnumerable<PortInfo> Find() =>
        Environment.GetEnvironmentVariable(RootVariable) is { Length: > 0 } root ? LinuxPorts.Find(root)
        : OperatingSystem.IsWindows() ? WindowsPorts.Find()
        : OperatingSystem.IsMacOS() ? MacPorts.Find()
        : LinuxPorts.Find("/");
}
