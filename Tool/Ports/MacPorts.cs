using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>The ports that macOS has, with the USB ids from <c>ioreg</c>.</summary>
internal static partial class MacPorts
{
    public static IEnumerable<PortInfo> Find() => Join(Directory.GetFiles("/dev", "cu.*"), ReadRegistry());

    /// <summary>Gives each port the last ids above it in <c>ioreg</c>'s tree, which are those of its own device.</summary>
    public static IEnumerable<PortInfo> Join(string[] names, string tree)
    {
        Dictionary<string, UsbId?> ids = [];
        UsbId last = default;
        foreach (Match property in Property().Matches(tree))
        {
            string value = property.Groups["value"].Value;
            switch (property.Groups["name"].Value)
            {
                case "idVendor":
                    last = last with { Vendor = int.Parse(value, CultureInfo.InvariantCulture) };
                    break;
                case "idProduct":
                    last = last with { Product = int.Parse(value, CultureInfo.InvariantCulture) };
                    break;
                default:
                    ids[value] = last;
                    break;
            }
        }

        return names.Select(name => new PortInfo(name, ids.GetValueOrDefault(name)));
    }

    [GeneratedRegex("""
        "(?<name>idVendor|idProduct)" = (?<value>[0-9]{1,5})|"(?<name>IOCalloutDevice)" = "(?<value>[^"]+)"
        """)]
    private static partial Regex Property();

    private static string ReadRegistry()
    {
        try
        {
            ProcessStartInfo start = new("/usr/sbin/ioreg", "-r -c IOUSBHostDevice -l") { RedirectStandardOutput = true };
            using Process ioreg = Process.Start(start)!;
            return ioreg.StandardOutput.ReadToEnd();
        }
        catch (Win32Exception)
        {
            return string.Empty;
        }
    }
}
