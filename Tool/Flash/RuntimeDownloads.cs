using System.Text.Json;
using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>Fetches nanoFramework's archives from its makers, and keeps them in a folder.</summary>
internal sealed partial class RuntimeDownloads(HttpClient http, string cache, TextWriter output, CancellationToken stop)
{
    public const string Latest = "latest";

    private const string Files = "https://dl.cloudsmith.io/public/net-nanoframework";
    private const string Catalogue = "https://api.cloudsmith.io/v1/packages/net-nanoframework";

    private static readonly string[] s_repositories = ["nanoframework-images", "nanoframework-images-community-targets"];

    /// <summary>The version for each target. The S3's are built apart from the others, and numbered apart.</summary>
    public static IReadOnlyDictionary<string, string> Pinned { get; } = new Dictionary<string, string>
    {
        ["ESP32_REV0"] = "1.17.0.339",
        ["ESP32_REV3"] = "1.17.0.339",
        ["ESP32_PICO"] = "1.17.0.339",
        ["ESP32_PSRAM_XTAL26_REV0"] = "1.17.0.339",
        ["ESP32_S3_QUAD"] = "1.17.0.285",
        ["ESP32_S3_OCTAL"] = "1.17.0.285",
    };

    public static string UsualCache => Path.Combine(UsersCaches(), "vfd");

    /// <summary>Both go into a file's name and a web address.</summary>
    public static void CheckNames(string? target, string? version)
    {
        if (target is not null && !PlainName().IsMatch(target))
        {
            throw new WrongCallException("--target must be a nanoFramework target, such as ESP32_REV0");
        }

        if (version is not null && !PlainName().IsMatch(version))
        {
            throw new WrongCallException($"--fwversion must be {Latest}, or a version such as {Pinned["ESP32_REV0"]}");
        }
    }

    /// <param name="target">Such as ESP32_REV0.</param>
    /// <param name="version">Null for the pinned one, or for the latest of a target that has none.</param>
    public RuntimeArchive Get(string target, string? version)
    {
        version ??= Pinned.GetValueOrDefault(target, Latest);
        try
        {
            version = version == Latest ? FindLatest(target) : version;
            string path = Path.Combine(cache, $"{target}-{version}.zip");
            return ReadCached(path) ?? Download(target, version, path);
        }
        catch (Exception e)
            when (e is HttpRequestException or IOException or InvalidDataException or JsonException or TaskCanceledException)
        {
            stop.ThrowIfCancellationRequested();
            string address = version == Latest ? Files : Address(s_repositories[0], target, version);
            throw new FlashException($"could not download {target} {version}: {e.Message}\n"
                + $"Check the internet connection, or fetch it from {address} and give it with --archive.");
        }
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_.-]*\z")]
    private static partial Regex PlainName();

    private static string UsersCaches() =>
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen ? chosen
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");

    private static string Address(string repository, string target, string version) =>
        $"{Files}/{repository}/raw/names/{target}/versions/{version}/{target}-{version}.zip";

    /// <summary>A damaged file counts as none, so that running the command again mends it.</summary>
    private static RuntimeArchive? ReadCached(string path)
    {
        try
        {
            return File.Exists(path) ? RuntimeArchive.Read(path) : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private string FindLatest(string target)
    {
        byte[] answer = First(repository => $"{Catalogue}/{repository}/?query=name:^{target}$ version:^{Latest}$");
        using JsonDocument packages = JsonDocument.Parse(answer);
        string version = packages.RootElement is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() > 0
            && list[0].TryGetProperty("version", out JsonElement found) ? found.ToString() : string.Empty;
        return PlainName().IsMatch(version) ? version : throw new InvalidDataException("the answer names no version");
    }

    private RuntimeArchive Download(string target, string version, string path)
    {
        output.WriteLine($"Downloading nanoFramework {target} {version}.");
        byte[] archive = First(repository => Address(repository, target, version));
        Directory.CreateDirectory(cache);
        File.WriteAllBytes(path, archive);
        return RuntimeArchive.Read(path);
    }

    /// <summary>The answer of the first repository that has it.</summary>
    private byte[] First(Func<string, string> address)
    {
        foreach (string repository in s_repositories)
        {
            using HttpResponseMessage response = http.GetAsync(address(repository), stop).GetAwaiter().GetResult();
            if (response.StatusCode != System.Net.HttpStatusCode.NotFound)
            {
                byte[] body = response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(stop).GetAwaiter().GetResult();
                if (!body.AsSpan().SequenceEqual("[]"u8))
                {
                    return body;
                }
            }
        }

        throw new FlashException("nanoFramework has no such target or version. Name another with --target or --fwversion, "
            + "or give an archive with --archive.");
    }
}
