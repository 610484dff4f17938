using System.IO.Compression;
using System.Security.Cryptography;

namespace VfdFirmware.Cli;

/// <summary>nanoFramework's flasher. Its options and words are those of version 2.5.162.</summary>
internal sealed class Nanoff(string program, string port, CancellationToken stop) : Flasher(program, port, stop)
{
    public const string Install = "dotnet tool install --global nanoff --version 2.5.162 --allow-roll-forward";

    /// <summary>It comes after the last comparison. An error about the cursor may follow, since the output is no terminal.</summary>
    private const string Written = "Flash write complete";

    private const int RuntimeAddress = 0x10000;
    private const string OwnTarget = "ESP32_S3_VFD";

    private string[] Common => ["--platform", "esp32", "--serialport", Port, "--suppressnanoffversioncheck"];

    private string[] Details => [.. Common, "--devicedetails"];

    public override string[] Plan() =>
    [
        Spell(Details),
        $"{Spell(Deploy(FastBaud, FlashFile.AddressFor(false), "flash.bin"))}  # on an ESP32",
        $"{Spell(Update(FastBaud, "FOLDER", "VERSION", "flash.bin"))}  # on an S3",
    ];

    public override FoundBoard Find(string folder) => FoundBoard.From(Run(Details, "Flash size"));

    public override void Write(FlashFile file, int baud, string folder)
    {
        string path = Path.Combine(folder, "flash.bin");
        if (file.Address != 0)
        {
            File.WriteAllBytes(path, file.Bytes);
            Run(Deploy(baud, file.Address, path), Written);
            return;
        }

        // It takes address 0 for none. Only an update writes there, so the file is cut into the three parts of one.
        File.WriteAllBytes(path, file.Bytes[RuntimeAddress..]);
        Run(Update(baud, folder, PackStart(file.Bytes[..RuntimeAddress], folder), path), Written);
    }

    /// <returns>The archive's version. It follows from the content, because nanoff prefers its cached copy of that name.</returns>
    private static string PackStart(byte[] start, string folder)
    {
        byte[] hash = SHA256.HashData(start);
        string version = $"1.{BitConverter.ToUInt16(hash, 0)}.{BitConverter.ToUInt16(hash, 2)}.{BitConverter.ToUInt16(hash, 4)}";
        using FileStream file = File.Create(Path.Combine(folder, $"{OwnTarget}-{version}.zip"));
        using ZipArchive zip = new(file, ZipArchiveMode.Create);
        Add(zip, "bootloader.bin", start[..PartitionTable.Address]);
        Add(zip, "partitions_4mb.bin", start[PartitionTable.Address..]);
        return version;
    }

    private static void Add(ZipArchive zip, string name, byte[] content)
    {
        using Stream entry = zip.CreateEntry(name).Open();
        entry.Write(content);
    }

    private string[] Deploy(int baud, int address, string file) =>
        [.. Common, "--baud", $"{baud}", "--deploy", "--image", file, "--address", $"0x{address:X}"];

    /// <summary>The table's size only picks the name in the archive. A backup of the drive would take up to an hour.</summary>
    private string[] Update(int baud, string folder, string version, string rest) =>
    [
        .. Common, "--baud", $"{baud}", "--update", "--target", OwnTarget, "--fwversion", version, "--fromarchive", "--archivepath", folder,
        "--partitiontablesize", "4", "--clrfile", rest, "--nobackupconfig",
    ];
}
