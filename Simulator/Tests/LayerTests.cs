using System.Text.RegularExpressions;

namespace VfdFirmware.SimulatorTests;

/// <summary>The firmware's folders have one order, which docs/development.md gives, and none uses a type of a later one.</summary>
public class LayerTests
{
    private const string LayerRow = @"^\| \d+ \| `(Firmware[^`]*)`";

    private static readonly string[] s_order =
    [
        .. Regex.Matches(File.ReadAllText(Repository.PathOf("docs/development.md")), LayerRow, RegexOptions.Multiline)
            .Select(row => row.Groups[1].Value),
    ];

    [Fact]
    public void EveryFolderHasItsPlace() => Assert.Equal(s_order.Order(), Sources().Select(file => file.Folder).Distinct().Order());

    [Fact]
    public void NoFolderUsesALaterOne() => Assert.Empty(Offences(Sources()));

    [Fact]
    public void APlantedUseIsFound() => Assert.Equal(
        ["Planted.cs uses MainLoop"],
        Offences([.. Sources(), new("Planted.cs", "Firmware.Core/Protocols", "class Planted { MainLoop _loop; }")]));

    private static IEnumerable<string> Offences(Source[] sources) =>
        from declaring in sources
        from Match type in Regex.Matches(declaring.Code, @"^    \w[\w ]* (?:class|interface|enum) (\w+)", RegexOptions.Multiline)
        from user in sources
        where Array.IndexOf(s_order, user.Folder) < Array.IndexOf(s_order, declaring.Folder) && Uses(user.Code, type.Groups[1].Value)
        select $"{user.Name} uses {type.Groups[1].Value}";

    /// <summary>A member may have a type's name. It is then declared in the file, or follows a dot.</summary>
    private static bool Uses(string code, string type) =>
        Regex.IsMatch(code, $@"(?<![\w.]){type}\b")
            && !Regex.IsMatch(code, $@"(internal|private|public|protected) [\w\[\] ]+ {type}\b|^ +{type},$", RegexOptions.Multiline);

    private static Source[] Sources() =>
    [
        .. from project in (string[])["Firmware.Drivers", "Firmware.Core"]
           from path in Directory.GetFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
           let parts = Path.GetRelativePath(Repository.Root, path).Split(Path.DirectorySeparatorChar)
           where parts[1] is not ("obj" or "bin" or "Properties")
           select new Source(
               parts[^1],
               string.Join('/', parts[..^1].Take(2)),
               Regex.Replace(File.ReadAllText(path), @"//.*|""(?:[^""\\\n]|\\.)*""", string.Empty)),
    ];

    private sealed record Source(string Name, string Folder, string Code);
}
