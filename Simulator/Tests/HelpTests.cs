using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd help</c>.</summary>
public class HelpTests
{
    private static readonly CommandRow[] s_rows = Cli.Program.Commands(CancellationToken.None);

    public static TheoryData<string> Commands => [.. s_rows.Select(row => row.Command.Name)];

    [Fact]
    public void HelpNamesEveryCommand()
    {
        Child.Result help = Child.Vfd("help");
        Assert.Equal((0, help), (help.ExitCode, Child.Vfd("--help")));
        Assert.All(s_rows, row => Assert.Contains($"\n  {row.Command.Name} ", help.Output, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void TheFirstScreenHasTheUsualOptionsAndAllHasTheRest(string name)
    {
        CommandRow row = s_rows.Single(row => row.Command.Name == name);
        Child.Result help = Child.Vfd($"help {name}");
        Assert.Equal((0, help), (help.ExitCode, Child.Vfd($"{name} --help")));
        string firstScreen = string.Join('\n', help.Output.Split('\n').Take(24));
        Assert.Contains("Examples:", firstScreen, StringComparison.Ordinal);
        Assert.All(row.UsualOptions, option => Assert.Contains($"\n  {option} ", firstScreen, StringComparison.Ordinal));

        string all = Child.Vfd($"help {name} --all").Output;
        Assert.All(row.Command.Options, option => Assert.Contains($"\n  {option.Name} ", all, StringComparison.Ordinal));
    }
}
