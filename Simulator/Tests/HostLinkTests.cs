using VfdFirmware.Core;
using VfdFirmware.Tests;

namespace VfdFirmware.SimulatorTests;

/// <summary>The line to the host on its own: what the FIFO is given, and when the host is let go.</summary>
public class HostLinkTests
{
    private const byte Xon = 0x11;
    private const byte Xoff = 0x13;

    [Fact]
    public void TheFifoIsToppedUpWhileItStillSends()
    {
        Bench bench = Scenario.Create("baud=600");
        bench.Settle();
        HostLink link = bench.Firmware.Session.Host;
        ReplyQueue replies = new();
        replies.Send(new byte[300], 300);
        link.Send(replies);
        Assert.Equal(300 - 120, replies.Sendable);

        // After seventy and a half bytes, fifty are still in the FIFO or on the line.
        bench.Time.Advance(1175 * Timeline.Ms);
        link.Send(replies);
        Assert.Equal(300 - 120 - 70, replies.Sendable);
    }

    [Theory]
    [InlineData(true, new[] { Xoff, Xon })]
    [InlineData(false, new byte[0])]
    public void AHostThatIsHeldIsLetGoWhenFlowControlEnds(bool isHeld, byte[] sent)
    {
        Bench bench = Scenario.Create("flow=xonxoff");
        bench.Settle();
        List<byte> received = [];
        bench.Host.Received += received.Add;
        HostLink link = bench.Firmware.Session.Host;
        if (isHeld)
        {
            link.Hold();
        }

        link.Apply(FlowKind.None, 115200, LineParity.None);
        bench.RunFor(10);
        Assert.Equal(sent, received);
    }

    [Fact]
    public void ALookInTheMiddleOfSlowWorkDoesNotLetTheHostGo()
    {
        Bench bench = Scenario.Create("flow=xonxoff");
        bench.Settle();
        List<byte> received = [];
        bench.Host.Received += received.Add;
        bench.Firmware.Session.Host.Hold();
        bench.Firmware.Session.Host.Watch();
        bench.Time.Advance(10 * Timeline.Ms);
        Assert.Equal([Xoff], received);
    }

    [Theory]
    [InlineData(7, 127, 127)]
    [InlineData(7, 120, 130)]
    [InlineData(0, 240, 240)]
    public void OnlyAShortChunkHasWaitedForTenIdleBytes(int before, int after, int byteTimesAgo)
    {
        FilledPort port = new() { Waiting = before };
        HostReader reader = new(port, new TestClock(), new GarbageGuard());
        reader.SetSpeed(100);
        reader.Poll();
        port.Waiting = after;
        reader.Poll();
        Assert.Equal(1_000_000 - (byteTimesAgo * 100), reader.FirstWaitingByteAt(1_000_000));
    }

    /// <summary>A port that only tells its fill level.</summary>
    private sealed class FilledPort : IUart
    {
        public int Waiting { get; set; }

        public int Available() => Waiting;

        public void Read(byte[] bytes, int count) => throw new NotSupportedException();

        public void Realign() => throw new NotSupportedException();

        public void Write(byte[] bytes, int offset, int count) => throw new NotSupportedException();

        public void Configure(int baud, LineParity parity) => throw new NotSupportedException();

        public void Dispose() => throw new NotSupportedException();
    }
}
