using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>Reading an image, and putting settings into it.</summary>
public sealed class FirmwareImageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TheCrcIsTheRuntimes()
    {
        Assert.Equal(0x89A1897Fu, FirmwareImage.Crc("123456789"u8));
    }

    [Fact]
    public void BothCrcsAreRightAfterwards()
    {
        byte[] image = Read(FakeRelease.Image()).With("stale = 5\n", "stamp");
        byte[] application = image[512..1023];
        Assert.Equal(FirmwareImage.Crc(application.AsSpan(124)), BitConverter.ToUInt32(application, 12));
        Assert.Equal(FirmwareImage.Crc([.. application[..8], 0, 0, 0, 0, .. application[12..124]]), BitConverter.ToUInt32(application, 8));
        Assert.Equal(FakeRelease.Image()[..512], image[..512]);
    }

    [Fact]
    public void TheFirmwareKeepsTheRoomThatTheToolLooksFor()
    {
        string source = File.ReadAllText(Repository.PathOf("Firmware/FlashedSettings.cs"));
        Assert.Contains("\"vfd-flashed-settings \" + Room", source, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("an older release", 10, "cannot carry settings")]
    [InlineData("vfd-flashed-settings vfd-flashed-settings ", 10, "cannot carry settings")]
    [InlineData("vfd-flashed-settings ", 195, "room for 200 bytes")]
    public void SettingsThatHaveNoRoomAreRefused(string literal, int length, string message)
    {
        FirmwareImage image = Read(FakeRelease.Image(literal));
        Assert.Equal(FakeRelease.Image(literal), image.With(string.Empty, "stamp"));
        WrongCallException error = Assert.Throws<WrongCallException>(() => image.With(new string('x', length), "stamp"));
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileThatIsNoWholeImageIsRefused()
    {
        byte[] image = FakeRelease.Image();
        byte[][] wrong = [[], image[..^8], image[512..], [.. "MZ"u8, .. image], [.. image[..300], 1, .. image[301..]]];
        Assert.All(wrong, bytes => Assert.Throws<WrongCallException>(() => Read(bytes)));
    }

    private FirmwareImage Read(byte[] bytes)
    {
        File.WriteAllBytes(_scratch.PathOf("image.bin"), bytes);
        return FirmwareImage.Read(_scratch.PathOf("image.bin"));
    }
}
