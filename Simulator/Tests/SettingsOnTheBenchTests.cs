using System.Device.Gpio;

namespace VfdFirmware.SimulatorTests;

/// <summary>What settings do to the pins and the glass. Their syntax and their file are tested in Firmware.Tests.</summary>
public class SettingsOnTheBenchTests
{
    public static TheoryData<string> Buses => Cross(Scenario.EveryBus);

    [Theory]
    [MemberData(nameof(Buses))]
    public void NoChangeOfWiringLeavesBothSidesDriving(string setup)
    {
        string[] changes =
        [
            "module CU20045-UW5J", "bus i80-8", "bus m68-4", "module CU40026SCPB-S26A", "pin.wr 5", "pin.rd 26",
            "pin.d7 2", "module CU209-TW202A", "bus serial",
        ];
        Bench bench = Scenario.Create($"{setup} busy=every");
        foreach (string command in changes.Select(change => $"@set {change}").Append("@defaults"))
        {
            Assert.DoesNotContain(bench.Send($"{command}\ntext\n").RunFor(1200).Violations, breach => breach.Kind == BreachKind.Contention);
        }
    }

    [Fact]
    public void ChangingASerialModuleCutsNoByteShort()
    {
        // The steps are not a multiple of a bit, so the change meets every part of a byte.
        for (double ms = 0; ms < 12; ms += 0.37)
        {
            Bench bench = Scenario.Create($"{Scenario.Ktw228A} bus=serial");
            bench.Settle();
            bench.Send("@row 1 a row of twenty cells\n").RunFor(3 + ms);
            Assert.Equal("new", bench.Send("@set module CU209-TW202A\n\fnew").Settle().Text());
        }
    }

    [Fact]
    public void SavedSettingsAreInForceAfterARestart()
    {
        Bench bench = Scenario.Create(string.Empty).With("mcu-reset@1000");
        Report report = bench.Send("@set baud 9600\n@set parity even\n@set protocol hd44780\n@save\n@set flow cts\n").Settle();
        Assert.Equal("VfdFirmware 1.1.0|CU20045-UW5J|hd44780|9600 8E1", report.Text());
        Assert.Equal(Core.FlowKind.None, bench.Firmware.State.Running.Flow);
    }

    [Fact]
    public void BootRestoresTheHostsDefaultsAndKeepsTheModulesWiring()
    {
        Bench bench = Scenario.Create("bus=i80-8 baud=600 protocol=s26a").With("boot-button@1000-4200");
        Assert.Equal("VfdFirmware 1.1.0|CU20045-UW5J|line|115200 8N1", bench.Settle().Text());
        Assert.Contains("@info bus m68-4 (after @save and a restart)", bench.Send("@status\n").Settle().Replies, StringComparison.Ordinal);
    }

    [Fact]
    public void AModulePinThatWillNotOpenLeavesTheHostServedAndNothingDriven()
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Board.BrokenPin = 21;
        string status = bench.Send("@sync\n@status\n").Settle().Replies;
        Assert.Contains("@info module-not-driven GPIO 21 is reserved", status, StringComparison.Ordinal);
        Assert.All(Enumerable.Range(0, Cable.PinCount), pin => Assert.Equal(PinMode.Input, bench.Cable.ModeOf(pin)));
    }

    [Fact]
    public void AHostPinThatWillNotOpenGivesWayToTheDefault()
    {
        Bench bench = Scenario.Create("pin.rx=16");
        bench.Board.BrokenPin = 16;
        bench.RunFor(1000);
        Assert.Equal("Hello", bench.Send("Hello").RunUntilSettled().Text());
    }

    [Theory]
    [InlineData("", 25)]
    [InlineData(Scenario.Ktw228A, 25)]
    [InlineData(Scenario.S26A, 100)]
    public void ARepeatedPictureDimsThenGoesDarkAndAChangeWakesIt(string setup, int dimmed)
    {
        Bench bench = Scenario.Create($"{setup} idle-dim=1 idle-off=2");
        Glass Repeat(int seconds) => Enumerable.Range(0, seconds).Select(_ => bench.Send("@clear\nSame\n").RunFor(1000)).ToList()[^1].Glass;
        Assert.Equal(100, Repeat(59).Brightness);
        Glass glass = Repeat(2);
        Assert.Equal((dimmed, "Same", true), (glass.Brightness, glass.Text(), glass.On));
        glass = Repeat(60);
        Assert.True(!glass.On || glass.Text().Length == 0);
        glass = bench.Send("!").Settle().Glass;
        Assert.Equal((100, "Same|!", true), (glass.Brightness, glass.Text(), glass.On));
    }
}
