using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>Which commands set a board's time and zone, and when.</summary>
public class BoardTimeTests
{
    private readonly List<string> _sent = [];
    private readonly Dictionary<string, string> _replies = new() { ["@status"] = "@info tz UTC0" };
    private DateTimeOffset _now = DateTimeOffset.FromUnixTimeMilliseconds(1_800_000_000_300);

    [Fact]
    public void TheTimeGoesOutOnASecondsEdgeAndTheSameZoneIsNotSaved()
    {
        Assert.False(Set("UTC0"));
        Assert.Equal(["@status", "@time 1800000001"], _sent);
        Assert.Equal(1_800_000_001_000, _now.ToUnixTimeMilliseconds());
    }

    [Fact]
    public void ANewZoneIsSaved()
    {
        Assert.True(Set("JST-9"));
        Assert.Equal(["@status", "@set tz JST-9", "@time 1800000001", "@save"], _sent);
    }

    [Theory]
    [InlineData(-2, "@time 1800000001")]
    [InlineData(60_000, "@time 1800000061")]
    public void AWaitThatEndsEarlyOrLateSendsTheTimeThatItThenIs(int lateMs, string command)
    {
        Set("UTC0", lateMs);
        Assert.Equal(command, _sent[^1]);
    }

    [Theory]
    [InlineData("@status", "@info version 1.0.0", "update it with vfd flash")]
    [InlineData("@set tz JST-9", "@err no", "refused the zone JST-9: @err no")]
    [InlineData("@time 1800000001", "@err no", "refused this PC's time: @err no")]
    [InlineData("@save", "@err no", "a restart will lose the zone")]
    public void ARefusalIsToldAndEndsIt(string command, string reply, string message)
    {
        _replies[command] = reply;
        Assert.Contains(message, Assert.Throws<TimeRefusedException>(() => Set("JST-9")).Message, StringComparison.Ordinal);
        Assert.Equal(command, _sent[^1]);
    }

    private bool Set(string rule, int lateMs = 0) =>
        BoardTime.Set(Ask, rule, () => _now, time => _now = (_now + time).AddMilliseconds(lateMs));

    private string[] Ask(string command)
    {
        _sent.Add(command);
        return _replies.TryGetValue(command, out string? reply) ? [reply] : [];
    }
}
