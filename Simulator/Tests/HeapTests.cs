using System.Reflection;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>What the firmware keeps alive, and when it collects. Its size in bytes is measured on the nanoCLR.</summary>
public class HeapTests
{
    public static TheoryData<string> OtherProtocols => [.. Scenario.Protocols.Except(["line"])];

    [Theory]
    [MemberData(nameof(OtherProtocols))]
    public void AProtocolIsCollectedBeforeTheNextIsMade(string protocol)
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Send($"@set protocol {protocol}\n@status\n").Settle();
        Assert.Single(Live(bench).OfType<StatusReport>());

        bench.Send("x");
        Assert.DoesNotContain(LiveAtNextCollection(bench), live => live is Protocol or Commands or StatusReport);
        bench.RunFor(1100);
        Assert.Single(Live(bench).OfType<Protocol>());

        bench.Send("+++");
        Assert.Empty(LiveAtNextCollection(bench).OfType<Protocol>());
        Assert.EndsWith("@ok back\r\n", bench.Send("@sync back\n").Settle().Replies, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("@set idle-dim 9\n", 9)]
    [InlineData("@defaults\n", 60)]
    public void ASettingChangesOnlyAfterACollection(string command, int minutes)
    {
        Bench bench = Scenario.Create("idle-dim=5 busy=timed");
        bench.Settle();
        LiveAtNextCollection(bench.Send(command));
        Assert.Equal(5, bench.Firmware.State.Wanted[Setting.IdleDim]);
        Assert.True(bench.Step());
        Assert.Equal(minutes, bench.Firmware.State.Running[Setting.IdleDim]);
    }

    [Theory]
    [InlineData(10_240, true)]
    [InlineData(9_000, false)]
    public void OnlyAHeapWithRoomKeepsTheStatus(int free, bool keeps)
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Board.FreeHeap = free;
        string replies = bench.Send("@status\n@sync a\n@status\n@status\n@sync b\n").Settle().Replies;
        string status = $"@info version (?:[^@]*@info )*free-heap {free}\r\n";
        Assert.Matches($"^{status}@ok a\r\n{status}{status}@ok b\r\n$", replies);
        Assert.Equal(keeps, Live(bench).OfType<StatusReport>().Any());
    }

    /// <summary>Both need an errand. The escape's silence ends a little earlier or later in each round.</summary>
    [Fact]
    public void ALateStatusAndAnEscapeMayFallDueTogether()
    {
        Bench alone = Begin();
        while (!alone.Report().Replies.Contains("@info version", StringComparison.Ordinal))
        {
            alone.Step();
        }

        for (long early = 1000; early < 1300; early += 4)
        {
            Bench bench = Begin();
            bench.RunUntil(alone.Time.Now - (early * Timeline.Ms));
            Assert.Contains("@info free-heap", bench.Send("+++").RunFor(2000).Replies, StringComparison.Ordinal);
            Assert.EndsWith("@ok back\r\n", bench.Send("@sync back\n").Settle().Replies, StringComparison.Ordinal);
        }

        static Bench Begin() => Scenario.Create(Scenario.S26A).With("swap:D5:D6").Send("@test\n@status\n@set protocol text\nx");
    }

    /// <summary>The S26A's glyphs take the most polls.</summary>
    [Theory]
    [InlineData("busy=auto pin-us=6")]
    [InlineData("busy=auto pin-us=12")]
    [InlineData("busy=auto pin-us=6 flickerless=on")]
    [InlineData("busy=every pin-us=6 flickerless=on")]
    public void ATurnsGarbageFitsItsRoom(string setup)
    {
        Bench bench = Scenario.Create($"{Scenario.S26A} {setup}");
        bench.Board.FreeHeap = 8192;
        bench.Send("@cursor block\nźЖ and a row of text, and then some more of it\n").RunFor(6000);
        Assert.Null(bench.Complaint(bench.Send("ŐĄ").RunFor(6000)));
    }

    [Theory]
    [InlineData(10_240, false)]
    [InlineData(8_000, true)]
    public void ASmallHeapIsCollectedAfterEveryTurnThatWorks(int free, bool collects)
    {
        Bench bench = Scenario.Create("busy=timed refresh=off");
        bench.Board.FreeHeap = free;
        bench.Settle();
        bench.Send("Hello").Time.Advance(20 * Timeline.Ms);
        Assert.Equal(collects, bench.Step());
        Assert.Equal("Hello", bench.Settle().Text());
        Assert.False(bench.Step());
    }

    private static HashSet<object> LiveAtNextCollection(Bench bench)
    {
        for (long end = bench.Time.Now + (2000 * Timeline.Ms); !bench.Step();)
        {
            Assert.True(bench.Time.Now < end, "nothing was collected");
        }

        return Live(bench);
    }

    /// <summary>Every object of the firmware's own that the supervisor reaches.</summary>
    private static HashSet<object> Live(Bench bench)
    {
        HashSet<object> live = new(ReferenceEqualityComparer.Instance);
        Visit(bench.Firmware);
        return live;

        void Visit(object? item)
        {
            if (item is Delegate handler)
            {
                Visit(handler.Target);
            }
            else if (item is object[] items)
            {
                Array.ForEach(items, Visit);
            }
            else if (item?.GetType() is { IsClass: true } type && type.Assembly == typeof(Supervisor).Assembly && live.Add(item))
            {
                for (Type? owner = type; owner is not null; owner = owner.BaseType)
                {
                    Array.ForEach(owner.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic), field => Visit(field.GetValue(item)));
                }
            }
        }
    }
}
