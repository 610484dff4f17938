namespace VfdFirmware.SimulatorTests;

/// <summary>The firmware collects its garbage before the runtime would have to.</summary>
public class GarbageTests
{
    [Theory]
    [InlineData("@set idle-dim 9\n")]
    [InlineData("@defaults\n")]
    [InlineData("@save\n")]
    [InlineData("@splash\n")]
    [InlineData("@status\n")]
    [InlineData("@test\n")]
    public void SlowWorkIsFollowedByACollectionBeforeAnyMoreInput(string command)
    {
        Bench bench = Idle();
        bench.Send($"{command}@row 4 next\n").Time.Advance(20 * Timeline.Ms);
        Assert.True(bench.Step());
        Assert.DoesNotContain("next", bench.Firmware.Session.Display.Screen.GetRow(3), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Hello\n@bar 2 1 20 50\n@sync\n")]
    [InlineData("@status\n")]
    public void OtherInputNeedsNone(string input)
    {
        Bench bench = Idle();
        bench.Send(input).Settle();
        bench.Send(input);
        Assert.DoesNotContain(true, Enumerable.Range(0, 200).Select(_ => bench.Step()));
    }

    [Fact]
    public void WhatRealigningLeavesDoesNotAddUp()
    {
        Bench bench = Idle();
        Enumerable.Range(0, 60).ToList().ForEach(_ => bench.Send("x\n").RunFor(16_000));
        Assert.Equal(0, bench.Board.ForcedCollections);
    }

    /// <summary>The S26A's glyphs take the most polls.</summary>
    [Theory]
    [InlineData("busy=auto pin-us=6")]
    [InlineData("busy=auto pin-us=12")]
    [InlineData("busy=auto pin-us=6 flickerless=on")]
    [InlineData("busy=every pin-us=6 flickerless=on")]
    public void ATurnsReadsFitTheHeap(string setup)
    {
        Bench bench = Scenario.Create($"{Scenario.S26A} {setup}");
        bench.Send("@cursor block\nźЖ and a row of text, and then some more of it\n").RunFor(6000);
        Assert.Null(bench.Complaint(bench.Send("ŐĄ").RunFor(6000)));
    }

    private static Bench Idle()
    {
        Bench bench = Scenario.Create("busy=timed refresh=off");
        bench.Settle();
        return bench;
    }
}
