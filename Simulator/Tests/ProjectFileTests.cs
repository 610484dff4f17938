using System.Text.RegularExpressions;
using System.Xml.Linq;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>The nanoFramework projects, which CI cannot build, agree with their folders and with each other.</summary>
public class ProjectFileTests
{
    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.Root, "Firmware*").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void AProjectListsExactlyTheSourcesInItsFolder(string name)
    {
        string folder = Repository.PathOf(name);
        IEnumerable<string> sources = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('/', '\\'))
            .Where(path => path.Split('\\')[0] is not ("obj" or "bin"));
        IEnumerable<string> listed = Elements($"{name}/{name}.nfproj", "Compile").Select(item => item.Attribute("Include")!.Value);
        Assert.Equal(sources.Order(), listed.Order());
        string guid = Elements($"{name}/{name}.nfproj", "ProjectGuid").Single().Value;
        Assert.Contains($"\"{name}\\{name}.nfproj\", \"{guid}\"", Read("VfdFirmware.sln"), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void AProjectReferencesExactlyItsPackages(string name) => Assert.Equal(
        Packages($"{name}/packages.config", "package").Order(),
        Elements($"{name}/{name}.nfproj", "HintPath").Select(hint => hint.Value.Split('\\')[2]).Distinct().Order());

    [Fact]
    public void EveryPackageHasOneVersion()
    {
        string[] all = [.. Projects.SelectMany(project => Packages($"{project.Data}/packages.config", "package")).Distinct()];
        Assert.Equal(all.Length, all.Select(package => Regex.Replace(package, @"[\d.]+$", string.Empty)).Distinct().Count());
        XElement core = Elements("Simulator/Directory.Packages.props", "PackageVersion")
            .Single(item => item.Attribute("Include")!.Value == "nanoFramework.CoreLibrary");
        Assert.Contains($"nanoFramework.CoreLibrary.{core.Attribute("Version")!.Value}", all);
    }

    [Fact]
    public void TheSdkBuildHasTheImagesPackages() => Assert.Equal(
        Packages("Firmware/packages.config", "package").Order(),
        Elements("Image/Directory.Build.props", "NanoPackage")
            .Select(item => $"{item.Attribute("Include")!.Value}.{item.Attribute("Version")!.Value}")
            .Order());

    [Fact]
    public void ReferencesPointOneWay()
    {
        static string Sources(string folder) =>
            string.Concat(Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));
        Assert.DoesNotMatch(@"\bCore\.|using (VfdFirmware\.Core|nanoFramework|System\.IO)|#if", Sources("Firmware.Drivers"));
        Assert.DoesNotMatch(@"using (nanoFramework|System\.IO)|#if", Sources("Firmware.Core"));
        Assert.DoesNotMatch(@"Drivers|\bCore\b", Sources("Simulator/Models/Modules"));
    }

    [Fact]
    public void TheLibrarysPackageHasItsDependenciesAndAllShareOneVersion()
    {
        const string Nuspec = "Firmware.Drivers/Firmware.Drivers.nuspec";
        Assert.Equal(Packages("Firmware.Drivers/packages.config", "package").Order(), Packages(Nuspec, "dependency").Order());
        Assert.Equal(StatusReport.Version, Elements(Nuspec, "version").Single().Value);
        Assert.Equal(StatusReport.Version, Elements("Simulator/Directory.Build.props", "Version").Single().Value);
        Assert.All(["Firmware", "Firmware.Core", "Firmware.Drivers"], name => Assert.Contains(
            $"\"{StatusReport.Version}.0\"", Read($"{name}/Properties/AssemblyInfo.cs"), StringComparison.Ordinal));
    }

    private static string Read(string path) => File.ReadAllText(Repository.PathOf(path));

    private static IEnumerable<XElement> Elements(string path, string name) =>
        XDocument.Parse(Read(path)).Descendants().Where(element => element.Name.LocalName == name);

    private static IEnumerable<string> Packages(string path, string element) => Elements(path, element)
        .Select(item => $"{item.Attribute("id")!.Value}.{item.Attribute("version")!.Value}");
}
