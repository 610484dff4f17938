using System.Numerics;
using System.Security.Cryptography;

namespace VfdFirmware.Cli;

/// <summary>All that a blank board needs, as one run of bytes. It ends before the settings drive, which is never written.</summary>
/// <param name="Address">Where the first byte goes.</param>
/// <param name="Bytes">The parts, with FF between them. That also clears NVS, where another firmware's data could stop the nanoCLR.</param>
/// <param name="Megabytes">The size of flash that its partition table is for.</param>
internal sealed record FlashFile(int Address, byte[] Bytes, int Megabytes)
{
    /// <summary>The image is padded to this, since the nanoCLR would load what is left of a larger one.</summary>
    public const int ImageBytes = 512 * 1024;

    /// <summary>In a program's header: the top four bits are the flash's size, as a power of two.</summary>
    private const int FlashSizeAt = 3;

    public static int AddressFor(bool isS3) => isS3 ? 0 : 0x1000;

    public static FlashFile Compose(RuntimeArchive runtime, bool isS3, int megabytes, byte[] image)
    {
        PartitionTable table = runtime.Tables[megabytes];
        int start = AddressFor(isS3);
        Partition imageRoom = table.Image! with { Size = Math.Min(ImageBytes, table.Image.Size) };
        byte[] flash = new byte[imageRoom.Offset + imageRoom.Size];
        if (flash.Length > table.Drive!.Offset)
        {
            throw new FlashException(
                $"{runtime.Name} has its settings drive before the image, where this would erase it. Use another --target.");
        }

        Array.Fill(flash, (byte)0xFF);
        Place(flash, new(start, PartitionTable.Address - start), ForFlashOf(megabytes, runtime.Bootloader), "bootloader");
        Place(flash, new(PartitionTable.Address, PartitionTable.MostBytes), table.Bytes, "partition table");
        Place(flash, table.Runtime!, runtime.NanoClr, "nanoCLR");
        Place(flash, imageRoom, image, "image");
        return new FlashFile(start, flash[start..], megabytes);
    }

    private static void Place(byte[] flash, Partition room, byte[] part, string name)
    {
        if (part.Length > room.Size || room.Offset + part.Length > flash.Length)
        {
            throw new FlashException($"the {name} does not fit its place in the flash. Use the image and the archive of one release.");
        }

        part.CopyTo(flash, room.Offset);
    }

    /// <summary>The bootloader refuses a table that goes beyond the size in its own header.</summary>
    private static byte[] ForFlashOf(int megabytes, byte[] original)
    {
        byte[] bootloader = [.. original];
        bootloader[FlashSizeAt] = (byte)((BitOperations.Log2((uint)megabytes) << 4) | (original[FlashSizeAt] & 0x0F));
        if (RuntimeArchive.HasHash(bootloader))
        {
            SHA256.HashData(bootloader.AsSpan(..^SHA256.HashSizeInBytes), bootloader.AsSpan(^SHA256.HashSizeInBytes..));
        }

        return bootloader;
    }
}
