using System.Text;
using System.Text.Json;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd send</c> and the example scripts, against <c>vfd sim --pty</c>.</summary>
[Collection(nameof(RealTimeGroup))]
public class SendTests
{
    [Fact]
    public void ItSendsLinesAndPrintsReplies()
    {
        using PtyBoard board = new("--module CU209-TW202A");
        Child.Result result = Send(board, [], "@row 1 21°C", "@get", "@sync mine");
        Assert.Equal(new Child.Result(0, $"@info {"21°C",-20}\n@ok mine\n", string.Empty), result);
        Assert.Equal([$"{"21°C",-20}"], PtyBoard.Rows(board.Stop()));
    }

    [Fact]
    public void AnErrorFromTheBoardExitsWith1()
    {
        using PtyBoard board = new();
        Assert.Equal(new Child.Result(1, "@err row must be 1..4; usage: @row R TEXT\n", string.Empty), Send(board, [], "@row 9 x"));
    }

    [Fact]
    public void NoAnswerExitsWith1AndEscapeReachesTheLineProtocol()
    {
        using PtyBoard board = new("--protocol hd44780");
        Child.Result result = Send(board, [], "--timeout", "0.3", "x");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("no board answers", result.Errors, StringComparison.Ordinal);
        Assert.Equal(0, Send(board, [], "--escape", "@row 2 in").ExitCode);
        Assert.Equal("in", string.Concat(PtyBoard.Rows(board.Stop())).Trim());
    }

    [Fact]
    public void EscapeUndoesAProtocolThatWasJustChosen()
    {
        using PtyBoard board = new(string.Empty);
        Assert.Equal(0, Send(board, [], "@set protocol matrix-orbital", "@save").ExitCode);
        Assert.Equal(0, Send(board, [], "--escape", "@set protocol line", "@row 2 back").ExitCode);
        Assert.Equal("back", string.Concat(PtyBoard.Rows(board.Stop())).Trim());
    }

    [Fact]
    public void ItNeverOverrunsASlowBoardOnAFastLine()
    {
        using PtyBoard board = new("--baud 2000000 --pin-us 19");
        byte[] log = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(1, 2000).Select(i => $"line {i}\r\n")));
        Assert.Equal(new Child.Result(0, string.Empty, string.Empty), Send(board, log, "--baud", "2000000"));
        JsonElement report = board.Stop();
        Assert.Equal(["line 1997", "line 1998", "line 1999", "line 2000"], PtyBoard.Rows(report).Select(row => row.TrimEnd()));
        Assert.Equal(0, report.GetProperty("lostBytes").GetInt32());
    }

    [Fact]
    public void ItCopesWithAnUnfinishedLineAndWithUtf16()
    {
        using PtyBoard board = new();
        Assert.Equal(0, Send(board, "a\n@set size 9x1"u8.ToArray(), "--raw").ExitCode);
        Assert.Equal(0, Send(board, [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("ä\r\nb")]).ExitCode);
        Assert.Equal(["a", "ä", "b", string.Empty], PtyBoard.Rows(board.Stop()).Select(row => row.TrimEnd()));
    }

    [Fact]
    public void CtrlCEndsAWaitCleanly()
    {
        using PtyBoard board = new();
        using Child shell = new(Child.VfdPath, "send", "--port", board.Port);
        shell.Type("@sync up\n");
        Assert.Equal("@ok up", shell.Output.ReadLine());

        // TERM, which is handled as Ctrl-C is: a test runner in the background passes on an ignored INT.
        Assert.Equal(new Child.Result(130, string.Empty, string.Empty), shell.Signal("TERM"));
    }

    [Theory]
    [InlineData("sh", "dashboard.sh")]
    [InlineData("pwsh", "dashboard.ps1")]
    public void TheDashboardExampleDrawsAFrame(string shell, string script)
    {
        string program = shell == "sh" ? "/bin/sh" : Child.Installed(shell);
        using PtyBoard board = new();
        using Child dashboard = new(program, Repository.PathOf($"examples/{script}"), "1");
        Child.Result frames = dashboard.Finish();
        Assert.Equal((0, string.Empty), (frames.ExitCode, frames.Errors));
        Assert.Equal(new Child.Result(0, string.Empty, string.Empty), Send(board, Encoding.UTF8.GetBytes(frames.Output)));
        Assert.Matches(@"^Disk +\d+% [█▏▍▋▊ ]{10}$", PtyBoard.Rows(board.Stop())[2]);
    }

    private static Child.Result Send(PtyBoard board, byte[] input, params string[] arguments) =>
        Child.Vfd(["send", "--port", board.Port, .. arguments], input);

    [Fact]
    public void ItsTextShowsRightWhateverTheBoardsCharset()
    {
        using PtyBoard board = new("--charset cp866");
        Assert.Equal(0, Send(board, [], "--- 21°C ---", "@row 2 Köln").ExitCode);
        Assert.Equal(["--- 21°C ---", "Köln"], PtyBoard.Rows(board.Stop()).Take(2).Select(row => row.TrimEnd()));
    }

    [Fact]
    public void ABoardThatSpeaksTextShowsOnlyTheText()
    {
        using PtyBoard board = new("--protocol text");
        Assert.Contains("--raw", Send(board, [], "Hello").Errors, StringComparison.Ordinal);
        Thread.Sleep(1000);
        Assert.Equal("Hello", string.Concat(PtyBoard.Rows(board.Stop())).TrimEnd());
    }

    [Fact]
    public void ItWaitsForABoardThatIsStillStarting()
    {
        using PtyBoard board = new("--fault boot-button@0-2500");
        Assert.Equal(new Child.Result(0, "@ok here\n", string.Empty), Send(board, [], "@sync here"));
    }
}
