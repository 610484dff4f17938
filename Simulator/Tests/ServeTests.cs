using System.Text.RegularExpressions;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd serve</c> with a board on a pseudo-terminal, and the commands that go through it.</summary>
[Collection(nameof(RealTimeGroup))]
public sealed class ServeTests : IDisposable
{
    private const string IsThere = "the board is there";

    private readonly ServedPc _pc = new();

    public void Dispose() => _pc.Dispose();

    [Fact]
    public void SendAndTimeGoThroughItUnderAnyNameOfThePort()
    {
        using LiveBoard board = new(_pc.Port);
        _pc.Serve();
        _pc.Logs(IsThere);
        Assert.Matches(@"^@info time 20.*\+09:00\n$", _pc.Send("@time"));
        Assert.Equal("@ok a\n", _pc.Send("--port", board.Device, "@clear", "21°C", "@sync a"));
        Assert.Equal(string.Empty, _pc.Send("--text", "@clear"));
        board.Shows("21°C|@clear");

        Child.Result refused = _pc.Vfd(["send", "--timeout", "60", "@row 9 x"]);
        Assert.Equal((1, "@err row must be 1..4; usage: @row R TEXT\n"), (refused.ExitCode, refused.Output));
        Assert.Contains("Its zone stays JST-9", _pc.Vfd(["time"]).Output, StringComparison.Ordinal);
        Assert.Equal(2, _pc.Vfd(["send", "--raw", "x"]).ExitCode);
        Assert.Equal(new Child.Result(2, string.Empty, $"vfd: another vfd serve has {_pc.Port} already\n"), _pc.Vfd(["serve"]));

        _pc.Send(["--text", .. Enumerable.Range(1, 400).Select(n => $"line {n} of a log")]);
        board.Shows("line 397 of a log|line 398 of a log|line 399 of a log|line 400 of a log");
        Assert.Equal(0, _pc.Signal("TERM").ExitCode);
        Assert.Empty(Directory.GetFiles(Path.Combine(_pc.Home, ".vfd")));
    }

    [Fact]
    public void PagesRotateExpireAndAreDeleted()
    {
        using LiveBoard board = new(_pc.Port);
        _pc.Serve();
        _pc.Logs(IsThere);
        _pc.Send("--page", "a", "--seconds", "2", "Alpha", "@right 4 end");
        _pc.Send("--page", "b", "--seconds", "2", "--text", "@clear");
        board.Shows("@clear");
        board.Shows($"Alpha|||{"end",20}");
        _pc.Send("--page", "b");
        _pc.Send("--page", "a", "--expires", "1", "Last");
        board.Shows(string.Empty);
    }

    [Fact]
    public void ABoardThatRestartsGetsBackPagePlainLinesLightTimeAndNotice()
    {
        using LiveBoard board = new(_pc.Port);
        _pc.Serve();
        _pc.Logs(IsThere);
        _pc.Send("--page", "a", "Page");
        _pc.Send("@row 2 plain", "@brightness 50", "@notice 600 First", "@notice 600 Second");
        int before = board.Received().Length;
        board.Restart();
        Eventually.Contains("@time ", () => board.Received()[before..]);
        Eventually.Contains("First", () => board.Glass.Text());
        _pc.Send("@notice 0");
        Eventually.Contains("Second", () => board.Glass.Text());
        _pc.Send("@notice 0");
        board.Shows("Page|plain");
        Assert.Equal(50, board.Glass.Brightness);
        Assert.Matches(@"^@info time 20.*\+09:00\n$", _pc.Send("@time"));
    }

    [Fact]
    public void ItWaitsForAPortAndForItsReturn()
    {
        _pc.Serve();
        Child.Result early = _pc.Vfd(["send", "--page", "a", "1", "2", "3"]);
        Assert.Equal((0, $"vfd: {_pc.Port}: the board is away; vfd serve keeps the page for it\n"), (early.ExitCode, early.Errors));
        Assert.Equal(1, _pc.Vfd(["send", "--timeout", "0.1", "lost"]).ExitCode);
        using (LiveBoard first = new(_pc.Port))
        {
            first.Shows("1|2|3");
        }

        _pc.Logs("went away");
        using LiveBoard second = new(_pc.Port, "module=CU20025-UW1J");
        second.Shows("1|2");
    }

    [Fact]
    public void ItsPollsDoNotHideASilentHost()
    {
        using LiveBoard board = new(_pc.Port);
        _pc.Serve();
        _pc.Logs(IsThere);
        _pc.Send("--page", "a", "Page");
        _pc.Send("@set stale 5");
        int before = board.Received().Length;
        Eventually.Contains("Host is silent", () => board.Glass.Text());
        Eventually.Equal(true, () => Regex.IsMatch(board.Received()[before..], "^(@poll\n)+$"));
        _pc.Send("--page", "a", "Page");
        board.Shows("Page");
    }

    [Fact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void ItsSocketIsPrivateAndACrashLeavesNothingInTheWay()
    {
        using LiveBoard board = new(_pc.Port);
        _pc.Serve();
        Assert.Equal((UnixFileMode)0b111_000_000, File.GetUnixFileMode(Path.Combine(_pc.Home, ".vfd")));
        _pc.Logs(IsThere);
        using Child stream = _pc.Start("send", "--timeout", "60");
        stream.Type("@sync open\n");
        Assert.Equal("@ok open", stream.Output.ReadLine());
        _pc.Send("@clear", "between");
        _pc.Signal("KILL");
        Assert.Equal(1, stream.Finish().ExitCode);
        _pc.Send("direct");
        board.Shows("between|direct");
        _pc.Serve();
        _pc.Logs(IsThere);
        _pc.Send("--page", "a", "Again");
        board.Shows("Again");
    }

    [Theory]
    [InlineData("send --page a x", "needs vfd serve")]
    [InlineData("send --page a/b x", "name must be")]
    [InlineData("send --page a @save", "@save cannot be part of a page")]
    [InlineData("send --expires 5 x", "--page")]
    [InlineData("serve --name a/#", "--name must be")]
    [InlineData("serve --mqtt 127.0.0.1", "--mqtt must be")]
    [InlineData("serve --mqtt mqtt://me:secret@127.0.0.1:1", "--mqtt-password-file")]
    [InlineData("serve --mqtt mqtt://127.0.0.1:1 --mqtt-ca x.pem", "mqtts://")]
    public void AWrongCallSaysWhatIsRight(string arguments, string advice)
    {
        Child.Result result = _pc.Vfd(arguments.Split(' '));
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(advice, result.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", result.Errors, StringComparison.Ordinal);
    }
}
