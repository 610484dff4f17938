using System.CommandLine;
using System.Diagnostics;

namespace VfdFirmware.Cli;

/// <summary><c>vfd serve</c>: owns a port, and keeps its board showing what local programs and an MQTT broker send.</summary>
internal sealed class ServeCommand
{
    public const string Help = """
        vfd serve --port /dev/ttyUSB0
        vfd serve --name desk --mqtt mqtt://homeassistant.local
        vfd serve --mqtt mqtts://vfd@broker.lan --mqtt-password-file password.txt
        """;

    private readonly PortOptions _port = new();
    private readonly Option<string> _name =
        new("--name") { Description = "The display's name in MQTT topics", HelpName = "NAME", DefaultValueFactory = _ => "display" };
    private readonly Option<string> _mqtt =
        new("--mqtt") { Description = "The broker: mqtt://[USER@]HOST[:PORT], or mqtts:// for TLS", HelpName = "URL" };
    private readonly Option<string> _passwordFile =
        Options.File("--mqtt-password-file", $"Holds the user's password [default: the value of {Broker.PasswordVariable}]");
    private readonly Option<string> _authority =
        Options.File("--mqtt-ca", "The PEM certificate of a private authority that signed the broker's");

    public static Command Create(CancellationToken stop)
    {
        ServeCommand serve = new();
        Command command = new("serve", "Keep a board's time, pages and notices, also for Home Assistant");
        Option[] options = [.. serve._port.All, serve._name, serve._mqtt, serve._passwordFile, serve._authority];
        Array.ForEach(options, command.Add);
        command.SetAction(call => serve.Run(call, stop));
        return command;
    }

    /// <summary>Runs the parts until they are stopped. A fault in one ends them all, so that a supervisor can start afresh.</summary>
    private static void RunTogether(List<Func<CancellationToken, Task>> parts, CancellationToken stop)
    {
        using CancellationTokenSource end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] running = [.. parts.Select(part => part(end.Token))];
        Task.WaitAny(running, CancellationToken.None);
        end.Cancel();
        try
        {
            Task.WhenAll(running).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // That is the ordinary end.
        }
    }

    private Broker? ChooseBroker(ParseResult call)
    {
        (string? passwordFile, string? authority) = (call.GetValue(_passwordFile), call.GetValue(_authority));
        if (call.GetValue(_mqtt) is string address)
        {
            return new Broker(address, passwordFile, authority);
        }

        return (passwordFile ?? authority) is null ? null : throw new WrongCallException("name the broker with --mqtt");
    }

    private void Run(ParseResult call, CancellationToken stop)
    {
        string name = call.GetRequiredValue(_name);
        if (!Page.IsName(name))
        {
            throw new WrongCallException($"--name must be {Page.NameRule}");
        }

        Broker? broker = ChooseBroker(call);
        PortSettings settings = _port.Choose(call) with { LongestTurn = TimeSpan.Zero };
        Stopwatch running = Stopwatch.StartNew();
        TimeSpan Clock() => running.Elapsed;
        ServeLog log = new(Console.Error, Clock);
        Stage stage = new(Clock);
        using ServeSocket socket = new(settings.Name);
        using BoardKeeper board = new(settings, stage, log, Clock);
        List<Func<CancellationToken, Task>> parts =
        [
            end => Task.Factory.StartNew(() => board.Run(end), end, TaskCreationOptions.LongRunning, TaskScheduler.Default),
            end => new LocalClients(stage, board, log).Accept(socket.Listener, end),
        ];
        if (broker is not null)
        {
            parts.Add(new MqttBridge(broker, new Topics(name, stage), stage, board, log).Run);
        }

        RunTogether(parts, stop);
    }
}
