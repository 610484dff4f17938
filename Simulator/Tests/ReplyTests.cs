using System.Text;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>When replies go out, and which are dropped.</summary>
public class ReplyTests
{
    [Fact]
    public void LongRepliesLeaveRoomForAShortOne()
    {
        ReplyQueue queue = new();
        for (int i = 0; i < 20; i++)
        {
            queue.Send(new byte[256], 256);
        }

        int dropped = queue.Dropped;
        queue.Send("@ok\r\n");
        Assert.Equal((9, 9), (dropped, queue.Dropped));
    }

    [Fact]
    public void ShortRepliesMayFillTheQueueToItsLastByte()
    {
        ReplyQueue queue = new();
        for (int i = 0; i <= ReplyQueue.Capacity / 128; i++)
        {
            queue.Send(new byte[128], 128);
        }

        Assert.Equal((ReplyQueue.Capacity, 1), (queue.Sendable, queue.Dropped));
    }

    [Fact]
    public void OnlyWhatComesBeforeTheFirstDeferredReplyMayGo()
    {
        ReplyQueue queue = new();
        for (int i = 0; i < 3; i++)
        {
            queue.Send("@ok\r\n");
            queue.Reserve(DeferredReply.Test);
            Assert.Equal(5, queue.Sendable);
        }

        queue.FillReserved(new byte[7], 7);
        Assert.Equal(17, queue.Sendable);
    }

    [Fact]
    public void AReplyAfterADeferredOneHasToWait()
    {
        ReplyQueue queue = new();
        Assert.False(queue.IsHolding);
        queue.Reserve(DeferredReply.Test);
        Assert.True(queue.IsHolding);
    }

    [Fact]
    public void RepliesGoOutWholeAndInUtf8()
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Settle();
        ReplyQueue queue = bench.Firmware.Session.Replies;
        queue.Send("@ok "u8.ToArray(), 4);
        Assert.True(queue.Begin(9));
        queue.Add(['\u007F', '\u0080', '€'], 0, 3);
        Assert.Equal("@ok \u007F\u0080€"u8.ToArray(), Encoding.Latin1.GetBytes(bench.RunFor(100).Replies));
    }

    [Fact]
    public void MakingRoomLetsNoByteOfAHeldReplyGo()
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Settle();
        ReplyQueue queue = new();
        queue.Send(new byte[100], 100);
        bench.Firmware.Session.Host.Send(queue);
        queue.Send("@ok\r\n");
        queue.HoldForGlass(100);
        while (queue.Dropped == 0)
        {
            queue.Send(new byte[100], 100);
        }

        queue.NoteFrameShown();
        Assert.Equal((3005, 0), (queue.End, queue.Sendable));
    }

    [Fact]
    public void ASyncInsideAFrameWaitsForItsEnd()
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Settle();
        Assert.Equal("@ok 1\r\n", bench.Send("@sync 1\n@begin\n@row 1 new\n@sync 2\n").RunFor(600).Replies);
        Assert.Equal("@ok 1\r\n@ok 2\r\n", bench.Send("@end\n").RunFor(200).Replies);
    }

    [Theory]
    [InlineData(600)]
    [InlineData(1200)]
    public void ANewSpeedWaitsForTheEndOfAReply(int baud)
    {
        Bench bench = Scenario.Create($"baud={baud}");
        long lastByteAt = 0;
        bench.Host.Received += _ => lastByteAt = bench.Time.Now;
        bench.Send("@set baud 115200\n@help\n").RunFor(1000);
        HostLink link = bench.Firmware.Session.Host;
        while (link.SwitchPending)
        {
            bench.Step();
        }

        long switchedAt = bench.Time.Now;
        Assert.EndsWith("@test\r\n", bench.Settle().Replies, StringComparison.Ordinal);
        Assert.InRange(lastByteAt, 1, switchedAt);
    }

    [Fact]
    public void TheLineDoesNotSwitchWhileBytesAreOnIt()
    {
        Bench bench = Scenario.Create("baud=600");
        bench.Settle();
        (HostLink link, ReplyQueue replies) = (bench.Firmware.Session.Host, bench.Firmware.Session.Replies);
        replies.Send("@ok\r\n");
        link.Send(replies);
        link.Apply(FlowKind.None, 9600, LineParity.None);
        link.SwitchLine(bench.Board.Clock.Now() + 80_000);
        Assert.True(link.SwitchPending);
        link.SwitchLine(bench.Board.Clock.Now() + 90_000);
        Assert.False(link.SwitchPending);
    }

    [Fact]
    public void SettingsWithoutEndStarveNothing() => FairnessProperty.Flood("flow=cts pin.alive=5", "@set idle-dim 5");

    [Fact]
    public void AModuleThatIsChangedWithoutEndStillShowsAPicture() =>
        FairnessProperty.Flood("flow=cts pin.alive=5", "@set module CU20045SCPB-U2J\n@set module CU20045-UW5J");
}
