using VfdFirmware.Drivers;

namespace VfdFirmware.SimulatorTests;

/// <summary>One of our recordings of a real host, with the protocols and modules that it is for.</summary>
internal sealed record Recording(string Name)
{
    private static readonly string s_folder = Repository.PathOf("Simulator/Tests/Captures");

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(s_folder, "*.bin").Select(path => Path.GetFileNameWithoutExtension(path))];

    public byte[] Bytes => File.ReadAllBytes(Path.Combine(s_folder, $"{Name}.bin"));

    /// <summary>The rows that it ends on.</summary>
    public string[] Expected => File.ReadAllLines(Path.Combine(s_folder, $"{Name}.expected"));

    public string[] Protocols => Name.Split('-')[0] switch
    {
        "hd44780" => ["hd44780"],
        "mtxorb" or "lcd4linux" => ["matrix-orbital"],
        "escpos" => ["escpos"],
        "cd5220" => ["cd5220"],
        "logic" => ["logic-controls"],
        _ => ["ktw228a", "tw202a"],
    };

    public Module[] Modules => [.. Module.All().Where(module => (module.Columns, module.Rows) == (Expected[0].Length, Expected.Length))];
}
