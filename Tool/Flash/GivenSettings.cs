using VfdFirmware.Core;

namespace VfdFirmware.Cli;

/// <summary>The settings that are to go onto a board. Whether they go with those that it has saved, only the board can tell.</summary>
internal sealed class GivenSettings
{
    private readonly Dictionary<Setting, string> _given;

    /// <summary>The given values over the defaults.</summary>
    private Settings _settings;

    /// <exception cref="WrongCallException">They are wrong on every chip.</exception>
    public GivenSettings(Dictionary<Setting, string> given)
    {
        _given = given;
        _settings = FirstThatFits(Chip.Esp32(), Chip.Esp32S3());
    }

    /// <summary>As lines of the settings file, in the firmware's own spelling.</summary>
    public string Lines =>
        string.Concat(_given.Keys.Order().Select(setting => $"{_settings.Table[setting].Name} = {_settings.Format(setting)}\n"));

    public bool IsOnUsb => _settings.IsOnUsb;

    /// <summary>Advice about pins that some boards with this chip need for their memory, or null.</summary>
    public string? Warning => PinWarnings.Memory(_settings);

    /// <summary>The options with which <c>vfd send</c> reaches a board that has them.</summary>
    public string[] SendOptions =>
    [
        .. Option(Setting.Baud), .. Option(Setting.Parity),
        .. _settings[Setting.Protocol] == ProtocolKind.Line ? [] : (string[])["--escape"],
    ];

    /// <exception cref="WrongCallException">They are wrong on this chip.</exception>
    public void Check(Chip chip) => _settings = FirstThatFits(chip);

    private string[] Option(Setting setting) =>
        _given.ContainsKey(setting) ? [$"--{_settings.Table[setting].Name}", _settings.Format(setting)] : [];

    private Settings FirstThatFits(params Chip[] chips)
    {
        // Without a module, a bus of any family may be meant.
        string[] modules = _given.TryGetValue(Setting.Module, out string? named) ? [named]
            : _given.ContainsKey(Setting.Bus) ? ["CU20045-UW5J", "CU20045-KTW228A"]
            : ["CU20045-UW5J"];
        string? firstError = null;
        foreach ((Chip chip, string module) in chips.SelectMany(_ => modules, (chip, module) => (chip, module)))
        {
            SettingsChange change = new(new Settings(chip));
            string? error = change.Set(Setting.Module, module) ?? SettingOptions.Set(change, _given) ?? Clash(change);
            if (error is null)
            {
                return change.Draft;
            }

            firstError ??= error;
        }

        throw new WrongCallException(firstError!);
    }

    /// <summary>A clash with a default is none yet, since the board may have saved another value.</summary>
    private string? Clash(SettingsChange change)
    {
        Settings? unused = null;
        return change.Commit(ref unused) is string refusal && _given.ContainsKey(change.First) && _given.ContainsKey(change.Second)
            ? refusal
            : _given.Keys
                .Where(setting => setting >= Setting.PinD0)
                .Select(change.Draft.FindMemoryConflict)
                .FirstOrDefault(text => text is not null);
    }
}
