using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>Files with the layout of our image and of nanoFramework's archives, and nothing in them that runs.</summary>
internal static class FakeRelease
{
    public const uint Checksum = 0x1549C856;

    public static byte[] Image(string literal = "vfd-flashed-settings ") =>
        [.. Assembly("mscorlib", Checksum, string.Empty), .. Assembly("Firmware", 0, literal + new string('.', 200))];

    /// <summary>A header and a string table, which is all that the tool reads.</summary>
    public static byte[] Assembly(string name, uint checksum, string literal)
    {
        byte[] bytes = new byte[512];
        "NFMRK1"u8.CopyTo(bytes);
        Encoding.ASCII.GetBytes($"{name}\0{literal}\0last").CopyTo(bytes, 124);
        BitConverter.GetBytes(FirmwareImage.Crc(bytes.AsSpan(124..511))).CopyTo(bytes, 12);
        BitConverter.GetBytes(checksum).CopyTo(bytes, 20);
        BitConverter.GetBytes(124).CopyTo(bytes, 84);
        BitConverter.GetBytes(511).CopyTo(bytes, 100);
        return bytes;
    }

    public static byte[] Archive(bool isS3 = false, uint checksum = Checksum)
    {
        using MemoryStream file = new();
        using (ZipArchive zip = new(file, ZipArchiveMode.Create))
        {
            Add(zip, "bootloader.bin", Program(isS3, "bootloader"u8.ToArray()));
            Add(zip, "nanoCLR.bin", Program(isS3, BitConverter.GetBytes(checksum)));
            Array.ForEach([4, 8, 16], megabytes => Add(zip, $"partitions_{megabytes}mb.bin", Table(megabytes, isS3)));
        }

        return file.ToArray();
    }

    /// <summary>With the addresses of nanoFramework's own.</summary>
    public static byte[] Table(int megabytes, bool isS3 = false)
    {
        int image = isS3 ? 0x1B0000 : 0x1E0000;
        (int drive, int driveSize) = megabytes switch { 4 => (0x3C0000, 0x40000), 8 => (0x490000, 0x200000), _ => (0x490000, 0x300000) };
        return
        [
            .. Entry("factory", 0x10000, image - 0x10000),
            .. Entry("deploy", image, drive - image),
            .. Entry("config", drive, driveSize),
        ];
    }

    private static byte[] Entry(string name, int offset, int size) =>
        [0xAA, 0x50, 0, 0, .. BitConverter.GetBytes(offset), .. BitConverter.GetBytes(size),
            .. Encoding.ASCII.GetBytes(name.PadRight(20, '\0'))];

    private static byte[] Program(bool isS3, byte[] content)
    {
        byte[] program = [0xE9, 0, 2, 0x2F, .. new byte[8], (byte)(isS3 ? 9 : 0), .. new byte[10], 1, .. content];
        return [.. program, .. SHA256.HashData(program)];
    }

    private static void Add(ZipArchive zip, string name, byte[] content)
    {
        using Stream entry = zip.CreateEntry(name).Open();
        entry.Write(content);
    }
}
