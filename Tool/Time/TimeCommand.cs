using System.CommandLine;

namespace VfdFirmware.Cli;

/// <summary><c>vfd time</c>: this PC's time and zone to a board.</summary>
internal sealed class TimeCommand
{
    public const string Help = """
        vfd time --port /dev/ttyUSB0
        vfd time --port COM5 --baud 9600 --escape
        """;

    private readonly PortOptions _port = new();
    private readonly Option<bool> _escape =
        new("--escape") { Description = "For a board with another protocol than line: leave it by +++, and go back to it afterwards" };

    public static Command Create(CancellationToken stop)
    {
        TimeCommand time = new();
        Command command = new("time", "Give a board this PC's time and time zone");
        Array.ForEach([.. time._port.All, time._escape], command.Add);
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

    private int Run(ParseResult call, CancellationToken stop)
    {
        string rule = PcZone.Rule();
        using CancellationTokenSource stopPort = new();
        using CancellationTokenRegistration link = stop.Register(stopPort.Cancel);
        using BoardPort port = Connection.Reach(_port.Choose(call), stopPort.Token);
        Conversation board = new(port);
        if (call.GetValue(_escape) && port.IsDirect)
        {
            // From here on, a first Ctrl-C must not leave the board outside its protocol.
            link.Dispose();
            Approach.Escape(port);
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
