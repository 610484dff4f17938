using System.Runtime.CompilerServices;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>A PC's <c>/sys</c> and <c>/dev</c>, laid out as Linux does, so that no test meets a real port.</summary>
internal sealed class FakeSystem : IDisposable
{
    private readonly Scratch _scratch = new();

    public FakeSystem()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "sysfs is made of symbolic links");
        Directory.CreateDirectory(_scratch.PathOf("sys/class/tty"));
        Directory.CreateDirectory(_scratch.PathOf("dev/serial/by-id"));
        AddTty("virtual", "tty0", false);
    }

    public string Root => _scratch.Folder;

    /// <summary>Every other test runs on a PC without ports, so that none sends to the developer's board.</summary>
    [ModuleInitializer]
    public static void HideTheRealPorts()
    {
        Environment.SetEnvironmentVariable(SerialPorts.RootVariable, AppContext.BaseDirectory);
        Environment.SetEnvironmentVariable(PortChoice.Variable, null);
    }

    /// <summary>Adds a port behind a hub, and gives its path.</summary>
    /// <param name="name">Such as ttyUSB0.</param>
    /// <param name="id">Such as 10c4:ea60.</param>
    /// <param name="pty">Where the port leads, if it is to be opened.</param>
    public string AddUsb(string name, string id, string? pty = null)
    {
        AddTty($"usb1/1-{name}/1.0/{name}", name, true);
        WriteId("usb1", "1d6b:0002");
        WriteId($"usb1/1-{name}", id);
        string path = _scratch.PathOf($"dev/{name}");
        File.CreateSymbolicLink(path, pty ?? _scratch.Write(name, string.Empty));
        File.CreateSymbolicLink(LastingName(name), $"../../{name}");
        return path;
    }

    /// <summary>Adds a port of the main board. Type 0 has no UART.</summary>
    public void AddUart(string name, int type)
    {
        AddTty("platform/serial8250", name, true);
        _scratch.Write($"sys/class/tty/{name}/type", $"{type}\n");
    }

    public string LastingName(string name) => _scratch.PathOf($"dev/serial/by-id/usb-{name}-port0");

    /// <summary>Runs <c>vfd</c> on this PC.</summary>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="port">The value of VFD_PORT.</param>
    public Child.Result Vfd(string[] arguments, string port = "")
    {
        using Child child = new("/usr/bin/env", [$"{SerialPorts.RootVariable}={Root}", $"VFD_PORT={port}", Child.VfdPath, .. arguments]);
        return child.Finish();
    }

    public void Dispose() => _scratch.Dispose();

    private void AddTty(string device, string name, bool hasDevice)
    {
        string folder = Directory.CreateDirectory(_scratch.PathOf($"sys/devices/{device}/tty/{name}")).FullName;
        Directory.CreateSymbolicLink(_scratch.PathOf($"sys/class/tty/{name}"), $"../../devices/{device}/tty/{name}");
        if (hasDevice)
        {
            Directory.CreateSymbolicLink(Path.Combine(folder, "device"), "../..");
        }
    }

    private void WriteId(string device, string id)
    {
        _scratch.Write($"sys/devices/{device}/idVendor", $"{id[..4]}\n");
        _scratch.Write($"sys/devices/{device}/idProduct", $"{id[5..]}\n");
    }
}
