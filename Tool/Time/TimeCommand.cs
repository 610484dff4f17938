using System.CommandLine;
using System.IO.Ports;

namespace VfdFirmware.Cli;

/// <summary><c>vfd time</c>: this PC's time and zone to a board.</summary>
internal sealed class TimeCommand
{
    public const string Help = """
        vfd time --port /dev/ttyUSB0
        vfd time --port COM5 --baud 9600 --escape
        """;

    private readonly Option<string> _port = PortChoice.Option();
    private readonly Option<double?> _baud = Options.Number("--baud", "N", "The board's speed [default: 115200]", 600, 5_000_000);
    private readonly Option<string> _parity = Options.Choice("--parity", "The board's parity", "none", "even", "odd");
    private readonly Option<bool> _escape =
        new("--escape") { Description = "For a board with another protocol than line: leave it by +++, and go back to it afterwards" };

    public static Command Create(CancellationToken stop)
    {
        TimeCommand time = new();
        Command command = new("time", "Give a board this PC's time and time zone") { time._port, time._baud, time._parity, time._escape };
        command.SetAction(call => time.Run(call, stop));
        return command;
    }

    private static void Set(AskBoard ask, string rule)
    {
        bool wasSaved = BoardTime.Set(ask, rule);
        Console.WriteLine($"The board's time is {BoardTime.Info(ask("@time"), "time")}.");
        Console.WriteLine(wasSaved ? $"Its zone is now {rule}, and its settings are saved." : $"Its zone stays {rule}.");
    }

    /// <summary>The escape leaves the setting <c>protocol</c> as it is. So a save keeps it, and setting it again leads back.</summary>
    private static void SetAndGoBack(AskBoard ask, string rule)
    {
        string? protocol = BoardTime.Info(ask("@status"), "protocol")?.Split(' ')[0];
        try
        {
            Set(ask, rule);
        }
        finally
        {
            ask($"@set protocol {protocol}");
        }
    }

    private PortSettings ChoosePort(ParseResult call)
    {
        PortSettings usual = new(PortChoice.Guess(call.GetValue(_port)));
        if (SerialPorts.IsNativeUsb(usual.Name))
        {
            throw new NoBoardException($"{usual.Name} is the chip's native USB port, where the firmware cannot listen; "
                + "use the board's other USB socket, or a serial adapter");
        }

        return usual with
        {
            Baud = (int?)call.GetValue(_baud) ?? usual.Baud,
            Parity = Enum.Parse<Parity>(call.GetRequiredValue(_parity), true),
        };
    }

    private int Run(ParseResult call, CancellationToken stop)
    {
        string rule = PcZone.Rule();
        using CancellationTokenSource stopPort = new();
        using CancellationTokenRegistration link = stop.Register(stopPort.Cancel);
        using BoardPort port = new(ChoosePort(call), stopPort.Token);
        Conversation board = new(port);
        if (call.GetValue(_escape))
        {
            // From here on, a first Ctrl-C must not leave the board outside its protocol.
            link.Dispose();
            board.Escape();
            board.Greet();
            SetAndGoBack(board.Ask, rule);
        }
        else
        {
            board.Greet();
            Set(board.Ask, rule);
        }

        return ExitCode.Success;
    }
}
