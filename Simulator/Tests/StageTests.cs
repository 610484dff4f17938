using System.Text;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>What <c>vfd serve</c> sends, and when, on a clock that the test moves.</summary>
public class StageTests
{
    private readonly Stage _stage;
    private TimeSpan _now;

    public StageTests() => _stage = new Stage(() => _now);

    [Fact]
    public void PagesTakeTurnsAndNothingIsSentBetween()
    {
        Put("a", "A");
        Put("b", "B\r\n@bar 2 1 5 50\n", 3);
        Assert.Equal("@begin|@clear|@scroll 1 A|@end", At(0));
        Assert.Equal(string.Empty, At(6.9));
        Assert.Equal("@begin|@clear|@scroll 1 B|@bar 2 1 5 50|@end", At(7));
        Assert.Equal(string.Empty, At(9.9));
        Assert.Equal("@begin|@clear|@scroll 1 A|@end", At(10));
    }

    [Fact]
    public void ALonePageIsSentOnceAndAgainWhenTheDisplayIsAnother()
    {
        Put("a", "1\n2\n3");
        Assert.Equal("@begin|@clear|@scroll 1 1|@scroll 2 2|@end", At(0));
        Assert.Equal(string.Empty, At(1000));
        Assert.Contains(new BoardLine("@scroll 3 3").Raw, _stage.Changes(4).Select(line => line.Raw));
    }

    [Fact]
    public void TheSameNameReplacesAPageWithoutLengtheningItsTurn()
    {
        Put("a", "A");
        Put("b", "B");
        At(0);
        At(6);
        Put("a", "A2");
        Assert.Equal("@begin|@row 2 |@at 1 1|@scroll 1 A2|@end", At(6));
        Assert.Equal("@begin|@clear|@scroll 1 B|@end", At(7));
    }

    [Fact]
    public void DeletingThePageOnShowGivesTheNextAWholeTurn()
    {
        Array.ForEach(["a", "b", "c"], name => Put(name, name));
        At(0);
        At(7);
        Put("a", string.Empty);
        Assert.Equal(string.Empty, At(13));
        Put("b", " \n");
        Assert.Equal("@begin|@clear|@scroll 1 c|@end", At(13));
        Put("d", "d");
        Assert.Equal(string.Empty, At(19.9));
        Put("c", string.Empty);
        Put("d", string.Empty);
        Assert.Equal("@begin|@clear|@end", At(20));
    }

    [Fact]
    public void ALifetimeCountsFromTheLastUpdate()
    {
        Put("a", "A", expires: 86400);
        At(86399);
        Put("a", "A", expires: 86400);
        At(86399);
        Assert.Equal(string.Empty, At(86399 + 86399));
        Assert.Equal("@begin|@clear|@end", At(86399 + 86400));
    }

    [Fact]
    public void NoticesQueueAndARestartGetsTheRestOfOne()
    {
        _stage.Queue(new BoardLine("@notice 10 one"));
        _stage.Queue(new BoardLine("@notice 60 two"));
        _stage.Queue(new BoardLine("@notice 5 three"));
        Assert.Equal("@notice 10 one", At(0));
        Assert.Equal(string.Empty, At(6.5));
        Assert.Equal("@brightness 100|@on|@notice 4 one", Joined(_stage.Restore()));
        Assert.Equal("@notice 60 two", At(10));
        _stage.Note(new BoardLine("@notice 0"));
        Assert.Equal("@notice 5 three", At(11));
        Assert.Equal(string.Empty, At(16));
        Assert.Equal("@brightness 100|@on", Joined(_stage.Restore()));
    }

    [Fact]
    public void BeyondALimitItRefusesAndGoesOn()
    {
        for (int i = 0; i < Limits.Pages; i++)
        {
            Put($"p{i}", "x", expires: 10);
        }

        for (int i = 0; i < Limits.Notices; i++)
        {
            _stage.Queue(new BoardLine("@notice 5 x"));
        }

        Assert.Throws<RefusedException>(() => Put("more", "x"));
        Assert.Throws<RefusedException>(() => _stage.Queue(new BoardLine("@notice 5 x")));
        Assert.Throws<RefusedException>(() => Put("p0", new string('x', Limits.Bytes + 1)));
        Assert.Throws<RefusedException>(() => Put("p0", new string('\n', Limits.PageLines + 1)));
        Assert.Throws<RefusedException>(() => Put("p0", " @SAVE"));
        Assert.Throws<RefusedException>(() => Put("p0\n", "x"));
        Put("p0", "new");
        _now = TimeSpan.FromSeconds(10);
        Put("more", "x");
        Assert.Equal("@begin|@clear|@scroll 1 new|@end|@notice 5 x", At(10));
    }

