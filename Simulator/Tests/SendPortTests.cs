using System.Text;
using System.Text.Json;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>How <c>vfd send</c> finds, shares and loses its port, and that it owns up to lost bytes.</summary>
[Collection(nameof(RealTimeGroup))]
public class SendPortTests
{
    [Fact]
    public void ItTakesTheOnlyLikelyPortAndSaysWhich()
    {
        using PtyBoard board = new();
        using FakeSystem pc = new();
        pc.AddUsb("ttyACM0", "2341:0043");
        pc.AddUsb("ttyACM1", "303a:1001");
        string port = pc.AddUsb("ttyUSB0", "10c4:ea60", board.Port);
        string notice = $"vfd: using {port}, the only port that looks like a board\n";
        Assert.Equal(new Child.Result(0, "@ok a\n", notice), pc.Vfd(["send", "@sync a"]));
    }

    [Fact]
    public void OfTwoLikelyPortsOneMustBeNamed()
    {
        using PtyBoard board = new();
        using FakeSystem pc = new();
        string other = pc.AddUsb("ttyUSB0", "1a86:7523");
        string port = pc.AddUsb("ttyUSB1", "10c4:ea60", board.Port);
        Child.Result result = pc.Vfd(["send", "x"]);
        Assert.Equal(2, result.ExitCode);
        Assert.Matches("(?s)several ports.*ttyUSB0.*ttyUSB1", result.Errors);

        Child.Result answered = new(0, "@ok a\n", string.Empty);
        Assert.Equal(answered, pc.Vfd(["send", "@sync a"], port));
        Assert.Equal(answered, pc.Vfd(["send", "--port", port, "@sync a"], other));
        Assert.Equal(2, pc.Vfd(["send", "--port", string.Empty, "x"], port).ExitCode);
    }

    [Fact]
    public void ANativePortGetsNothing()
    {
        using FakeSystem pc = new();
        Child.Result result = pc.Vfd(["send", "--raw", "x"], pc.AddUsb("ttyACM0", "303a:1001"));
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("native USB", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void APortThatGoesAwayIsNamedInOneLine()
    {
        using PtyBoard board = new();
        using Child send = Start(board, "@sync up\n");
        board.Stop();
        Assert.Null(send.Output.ReadLine());
        Assert.Equal(new Child.Result(1, string.Empty, $"vfd: {board.Port} went away; was it unplugged?\n"), send.Finish());
    }

    [Fact]
    public void ASecondSenderWaitsItsTurnUnderAnyNameOfThePort()
    {
        using PtyBoard board = new();
        using FakeSystem pc = new();
        using Child first = Start(board, "one\n@sync up\ntw");
        using Child second = new(Child.VfdPath, "send", "--port", pc.AddUsb("ttyUSB0", "10c4:ea60", board.Port), "three", "@sync second");
        Thread.Sleep(800);
        Assert.Equal(new Child.Result(0, "@ok first\n", string.Empty), first.Finish("o\n@sync first\n"u8.ToArray()));
        Child.Result result = second.Finish();
        Assert.Equal((0, "@ok second\n"), (result.ExitCode, result.Output));
        Assert.Equal(["one", "two", "three", string.Empty], PtyBoard.Rows(board.Stop()).Select(row => row.TrimEnd()));
    }

    [Fact]
    public void TheWaitForATurnHasAnEnd()
    {
        using PtyBoard board = new();
        PortSettings settings = new(board.Port) { LongestTurn = TimeSpan.Zero };
        using (OwnedPort.Open(settings, CancellationToken.None))
        {
            string message = Assert.Throws<WrongCallException>(() => OwnedPort.Open(settings, CancellationToken.None)).Message;
            Assert.Contains("another program has it", message, StringComparison.Ordinal);
        }

        using OwnedPort again = OwnedPort.Open(settings, CancellationToken.None);
        Assert.True(again.Serial.IsOpen);
    }

    [Fact]
    public void RawExitsWith1WhenTheBoardReportsAnOverflow()
    {
        // Recorded first: on a busy PC, a board in real time may be fed too slowly to overflow.
        string log = string.Concat(Enumerable.Range(1, 5000).Select(i => $"{i}\n"));
        JsonElement report = JsonElement.Parse(Child.Vfd("sim --json --baud 2000000 --pin-us 19", log).Output);
        AssertRawFails(report.GetProperty("replies").GetString()!, "bytes were lost");
    }

    [Fact]
    public void RawExitsWith1WhenTheChipsBootMessageComes() =>
        AssertRawFails("\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n", Losses.Restart);

    [Theory]
    [InlineData("--fault mcu-reset@4000", 1)]
    [InlineData("", 0)]
    public void ASilentRestartShowsInTheUptime(string options, int exitCode)
    {
        using PtyBoard board = new(options);
        using Child send = Start(board, "@sync up\n");
        Thread.Sleep(exitCode == 0 ? 1200 : 5500);
        string errors = exitCode == 0 ? string.Empty : $"vfd: {board.Port}: {Losses.Restart}\n";
        Assert.Equal(new Child.Result(exitCode, "@ok last\n", errors), send.Finish("@sync last\n"u8.ToArray()));
    }

    [Fact]
    public void AskingForTheUptimeDoesNotShowUnderAProtocolThatWasJustChosen()
    {
        using PtyBoard board = new();
        using Child send = Start(board, "@sync up\n");
        Thread.Sleep(1200);
        Assert.Equal(new Child.Result(0, string.Empty, string.Empty), send.Finish("@set protocol escpos\n@save\n"u8.ToArray()));
        Assert.DoesNotContain("@", string.Concat(PtyBoard.Rows(board.Stop())), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("</", 1)]
    [InlineData("<&-", 0)]
    public void InputThatCannotBeReadIsALossButClosedInputIsNone(string redirection, int exitCode)
    {
        using PtyBoard board = new();
        using Child shell = new("/bin/sh", "-c", $"exec \"$0\" send --port {board.Port} {redirection}", Child.VfdPath);
        Assert.Equal(exitCode, shell.Finish().ExitCode);
    }

    private static void AssertRawFails(string reply, string complaint)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals");
        using PseudoTerminal pty = new();
        using Child send = new(Child.VfdPath, "send", "--port", pty.Path, "--raw");
        send.Type("x");
        Assert.True(SpinWait.SpinUntil(() => pty.Take().Length > 0, Child.Patience));
        Array.ForEach(Encoding.ASCII.GetBytes(reply), pty.Reply);
        Child.Result result = send.Finish();
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(complaint, result.Errors, StringComparison.Ordinal);
    }

    /// <summary>A sender that has the port, and reads on from its input.</summary>
    private static Child Start(PtyBoard board, string input)
    {
        Child send = new(Child.VfdPath, "send", "--port", board.Port);
        send.Type(input);
        Assert.Equal("@ok up", send.Output.ReadLine());
        return send;
    }
}
