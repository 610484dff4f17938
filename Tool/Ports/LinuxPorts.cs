namespace VfdFirmware.Cli;

/// <summary>The ports that sysfs lists.</summary>
internal static class LinuxPorts
{
    /// <param name="root">The folder that holds <c>sys</c> and <c>dev</c>.</param>
    public static IEnumerable<PortInfo> Find(string root)
    {
        string[] lastingNames = Entries(Path.Combine(root, "dev/serial/by-id"));
        foreach (string tty in Entries(Path.Combine(root, "sys/class/tty")))
        {
            // Consoles have no device. Type 0 is a ttyS that the kernel reserved, with no UART behind it.
            if (Path.Exists(Path.Combine(tty, "device")) && Read(tty, "type") != "0")
            {
                string name = Path.Combine(root, "dev", Path.GetFileName(tty));
                string? lastingName = lastingNames.FirstOrDefault(link => SerialPorts.RealName(link) == SerialPorts.RealName(name));
                yield return new PortInfo(name, FindUsbId(SerialPorts.RealName(tty)), lastingName);
            }
        }
    }

    /// <summary>The ids are in the USB device's folder, some levels above the port's.</summary>
    private static UsbId? FindUsbId(string? folder) =>
        folder is null
            ? null
            : UsbId.Parse(Read(folder, "idVendor"), Read(folder, "idProduct")) ?? FindUsbId(Path.GetDirectoryName(folder));

    private static string[] Entries(string folder) => Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];

    private static string? Read(string folder, string name)
    {
        try
        {
            return File.ReadAllText(Path.Combine(folder, name)).Trim();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
