using System.Buffers.Binary;
using System.Text;

namespace VfdFirmware.Cli;

internal sealed record Partition(int Offset, int Size);

/// <summary>ESP-IDF's table of the flash, which says where the nanoCLR, the image and the settings drive are.</summary>
internal sealed class PartitionTable(byte[] bytes)
{
    public const int Address = 0x8000;
    public const int MostBytes = 0xC00;

    private const int EntryBytes = 32;

    public byte[] Bytes => bytes;

    public Partition? Runtime => Find("factory");

    public Partition? Image => Find("deploy");

    public Partition? Drive => Find("config");

    /// <summary>An entry is AA 50, two bytes of type, the offset, the size, and a name of up to 16 bytes.</summary>
    private Partition? Find(string name) => bytes.Chunk(EntryBytes)
        .Where(entry => entry is [0xAA, 0x50, ..] and { Length: EntryBytes })
        .Where(entry => Encoding.ASCII.GetString(entry, 12, 16).TrimEnd('\0') == name)
        .Select(entry => new Partition(Number(entry, 4), Number(entry, 8)))
        .FirstOrDefault();

    private static int Number(byte[] entry, int at) => BinaryPrimitives.ReadInt32LittleEndian(entry.AsSpan(at));
}
