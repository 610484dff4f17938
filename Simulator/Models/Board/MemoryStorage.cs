using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

/// <summary>A flash drive that lasts as long as the run.</summary>
internal sealed class MemoryStorage : IStorage
{
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>A drive whose settings file has these lines.</summary>
    public static MemoryStorage With(params IEnumerable<string> lines) =>
        new() { Files = { [SettingsStore.FileName] = System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines)) } };

    public byte[]? Read(string name) => Files.GetValueOrDefault(name);

    public void Write(string name, byte[] content) => Files[name] = content;

    public void Delete(string name) => Files.Remove(name);
}
