using System.CommandLine;
using VfdFirmware.Core;

namespace VfdFirmware.Cli;

/// <summary>An option for each of the firmware's settings.</summary>
internal sealed class SettingOptions
{
    private readonly Dictionary<Setting, Option<string>> _options = Enum.GetValues<Setting>()
        .Where(setting => setting != Setting.Count)
        .ToDictionary(setting => setting, Options.For);

    public IEnumerable<Option> All => _options.Values;

    /// <summary>Names these values in a change, by the firmware's own rules: the module first, since it decides the buses.</summary>
    /// <returns>What is wrong, or null.</returns>
    public static string? Set(SettingsChange change, IReadOnlyDictionary<Setting, string> values) =>
        values.OrderBy(value => value.Key).Select(value => change.Set(value.Key, value.Value)).FirstOrDefault(error => error is not null);

    /// <summary>The settings in this call, with the module under the firmware's name for it.</summary>
    public Dictionary<Setting, string> Given(ParseResult call)
    {
        Dictionary<Setting, string> given = _options
            .Where(option => call.GetResult(option.Value) is not null)
            .ToDictionary(option => option.Key, option => call.GetRequiredValue(option.Value));
        if (given.TryGetValue(Setting.Module, out string? module))
        {
            given[Setting.Module] = ModuleNames.Resolve(module);
        }

        return given;
    }
}
