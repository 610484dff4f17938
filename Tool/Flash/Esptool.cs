namespace VfdFirmware.Cli;

/// <summary>Espressif's flasher. Its options and words are those of version 5.1.0.</summary>
internal sealed class Esptool(string program, string port, CancellationToken stop) : Flasher(program, port, stop)
{
    public const string Install = "pipx install esptool==5.1.0";

    public static string[] WriteArguments(string port, int baud, int address, string file) =>
        ["--port", port, "--baud", $"{baud}", "write-flash", $"0x{address:X}", file];

    public override string[] Plan() =>
    [
        Spell(ReadTable("table.bin")),
        $"{Spell(WriteArguments(Port, FastBaud, FlashFile.AddressFor(false), "flash.bin"))}  # at 0x0 on an S3",
    ];

    public override FoundBoard Find(string folder)
    {
        string table = Path.Combine(folder, "table.bin");
        string details = Run(ReadTable(table), $"Read {PartitionTable.MostBytes} bytes");
        return FoundBoard.From(details) with { Table = new PartitionTable(File.ReadAllBytes(table)) };
    }

    public override void Write(FlashFile file, int baud, string folder)
    {
        string path = Path.Combine(folder, "flash.bin");
        File.WriteAllBytes(path, file.Bytes);
        Run(WriteArguments(Port, baud, file.Address, path), "Hash of data verified");
    }

    private string[] ReadTable(string file) =>
        ["--port", Port, "read-flash", "--flash-size", "detect", $"0x{PartitionTable.Address:X}", $"0x{PartitionTable.MostBytes:X}", file];
}