    [Theory]
    [InlineData("one\ntwo\n@row 1 title\nthree\nfour\nfive\n@row 1 again")]
    [InlineData("@glyph 1 1f 0 1f 0 1f 0 1f\n@clear\n@put 1 1 1\n@off\n@ON\n@brightness 49,5%")]
    [InlineData("@at 1 1 long text\n@at 1 1 x\n@bar 2 1 20 90\n@bar 2 1 5 10\n@at 3 4\ntail")]
    [InlineData("@big 1 88:88\n@big 1 1\n@off")]
    public void ARestoredBoardShowsTheSame(string lines)
    {
        Array.ForEach(lines.Split('\n'), line => _stage.Note(new BoardLine(line)));
        Glass before = Run(string.Empty, lines + "\n").Glass;
        Glass after = Run(string.Empty, Joined(_stage.Restore()).Replace('|', '\n') + "\n").Glass;
        Assert.Equal((before.Text(), before.On, before.Brightness), (after.Text(), after.On, after.Brightness));
    }

    [Fact]
    public void EndlessUpdatesNeitherPileUpNorPushOutATitle()
    {
        _stage.Note(new BoardLine("@row 1 Title"));
        for (int i = 0; i < 1000; i++)
        {
            _stage.Note(new BoardLine($"@right 2 {i}"));
        }

        Assert.Equal("@brightness 100|@on|@begin|@clear|@row 1 Title|@right 2 999|@end", Joined(_stage.Restore()));
        for (int i = 0; i < 1000; i++)
        {
            _stage.Note(new BoardLine($"log {i}"));
        }

        Assert.Equal(Limits.PictureLines + 5, _stage.Restore().Length);
    }

    [Theory]
    [InlineData("@set stale 1")]
    [InlineData("x\r@set stale 1")]
    [InlineData("x\n  @SET stale 1\n@save")]
    [InlineData("\uFEFF@set stale 1")]
    [InlineData("x\e[=@@set stale 1")]
    [InlineData("x\e\0[=@@set stale 1\u0085@save\u2028@save")]
    public void NoPayloadIsACommand(string payload)
    {
        Topics topics = new("desk", _stage);
        topics.Receive("vfd/desk/page/a", Encoding.UTF8.GetBytes(payload), false);
        topics.Receive("vfd/desk/notice", Encoding.UTF8.GetBytes(payload), false);
        Assert.Matches(@"^@begin\|@clear(\|@scroll \d [ -{]*)+\|@end\|@notice 5 [ -{]*$", At(0));
    }

    [Fact]
    public void ALineTooLongForACommandIsCutBetweenCharacters() =>
        Assert.Equal($"\e[=u@row 1 {new string('я', 252)}", Encoding.UTF8.GetString(
            Encoding.Latin1.GetBytes(BoardLine.Of($"@row 1 {new string('я', 400)}").Raw)));

    [Fact]
    public void TheTimeIsSetNowAndThenAndAfterAJumpWithoutOtherTalk()
    {
        (DateTimeOffset date, string zone) = (DateTimeOffset.FromUnixTimeSeconds(1000), "UTC0");
        TimeKeeper keeper = new(() => _now, () => date + _now, () => zone, time => _now += time);
        string Keep(double seconds)
        {
            List<string> asked = [];
            _now = TimeSpan.FromSeconds(seconds);
            keeper.Keep(command =>
            {
                asked.Add(command);
                return ["@info tz UTC0"];
            });
            return string.Join('|', asked);
        }

        Assert.Equal("@status|@time 1001", Keep(0));
        Assert.Equal(string.Empty, Keep(599));
        Assert.Equal("@time 1601", Keep(600));
        date += TimeSpan.FromSeconds(5000);
        Assert.Equal("@time 6611", Keep(610));
        zone = "JST-9";
        Assert.Equal("@status|@set tz JST-9|@time 8001|@save", Keep(2000));
    }

    private static string Joined(BoardLine[] lines) => string.Join('|', lines.Select(line => line.Raw));

    private string At(double seconds)
    {
        _now = TimeSpan.FromSeconds(seconds);
        return Joined(_stage.Changes(2));
    }

    private void Put(string name, string text, int seconds = 7, int? expires = null) => _stage.Put(
        new Page(name, Encoding.UTF8.GetBytes(text), false)
        {
            Turn = TimeSpan.FromSeconds(seconds),
            Lifetime = expires is int lifetime ? TimeSpan.FromSeconds(lifetime) : null,
        });
}
