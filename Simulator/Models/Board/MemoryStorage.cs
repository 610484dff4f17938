using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

/// <summary>A flash drive that lasts as long as the run.</summary>
internal sealed class MemoryStorage : IStorage
{
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>A drive whose settings file has these lines.</summary>
    public static MemoryStorage With(params IEnumerable<string> lines) =>
        new() { Files = { [SettingsStore.FileName] = System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines)) } };

    /// <summary>The file that these parts make.</summary>
    public static byte[] Join(byte[][] parts) => [.. parts.SelectMany(part => part)];

    public byte[]? Read(string name) => Files.GetValueOrDefault(name);

    public void Write(string name, params byte[][] parts) => Files[name] = Join(parts);

    public void Delete(string name) => Files.Remove(name);
}
