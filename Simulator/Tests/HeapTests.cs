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
        Bench bench = Scenario.Create("idle-dim=5");
        bench.Settle();
        LiveAtNextCollection(bench.Send(command));
        Assert.Equal(5, bench.Firmware.State.Wanted[Setting.IdleDim]);
        Assert.True(bench.Step());
        Assert.Equal(minutes, bench.Firmware.State.Running[Setting.IdleDim]);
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
