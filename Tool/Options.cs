using System.CommandLine;
using System.Globalization;
using VfdFirmware.Core;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary>Options whose errors name the valid values.</summary>
internal static class Options
{
    /// <summary>One of a few words, in any letter case. The first is the default.</summary>
    public static Option<string> Choice(string name, string description, params string[] choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices),
        DefaultValueFactory = _ => choices[0],
        CustomParser = result =>
        {
            string? choice = choices.FirstOrDefault(word => word.Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase));
            if (choice is null)
            {
                result.AddError($"{name} must be one of {string.Join(", ", choices)}");
            }

            return choice;
        },
    };

    public static Option<string> Chip() =>
        Choice("--chip", "The chip or board, which decides the pins", [.. BoardKind.All.Select(kind => kind.Name)]);

    public static Option<string> Wiring() => Choice("--wiring", "Whether the read and BUSY lines are connected", "full", "write-only");

    public static Option<double?> Number(string name, string helpName, string description, double min, double max) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
        {
            bool isNumber = double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            if (!isNumber || !(value >= min && value <= max))
            {
                result.AddError(FormattableString.Invariant($"{name} must be a number, {min}..{max}"));
            }

            return value;
        },
    };

    public static Option<string> File(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "FILE",
        CustomParser = result =>
        {
            string path = result.Tokens[0].Value;
            if (path.Length == 0 || Directory.Exists(path))
            {
                result.AddError($"{name} must name a file");
            }

            return path;
        },
    };

    /// <summary>One of the firmware's settings, which checks the value itself.</summary>
    public static Option<string> For(Setting setting)
    {
        SettingRow row = SettingRows.Of(setting, Core.Chip.Esp32());
        string description = setting == Setting.Module
            ? "The display's model, such as CU20025-UW1J or 1602"
            : $"Setting: {row.Describe(null)}";
        return new($"--{row.Name}") { Description = description, HelpName = "VALUE", Hidden = row is PinRow };
    }

    /// <summary>A free argument would otherwise take a misspelt option for a file name or for text.</summary>
    public static void RefuseOptionLike(ParseResult call, IEnumerable<string?> arguments)
    {
        IEnumerable<string> literal = call.Tokens
            .SkipWhile(token => token.Type != System.CommandLine.Parsing.TokenType.DoubleDash)
            .Select(token => token.Value);
        static bool LooksLikeOption(string? word) => word is ['-', '-', >= 'A', ..] && !word.Contains(' ', StringComparison.Ordinal);
        if (arguments.Except(literal).FirstOrDefault(LooksLikeOption) is string unknown)
        {
            string choices = HelpPages.Choices(call.CommandResult.Command);
            throw new WrongCallException($"There is no option {unknown}. If it is text, put -- before it.\n{choices}");
        }
    }
}
