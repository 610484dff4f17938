using System.CommandLine;

namespace VfdFirmware.Cli;

/// <summary><c>vfd ports</c>: the serial ports, and which look like a board.</summary>
internal static class PortsCommand
{
    public const string Help = """
        vfd ports
        """;

    public static Command Create()
    {
        Command command = new("ports", "List the serial ports, and which look like a board");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        PortInfo[] ports = SerialPorts.List();
        if (ports.Length == 0)
        {
            Console.Error.WriteLine(PortChoice.NoPorts);
        }

        foreach ((PortInfo port, string line) in ports.Zip(SerialPorts.Describe(ports)))
        {
            Console.WriteLine(port.LastingName is null ? line : $"{line}; also {port.LastingName}");
        }
    }
}
