using System.Text;
using System.Text.Json;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd send --text</c>. In the inputs, each character stands for one byte.</summary>
[Collection(nameof(RealTimeGroup))]
public class SendTextTests
{
    [Theory]
    [InlineData("@off", "@off")]
    [InlineData("@@off", "@@off")]
    [InlineData("a\e[=@@off", "a@off")]
    [InlineData("\e[1;31m@off\e[0m", "@off")]
    [InlineData("\e]0;title\a@off\e]8;;x\e\\!\e(B\e[", "@off!")]
    [InlineData("\e\e[m[=@@off", "[=@@off")]
    [InlineData("\u00C2\u009B=@@off", "@off")]
    [InlineData("\u00E2\u0080\u008B@off", "@off")]
    [InlineData("  @off", "  @off")]
    [InlineData("\t@off\tx", "    @off    x")]
    [InlineData("a\u00FF\u00FE@off\nb", "aÿþ@off|b")]
    [InlineData("21\u00B0 5\u0080 \u00C3\u00A4\u00C3", "21° 5€ äÃ")]
    [InlineData("a\r@off\r\r@on", "a|@off||@on")]
    [InlineData("a\r\nb\n\rc\r\r\nd", "a|b|c|d")]
    [InlineData("a\n\nb", "a||b")]
    [InlineData("12345678901234567890\n@off", "12345678901234567890|@off")]
    [InlineData("a\n\f@off\0\b\u007F", "a|@off")]
    public void HostileTextOnlyShows(string input, string rows)
    {
        string expected = Run(string.Empty, string.Concat(rows.Split('|').Select((row, i) => $"@row {i + 1} {row}\n"))).Text();

        // The last is a board that has restarted into another protocol.
        foreach ((string protocol, bool speaksText) in new[] { ("line", false), ("text", true), ("line", true) })
        {
            TextFilter filter = new(speaksText);
            byte[] sent = [.. Encoding.Latin1.GetBytes(input).SelectMany(b => filter.Convert([b])), .. filter.Rest()];
            Report report = Scenario.Create($"protocol={protocol}").Send(sent).Settle();
            Assert.Equal((expected, true, string.Empty), (report.Text(), report.Glass.On, report.Replies));
        }
    }

    [Theory]
    [InlineData("@off ", 20_000)]
    [InlineData("€", 30_000)]
    [InlineData("😀e\u0301", 300)]
    [InlineData("\u0301", 600)]
    public void ALongLineIsSplitAndLosesNothing(string piece, int times)
    {
        string line = string.Concat(Enumerable.Repeat(piece, times));
        string sent = Encoding.UTF8.GetString(new TextFilter(false).Convert(Encoding.UTF8.GetBytes(line + "\n")));
        string[] commands = sent.Split('\n')[..^1];
        Assert.All(commands, command => Assert.StartsWith("@print ", command, StringComparison.Ordinal));
        Assert.All(commands, command => Assert.InRange(Encoding.UTF8.GetByteCount(command), 8, 512));
        Assert.Equal(line, string.Concat(commands.Select(command => command["@print ".Length..])));
    }

    [Fact]
    public void ACleanLineHasNoLineEnd() => Assert.Equal("a@off", CleanLine.Of("a\r\n\u0085\u2028@off"));

    [Theory]
    [InlineData("line")]
    [InlineData("text")]
    public void TheToolSendsArgumentsAndUtf16AsText(string protocol)
    {
        using PtyBoard board = new($"--protocol {protocol}");
        string[] send = ["send", "--text", "--port", board.Port];
        Child.Result quiet = new(0, string.Empty, string.Empty);
        Assert.Equal(quiet, Child.Vfd([.. send, new string('ö', 1001) + "x", "\e[=@@off"], []));
        Assert.Equal(quiet, Child.Vfd(send, [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("\e[32mä\r\n@clear")]));

        // Under text nothing confirms a send. One greeting is answered once the bytes are in, and the next leaves time to paint.
        Assert.Equal((quiet, quiet), (Child.Vfd(send, []), Child.Vfd(send, [])));
        JsonElement report = board.Stop();
        Assert.Equal(["öx", "@off", "ä", "@clear"], PtyBoard.Rows(report).Select(row => row.TrimEnd()));
        Assert.True(report.GetProperty("on").GetBoolean());
    }

    [Fact]
    public void ItDoesNotGoWithRaw()
    {
        using Scratch scratch = new();
        Child.Result result = Child.Vfd(["send", "--text", "--raw", "--port", scratch.PathOf("port"), "x"], []);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains("--text does not go with --raw", result.Errors, StringComparison.Ordinal);
    }
}
