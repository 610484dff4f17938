using System.IO.Ports;
using System.Runtime.Versioning;
using System.Security;
using System.Text.RegularExpressions;
using Microsoft.Win32;

namespace VfdFirmware.Cli;

/// <summary>The ports that Windows has now, with the USB ids from its registry.</summary>
[SupportedOSPlatform("windows")]
internal static partial class WindowsPorts
{
    private static readonly string[] s_buses = [@"SYSTEM\CurrentControlSet\Enum\USB", @"SYSTEM\CurrentControlSet\Enum\FTDIBUS"];

    public static IEnumerable<PortInfo> Find()
    {
        ILookup<string, UsbId?> ids = (
            from bus in s_buses
            from device in Read(bus, key => key.GetSubKeyNames()) ?? []
            let id = Ids().Match(device)
            from instance in Read($@"{bus}\{device}", key => key.GetSubKeyNames()) ?? []
            let port = Read($@"{bus}\{device}\{instance}\Device Parameters", key => key.GetValue("PortName") as string)
            select (Port: port, Id: UsbId.Parse(id.Groups[1].Value, id.Groups[2].Value))).ToLookup(row => row.Port, row => row.Id);

        // Unplugged devices stay in the registry, so a name that two kinds have had tells nothing.
        return SerialPort.GetPortNames().Distinct()
            .Select(name => new PortInfo(name, ids[name].Distinct().ToArray() is [var id] ? id : null));
    }

    [GeneratedRegex("VID_([0-9A-F]{4})[&+]PID_([0-9A-F]{4})", RegexOptions.IgnoreCase)]
    private static partial Regex Ids();

    private static T? Read<T>(string path, Func<RegistryKey, T?> read)
        where T : class
    {
        try
        {
            using RegistryKey? key = Registry.LocalMachine.OpenSubKey(path);
            return key is null ? null : read(key);
        }
        catch (Exception e) when (e is SecurityException or UnauthorizedAccessException or IOException)
        {
            return null;
        }
    }
}
