using System.Buffers.Binary;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>An assembly in an image. Its checksum is that of the native code that it needs, or 0.</summary>
internal sealed record ImageAssembly(string Name, uint Checksum);

/// <summary>Reads a deployment image: nanoFramework's .pe files, one after the other, each padded to four bytes.</summary>
internal static class FirmwareImage
{
    // Offsets in CLR_RECORD_ASSEMBLY.
    private const int ChecksumAt = 20;
    private const int NameAt = 36;
    private const int StringsAt = 84;
    private const int SizeAt = 100;
    private const int HeaderBytes = 104;

    /// <exception cref="WrongCallException">It is not an image of this firmware.</exception>
    public static ImageAssembly[] Read(string path)
    {
        ReadOnlySpan<byte> rest = File.Exists(path) ? File.ReadAllBytes(path) : throw new WrongCallException($"there is no file {path}; build it with: dotnet build Image");
        List<ImageAssembly> assemblies = [];
        while (rest.Length >= HeaderBytes && rest.StartsWith("NFMRK1"u8) && BinaryPrimitives.ReadInt32LittleEndian(rest[SizeAt..]) is int size and >= HeaderBytes && size <= rest.Length)
        {
            assemblies.Add(new(NameOf(rest[..size]), BinaryPrimitives.ReadUInt32LittleEndian(rest[ChecksumAt..])));
            rest = rest[Math.Min((size + 3) & ~3, rest.Length)..];
        }

        return rest.IsEmpty && assemblies is [_, .., { Name: "Firmware" }]
            ? [.. assemblies]
            : throw new WrongCallException($"{path} is not a whole VfdFirmware image; use Firmware.bin, from a release or from: dotnet build Image");
    }

    /// <summary>The runtime's own table has the name of its core library, and of no other that the image holds.</summary>
    private static string NameOf(ReadOnlySpan<byte> assembly)
    {
        long at = (long)BinaryPrimitives.ReadUInt32LittleEndian(assembly[StringsAt..]) + BinaryPrimitives.ReadUInt16LittleEndian(assembly[NameAt..]);
        return at < assembly.Length ? Encoding.UTF8.GetString(assembly[(int)at..]).Split('\0')[0] : "mscorlib";
    }
}
