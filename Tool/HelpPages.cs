using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace VfdFirmware.Cli;

/// <summary>One of the tool's commands, and its help.</summary>
/// <param name="Command">Its options, and what it does.</param>
/// <param name="Examples">A call on each line.</param>
/// <param name="UsualOptions">Those that most people need. Help only names the others, unless it is asked for all.</param>
internal sealed record CommandRow(Command Command, string Examples, params string[] UsualOptions);

/// <summary><c>vfd help</c> and <c>--help</c>: a page that fits a screen, or everything.</summary>
internal sealed class HelpPages : SynchronousCommandLineAction
{
    private const int Width = 80;

    private readonly CommandRow[] _rows;
    private readonly HelpAction _library;

    private HelpPages(CommandRow[] rows, HelpAction library)
    {
        _rows = rows;
        _library = library;
    }

    public override bool ClearsParseErrors => true;

    /// <param name="root">The row of the tool itself, which gets the <c>help</c> command.</param>
    /// <param name="commands">The rows of its other commands.</param>
    public static void Install(CommandRow root, CommandRow[] commands)
    {
        Argument<string?> name = new("COMMAND") { Description = "The command to explain", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> all = new("--all") { Description = "Explain every option" };
        Command help = new("help", "Explain a command") { name, all };
        HelpOption option = root.Command.Options.OfType<HelpOption>().Single();
        HelpPages pages = new([root, .. commands, new(help, "vfd help sim\nvfd help sim --all", "--all")], (HelpAction)option.Action!);
        option.Action = pages;
        root.Command.Add(help);
        help.SetAction(call =>
        {
            string? wanted = call.GetValue(name);
            Command command = wanted is null ? root.Command
                : root.Command.Subcommands.FirstOrDefault(command => command.Name == wanted)
                ?? throw new WrongCallException($"there is no command {wanted}.\n{Choices(root.Command)}");
            pages.Show(command, call.GetValue(all));
        });
    }

    /// <summary>The commands or options that would have been right.</summary>
    public static string Choices(Command command)
    {
        string options = string.Join(", ", command.Options.Where(option => !option.Hidden).Select(option => option.Name));
        return command is RootCommand ? $"The commands are {string.Join(", ", command.Subcommands.Select(sub => sub.Name))}; see vfd help."
            : options.Length == 0 ? $"It has no options; see vfd help {command.Name}."
            : $"The options are {options}; see vfd help {command.Name}.";
    }

    public override int Invoke(ParseResult parseResult)
    {
        Show(parseResult.CommandResult.Command, false);
        return ExitCode.Success;
    }

    private static void PrintList(string title, IEnumerable<string> words)
    {
        Console.WriteLine($"\n{title}");
        string line = " ";
        foreach (string word in words)
        {
            if (line.Length + 1 + word.Length >= Width)
            {
                Console.WriteLine(line);
                line = " ";
            }

            line += $" {word}";
        }

        Console.WriteLine(line);
    }

    private void Show(Command command, bool all)
    {
        CommandRow row = _rows.Single(row => row.Command == command);
        bool IsShown(Option option) => all || command is RootCommand || row.UsualOptions.Contains(option.Name);
        string[] others = [.. command.Options.Where(option => !option.Hidden && !IsShown(option)).Select(option => option.Name)];
        foreach (Option option in command.Options)
        {
            option.Hidden = !IsShown(option);
        }

        _library.Invoke(_rows[0].Command.Parse(command is RootCommand ? [] : [command.Name]));
        Console.WriteLine($"Examples:\n  {row.Examples.ReplaceLineEndings("\n  ")}");
        if (others.Length > 0)
        {
            PrintList($"More options, which vfd help {command.Name} --all explains:", others);
        }

        if (all && command.Options.Any(option => option.Name == "--module"))
        {
            PrintList("Modules:", ModuleNames.All);
        }
    }
}
