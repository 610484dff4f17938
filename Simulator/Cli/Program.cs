using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>The call cannot be carried out as it stands. The message says what would be right.</summary>
internal sealed class WrongCallException(string message) : Exception(message);

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>A module model saw a breach, or a board refused a command, did not answer or could not be flashed.</summary>
    public const int Failure = 1;

    public const int WrongCall = 2;
    public const int Interrupted = 130;
}

internal static class Program
{
    private static readonly Dictionary<string, string> s_examples = new()
    {
        ["vfd"] = """
            vfd demo
            printf 'Hello\n@bar 2 1 20 65\n' | vfd sim
            vfd wiring --module CU20025-UW1J --wiring write-only
            vfd flash --port /dev/ttyUSB0 --module CU20025-UW1J --host usb
            vfd send --port /dev/ttyUSB0 'Hello'
            """,
        ["demo"] = """
            vfd demo
            vfd demo --module CU40026SCPB-S26A
            """,
        ["sim"] = """
            echo '@big 3 12:34' | vfd sim --png clock.png
            vfd sim --module CU209-TW202A --bus serial --json notes.txt
            echo Hello | vfd sim --fault extra-strobe@400 --until 2000
            vfd sim --protocol matrix-orbital --charset windows-1252 --pty
            vfd sim --protocol escpos --module CU20025-UW1J --baud 9600 till.bin
            """,
        ["wiring"] = """
            vfd wiring --module HD44780-16x2 --wiring write-only --host usb
            vfd wiring --module CU20045-KTW228A --bus serial --chip esp32-s3 --svg wiring.svg
            """,
        ["flash"] = FlashCommand.Help,
        ["image"] = ImageCommand.Help,
        ["ports"] = PortsCommand.Help,
        ["send"] = """
            vfd send --port /dev/ttyUSB0 '@row 1 Build passed' '@bar 2 1 20 100'
            vfd send --port COM5 @status
            tail -f app.log | vfd send --port /dev/ttyUSB0
            """,
    };

    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        using CancellationTokenSource stop = new();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, context => Stop(context, stop));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => Stop(context, stop));

        RootCommand root = new("Simulate a Noritake character VFD or an HD44780 LCD that runs VfdFirmware, or wire, flash and send text to a real one.")
        {
            DemoCommand.Create(stop.Token),
            SimCommand.Create(stop.Token),
            SendCommand.Create(stop.Token),
            PortsCommand.Create(),
            WiringCommand.Create(),
            FlashCommand.Create(stop.Token),
            ImageCommand.Create(stop.Token),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // An argument that starts with @ is one of our commands, not a response file.
        ParseResult call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return call.Action is ParseErrorAction
                ? throw new WrongCallException($"{string.Join("\n", call.Errors.Select(error => error.Message))}\n{Choices(call.CommandResult.Command)}")
                : call.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception e) when (e is WrongCallException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"vfd: {e.Message}");
            return ExitCode.WrongCall;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
    }

    /// <summary>The first signal asks the command to end; a second one ends the process.</summary>
    private static void Stop(PosixSignalContext context, CancellationTokenSource stop)
    {
        context.Cancel = !stop.IsCancellationRequested;
        stop.Cancel();
    }

    /// <summary>The commands or options that would have been right.</summary>
    internal static string Choices(Command command) => command is RootCommand
        ? $"The commands are {string.Join(", ", command.Subcommands.Select(sub => sub.Name))}; see vfd --help."
        : $"The options are {string.Join(", ", command.Options.Where(option => !option.Hidden).Select(option => option.Name))}; see vfd {command.Name} --help.";

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            Command command = parseResult.CommandResult.Command;
            Console.WriteLine($"Examples:\n  {s_examples[command is RootCommand ? "vfd" : command.Name].ReplaceLineEndings("\n  ")}");
            return ExitCode.Success;
        }
    }
}
