using VfdFirmware.Core;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary>
/// The simulated board's flash: the <c>--settings</c> file, or memory without one. Settings given as options
/// count as the file's last lines, and reach the real file only through <c>@save</c>.
/// </summary>
internal sealed class SettingsStorage(string? path) : IStorage
{
    private readonly MemoryStorage _memory = new();
    private byte[]? _overlay;

    /// <summary>The overlay must not make a save look unnecessary.</summary>
    private static ReadOnlySpan<byte> OverlayMark => "\n"u8;

    /// <summary>Checks the options with the firmware's own rules, and puts them in force.</summary>
    /// <returns>What was wrong with the file.</returns>
    public IEnumerable<string> Apply(IReadOnlyDictionary<Setting, string> options, Chip chip)
    {
        SettingsFile file = new SettingsStore(this, chip).File;
        if (options.Count > 0)
        {
            if ((SettingOptions.Assign(file.Settings, options) ?? file.Settings.FindConflict(out _, out _)) is string wrong)
            {
                throw new WrongCallException(wrong);
            }

            _overlay = [.. MemoryStorage.Join(file.Write()), .. OverlayMark];
        }

        return file.Problems.Cast<string>();
    }

    public byte[]? Read(string name) =>
        name == SettingsStore.FileName && _overlay is not null ? _overlay
        : path is null ? _memory.Read(name)
        : File.Exists(PathOf(name)) ? File.ReadAllBytes(PathOf(name))
        : null;

    public void Write(string name, params byte[][] parts)
    {
        if (path is null)
        {
            _memory.Write(name, parts);
        }
        else
        {
            File.WriteAllBytes(PathOf(name), MemoryStorage.Join(parts));
        }

        _overlay = name == SettingsStore.FileName ? null : _overlay;
    }

    public void Delete(string name)
    {
        if (path is null)
        {
            _memory.Delete(name);
        }
        else
        {
            File.Delete(PathOf(name));
        }
    }

    private string PathOf(string name) => name == SettingsStore.FileName ? path! : path + Path.GetExtension(name);
}
