using System.Net;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>The cache of nanoFramework's archives. Nothing here uses the network.</summary>
public sealed class RuntimeDownloadTests : HttpMessageHandler
{
    private const string Pinned = "nanoframework-images/raw/names/ESP32_REV0/versions/1.17.0.339/ESP32_REV0-1.17.0.339.zip";

    private readonly Scratch _cache = new();
    private readonly Dictionary<string, byte[]> _served = new() { [Pinned] = FakeRelease.Archive() };
    private int _requests;
    private bool _isOffline;

    [Fact]
    public void ThePinnedVersionIsFetchedOnce()
    {
        Assert.Equal("ESP32_REV0-1.17.0.339", Get("ESP32_REV0", null).Name);
        Get("ESP32_REV0", null);
        Assert.Equal(1, _requests);
    }

    [Fact]
    public void ADamagedCopyIsFetchedAgain()
    {
        File.WriteAllBytes(_cache.PathOf("ESP32_REV0-1.17.0.339.zip"), FakeRelease.Archive()[..200]);
        Assert.Equal(0xE9, Get("ESP32_REV0", null).NanoClr[0]);
    }

    [Theory]
    [InlineData("ESP32_REV0", "latest", "nanoframework-images")]
    [InlineData("M5StickC", null, "nanoframework-images-community-targets")]
    public void TheLatestIsLookedUp(string target, string? version, string repository)
    {
        _served[$"{repository}/?query=name:^{target}$ version:^latest$"] = """[{"version": "2.0.0.1"}]"""u8.ToArray();
        _served[$"{repository}/raw/names/{target}/versions/2.0.0.1/{target}-2.0.0.1.zip"] = FakeRelease.Archive();
        Assert.Equal($"{target}-2.0.0.1", Get(target, version).Name);
    }

    [Fact]
    public void AnotherVersionNeverStandsInForTheOneAskedFor()
    {
        Get("ESP32_REV0", null);
        FlashException unknown = Assert.Throws<FlashException>(() => Get("ESP32_REV0", "1.0"));
        Assert.Contains("no such target or version", unknown.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AFailureSaysWhereToFetchItByHand(bool isOffline)
    {
        _isOffline = isOffline;
        _served[Pinned] = "<html>Log in to this network</html>"u8.ToArray();
        FlashException failure = Assert.Throws<FlashException>(() => Get("ESP32_REV0", null));
        Assert.Contains($"{Pinned} and give it with --archive", failure.Message, StringComparison.Ordinal);
    }

    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        _requests++;
        string path = Uri.UnescapeDataString(request.RequestUri!.PathAndQuery).Split("net-nanoframework/")[1];
        byte[]? body = _served.GetValueOrDefault(path) ?? (path.Contains('?', StringComparison.Ordinal) ? "[]"u8.ToArray() : null);
        return _isOffline
            ? throw new HttpRequestException("Name or service not known")
            : Task.FromResult(new HttpResponseMessage(body is null ? HttpStatusCode.NotFound : HttpStatusCode.OK)
            {
                Content = new ByteArrayContent(body ?? []),
            });
    }

    protected override void Dispose(bool disposing)
    {
        _cache.Dispose();
        base.Dispose(disposing);
    }

    private RuntimeArchive Get(string target, string? version)
    {
        using HttpClient http = new(this, false);
        return new RuntimeDownloads(http, _cache.Folder, TextWriter.Null, CancellationToken.None).Get(target, version);
    }
}
