using System.Globalization;
using System.Text.RegularExpressions;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd time</c>, against <c>vfd sim --pty</c>.</summary>
[Collection(nameof(RealTimeGroup))]
public sealed class TimeCommandTests : IDisposable
{
    private const string Nepal = "<+0545>-5:45";

    private readonly Scratch _scratch = new();

    private string SettingsPath => _scratch.PathOf("vfd.conf");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ItSetsTimeAndZoneAndSavesOnlyANewZone()
    {
        using PtyBoard board = Board();
        DateTimeOffset before = DateTimeOffset.UtcNow;
        Child.Result first = Time(board, Nepal);
        Assert.Equal((0, string.Empty), (first.ExitCode, first.Errors));
        string time = Regex.Match(first.Output, @"time is (\S+)\.").Groups[1].Value;
        DateTimeOffset told = DateTimeOffset.Parse(time, CultureInfo.InvariantCulture);
        Assert.InRange(told, before, DateTimeOffset.UtcNow.AddSeconds(1));
        Assert.Equal(TimeSpan.FromMinutes(345), told.Offset);
        string saved = File.ReadAllText(SettingsPath);
        Assert.Contains(Nepal, saved, StringComparison.Ordinal);

        Assert.Equal(0, Child.Vfd(["send", "--port", board.Port, "@set idle-dim 77", "@clear", "@row 1 stays"], []).ExitCode);
        Assert.EndsWith($"Its zone stays {Nepal}.\n", Time(board, Nepal).Output, StringComparison.Ordinal);
        Assert.Equal(saved, File.ReadAllText(SettingsPath));
        Assert.Equal("stays", string.Concat(PtyBoard.Rows(board.Stop())).Trim());
    }

    [Theory]
    [InlineData("escpos", "old\fTotal")]
    [InlineData("text", "\fTotal")]
    public void WithEscapeTheBoardEndsInItsOwnProtocol(string protocol, string input)
    {
        using PtyBoard board = Board($"--protocol {protocol}");
        Assert.Equal(0, Time(board, "JST-9", "--escape").ExitCode);
        Assert.Equal(0, Time(board, Nepal, "--escape").ExitCode);
        Assert.Contains(Nepal, File.ReadAllText(SettingsPath), StringComparison.Ordinal);
        Assert.Matches($@"\bprotocol\W+{protocol}\b", File.ReadAllText(SettingsPath));

        // Under the line protocol, the last line would be a command.
        Assert.Equal(0, Child.Vfd(["send", "--port", board.Port, "--raw", input, "@clear"], []).ExitCode);
        Thread.Sleep(1000);
        Assert.Matches("^Total +@clear *$", string.Concat(PtyBoard.Rows(board.Stop())));
    }

    [Theory]
    [InlineData("escpos")]
    [InlineData("text")]
    public void WithoutEscapeAnotherProtocolIsToldWhatToDo(string protocol)
    {
        using PtyBoard board = Board($"--protocol {protocol}");
        Child.Result result = Time(board, Nepal);
        Assert.Equal((1, string.Empty), (result.ExitCode, result.Output));
        Assert.Contains("--escape", result.Errors, StringComparison.Ordinal);
    }

    private static Child.Result Time(PtyBoard board, string zone, params string[] options)
    {
        using Child time = new("/usr/bin/env", [$"TZ={zone}", Child.VfdPath, "time", "--port", board.Port, .. options]);
        return time.Finish();
    }

    private PtyBoard Board(string options = "") => new($"--settings {_scratch.Write("vfd.conf", string.Empty)} {options}");
}
