using VfdFirmware.Core;

namespace VfdFirmware.Simulator;

/// <summary>A flash drive that lasts as long as the run.</summary>
internal sealed class MemoryStorage : IStorage
{
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>A drive whose settings file has these lines.</summary>
    public static MemoryStorage With(params IEnumerable<string> lines) =>
        new() { Files = { [SettingsStore.FileName] = System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines)) } };

    public static byte[] Part(byte[] file, int offset, int mostBytes) => file[offset..Math.Min(file.Length, offset + mostBytes)];

    public byte[]? Read(string name, int offset, int mostBytes) =>
        Files.TryGetValue(name, out byte[]? file) ? Part(file, offset, mostBytes) : null;

    public void Write(string name, byte[] content) => Files[name] = content;

    public void Delete(string name) => Files.Remove(name);
}
