namespace VfdFirmware.Tools;

/// <summary>The checkout that this program was built in.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string Find(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("this program must be run from its checkout")
        : File.Exists(Path.Combine(folder.FullName, "VfdFirmware.sln")) ? folder.FullName
        : Find(folder.Parent);
}
