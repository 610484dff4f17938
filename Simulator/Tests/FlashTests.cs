using System.Text;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd flash</c>, against a stand-in for nanoff.</summary>
public sealed class FlashTests : IDisposable
{
    private readonly Scratch _board = new();

    public FlashTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "the stand-in is a shell script");
        File.Copy(Repository.PathOf("Simulator/Tests/Support/nanoff.sh"), _board.PathOf("nanoff"));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_board.PathOf("nanoff"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        _board.Write("chip", "ESP32 (ESP32-D0WD-V3 (revision v3.1))");
        _board.Write("flash", "4MB");
        File.WriteAllBytes(_board.PathOf("image.bin"), [.. Assembly("mscorlib", 0x1549C856), .. Assembly("Firmware", 0)]);
    }

    private string[] Calls => File.Exists(_board.PathOf("log")) ? File.ReadAllLines(_board.PathOf("log")) : [];

    public void Dispose() => _board.Dispose();

    [Fact]
    public void ABlankBoardGetsTheRuntimeTheSettingsAndTheImage()
    {
        Child.Result result = Flash("--module CU209-TW202A --bus serial --host usb");
        Assert.Equal((0, string.Empty), (result.ExitCode, result.Errors));
        Assert.Contains("vfd send --port COM9 @status", result.Output, StringComparison.Ordinal);
        Assert.Equal("module = CU209-TW202A\nbus = serial\nhost = usb\n", File.ReadAllText(_board.PathOf("vfd.set")));
        Assert.Equal(File.ReadAllBytes(_board.PathOf("image.bin")), File.ReadAllBytes(_board.PathOf("application")));
        Assert.StartsWith("--platform esp32 --serialport COM9 --devicedetails", Calls[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("clr")]
    [InlineData("usb")]
    public void ABoardThatHasTheRuntimeKeepsItAndItsSettings(string state)
    {
        _board.Write(state, string.Empty);
        _board.Write("clr", "1549C856");
        Assert.Equal(0, Flash(string.Empty).ExitCode);
        Assert.True(File.Exists(_board.PathOf("application")));
        Assert.DoesNotMatch("--update|--masserase|--filedeployment", string.Concat(Calls));
    }

    [Theory]
    [InlineData("chip", "ESP32-C3 (ESP32-C3 (revision v0.4))", "not of an ESP32-C3")]
    [InlineData("flash", "2MB", "4MB or more")]
    [InlineData("clr", "004CF1CE", "needs mscorlib 0x1549C856. Add --fwversion")]
    [InlineData("broken", "port", "Check the port")]
    [InlineData("broken", "dotnet", "--allow-roll-forward")]
    [InlineData("broken", "files", "could not write the settings")]
    [InlineData("broken", "image", "could not write the image")]
    public void AFailureNamesItsCause(string file, string content, string message)
    {
        _board.Write(file, content);
        Child.Result result = Flash("--stale 60");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(message, result.Errors, StringComparison.Ordinal);
        Assert.False(File.Exists(_board.PathOf("application")));
    }

    [Fact]
    public void AVersionThatIsAskedForCuresAMismatch()
    {
        _board.Write("clr", "004CF1CE");
        Assert.Equal(0, Flash("--fwversion latest").ExitCode);
    }

    [Fact]
    public void WithoutNanoffItSaysHowToInstallIt()
    {
        File.Delete(_board.PathOf("nanoff"));
        Assert.Contains("dotnet tool install -g nanoff --allow-roll-forward", Flash(string.Empty).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--baud 5", "baud must be")]
    [InlineData("--module HD44780-16x2 --bus i80-4", "bus must be")]
    [InlineData("--pin.e 5 --pin.rs 5", "used twice")]
    public void AWrongSettingTouchesNoBoard(string options, string message)
    {
        Child.Result result = Flash(options);
        Assert.Equal((2, 0), (result.ExitCode, Calls.Length));
        Assert.Contains(message, result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileThatIsNoWholeImageIsRefused()
    {
        byte[] image = File.ReadAllBytes(_board.PathOf("image.bin"));
        foreach (byte[] wrong in (byte[][])[[], image[..^8], Assembly("Firmware", 0), [.. "MZ"u8, .. image]])
        {
            File.WriteAllBytes(_board.PathOf("image.bin"), wrong);
            Assert.Equal((2, 0), (Flash(string.Empty).ExitCode, Calls.Length));
        }
    }

    [Fact]
    public void ADryRunPrintsWhatARealOneDoes()
    {
        string[] printed = Flash("--stale 60 --dry-run").Output.TrimEnd().Split('\n');
        Assert.Empty(Calls);
        Flash("--stale 60");
        static string Flags(string call) => string.Join(' ', call.Split('#')[0].Split(' ').Where(word => word.StartsWith("--", StringComparison.Ordinal) && word != "--suppressnanoffversioncheck"));
        Assert.Equal(Calls.Select(Flags).Distinct(), printed.Select(Flags).Distinct());
    }

    /// <summary>A header and a string table, which is all that the tool reads.</summary>
    private static byte[] Assembly(string name, uint checksum)
    {
        byte[] bytes = new byte[128];
        "NFMRK1"u8.CopyTo(bytes);
        BitConverter.GetBytes(checksum).CopyTo(bytes, 20);
        (bytes[84], bytes[100]) = (104, 127);
        Encoding.ASCII.GetBytes(name).CopyTo(bytes, 104);
        return bytes;
    }

    private Child.Result Flash(string options) => Child.Vfd($"flash --port COM9 --nanoff {_board.PathOf("nanoff")} --image {_board.PathOf("image.bin")} {options}");
}
