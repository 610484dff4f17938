using System.CommandLine;

namespace VfdFirmware.Cli;

/// <summary>Which port a command is to use: <c>--port</c>, or else <c>VFD_PORT</c>, or else one from the list.</summary>
internal static class PortChoice
{
    public const string Variable = "VFD_PORT";

    public const string NoPorts = "This PC has no serial port. Plug the board in, with a cable that carries data; "
        + "a CP210x or CH340 may need its maker's driver.";

    private const string NameIt = $"name the port with --port, or in {Variable}.";

    public static Option<string> Option() => new("--port")
    {
        Description = $"The serial port, such as /dev/ttyUSB0 or COM5; see vfd ports [default: {Variable}]",
        HelpName = "P",
    };

    /// <summary>For work that would harm another device: it never guesses, but asks on a terminal.</summary>
    /// <param name="given">The value of <c>--port</c>, if any.</param>
    public static string Ask(string? given) =>
        Named(given) ?? Ask(SerialPorts.List(), Console.IsInputRedirected ? null : Console.In, Console.Error);

    /// <param name="ports">The ports to choose from.</param>
    /// <param name="keyboard">Null if nobody is there to answer.</param>
    /// <param name="screen">Gets the question.</param>
    public static string Ask(PortInfo[] ports, TextReader? keyboard, TextWriter screen)
    {
        if (keyboard is null || ports.Length == 0)
        {
            throw new WrongCallException($"{NameIt}\n{Listing(ports)}");
        }

        foreach ((int index, string line) in SerialPorts.Describe(ports).Index())
        {
            screen.WriteLine($"{index + 1,3}  {line}");
        }

        while (true)
        {
            screen.Write("Which port is the board on? Type its number, or only Enter to stop: ");
            if (keyboard.ReadLine()?.Trim() is not { Length: > 0 } answer)
            {
                throw new WrongCallException("no port was chosen");
            }

            if (ports.Where((port, index) => answer == $"{index + 1}" || answer == port.Name).FirstOrDefault() is PortInfo chosen)
            {
                return chosen.Name;
            }
        }
    }

    /// <summary>Takes the only likely port if none is named, and says which.</summary>
    /// <param name="given">The value of <c>--port</c>, if any.</param>
    public static string Guess(string? given)
    {
        if (Named(given) is string named)
        {
            return named;
        }

        PortInfo[] ports = SerialPorts.List();
        PortInfo[] likely = [.. ports.Where(port => port.IsLikely)];
        if (likely is not [PortInfo only])
        {
            string problem = likely.Length == 0 ? "no port looks like a board that takes text" : "several ports look like a board";
            throw new WrongCallException($"{problem}; {NameIt}\n{Listing(ports)}");
        }

        Console.Error.WriteLine($"vfd: using {only.Name}, the only port that looks like a board");
        return only.Name;
    }

    /// <summary>The ports, for the end of an error.</summary>
    public static string Listing(PortInfo[] ports) =>
        ports.Length == 0 ? NoPorts : string.Join("\n  ", ["The ports here are:", .. SerialPorts.Describe(ports)]);

    /// <summary>An empty <c>--port</c> is a script's unset variable, which must not lead to some other port.</summary>
    private static string? Named(string? given) =>
        given is "" ? throw new WrongCallException("--port must name a port; see vfd ports")
        : given ?? (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } port ? port : null);
}
