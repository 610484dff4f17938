namespace VfdFirmware.SimulatorTests;

/// <summary>Holds the code to the <c>max_line_length</c> of .editorconfig, which <c>dotnet format</c> does not check.</summary>
public class LineLengthTests
{
    private const int MostColumns = 140;

    [Fact]
    public void NoLineOfCodeIsTooLong()
    {
        Assert.Contains(Path.GetFullPath(Repository.PathOf("Tool/Program.cs")), Sources(Repository.Root));
        string[] places = [.. LongLines(Repository.Root)];
        Assert.True(places.Length == 0, $"These lines have more than {MostColumns} characters:\n{string.Join('\n', places)}");
    }

    [Fact]
    public void EditorsAreToldTheSameLimit() =>
        Assert.Contains($"max_line_length = {MostColumns}", File.ReadAllLines(Repository.PathOf(".editorconfig")));

    [Fact]
    public void ALongLineIsFoundByItsCharactersNotItsBytes()
    {
        using Scratch scratch = new();
        string root = scratch.PathOf("code");
        Directory.CreateDirectory(Path.Combine(root, "Deep"));
        string planted = Path.Combine("Deep", "Planted.cs");
        string fits = new string('я', MostColumns - 1) + "😀";
        File.WriteAllText(Path.Combine(root, planted), $"{fits}\r\n{new string('x', MostColumns + 1)}\n");
        Assert.Equal([$"{planted}:2"], LongLines(root));
    }

    private static IEnumerable<string> LongLines(string root) =>
        from path in Sources(root)
        from line in File.ReadLines(path).Index()
        where line.Item.EnumerateRunes().Count() > MostColumns
        select $"{Path.GetRelativePath(root, path)}:{line.Index + 1}";

    private static IEnumerable<string> Sources(string folder) =>
        Directory.GetFiles(folder, "*.cs").Concat(Directory.GetDirectories(folder).Where(IsOurs).SelectMany(Sources));

    private static bool IsOurs(string folder) => Path.GetFileName(folder) is not ("bin" or "obj" or "packages" or ['.', ..]);
}
