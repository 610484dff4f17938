using System.Device.Gpio;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>No setting crashes a board or locks its owner out, and the board rests and lasts.</summary>
public class ChipTests
{
    [Theory]
    [InlineData("esp32-pico", "pin.e 16", "pin.e: GPIO 16 belongs to this board's flash")]
    [InlineData("esp32-wrover", "bus m68-8", "pin.d2: GPIO 16 belongs to this board's PSRAM")]
    [InlineData("esp32-wrover", "module CU209-TW202A", "pin.d2: GPIO 16 belongs to this board's PSRAM")]
    [InlineData("esp32-s3-octal", "pin.alive 35", "pin.alive: GPIO 35 belongs to this board's PSRAM")]
    public void APinOfTheBoardsMemoryIsRefused(string board, string setting, string reason) =>
        Assert.Equal($"@err {reason}; set it to another\r\n", Run(board, $"@set {setting}\n").Replies);

    [Fact]
    public void OnceThosePinsAreMovedTheBusIsTaken() =>
        Assert.Empty(Run("esp32-wrover", "@set pin.d2 5\n@set pin.d3 15\n@set bus m68-8\n").Replies);

    [Theory]
    [InlineData("esp32-pico bus=m68-8", "@info module-not-driven pin.d2: GPIO 16")]
    [InlineData("esp32-wrover pin.tx=17", "@info pin.tx 17 (after @save")]
    [InlineData("esp32-wrover pin.alive=17", "@info alive-not-driven pin.alive: GPIO 17")]
    public void ASavedOneIsNeverOpened(string setup, string line) =>
        Assert.Contains(line, Run(setup, "@status\n").Replies, StringComparison.Ordinal);

    [Fact]
    public void TheSimulatedBoardWouldCrashOfOne()
    {
        Bench bench = Scenario.Create("esp32-pico");
        bench.Board.Gpio.OpenPin(16);
        Assert.Equal(BreachKind.BoardHung, Assert.Single(bench.Report().Violations).Kind);
    }

    [Theory]
    [InlineData("ESP32_S2_USB", 47)]
    [InlineData("ESP32_C3", 22)]
    [InlineData("ESP32_C6_THREAD", 31)]
    public void AnotherChipIsNotTakenForAnEsp32(string target, int pinCount) => Assert.Null(Chip.For(target, pinCount, false));

    [Fact]
    public void AnM5StickCIsAPico() => Assert.NotNull(Chip.For("M5StickCPlus", 40, false).MemoryConflict(17));

    [Fact]
    public void BootAtTheStartKeepsEveryModulePinClosed()
    {
        Bench bench = Scenario.Create("bus=i80-8 baud=600 pin.alive=5").With("boot-button@0-3500");
        bench.Time.Advance(1);
        List<int> opened = [];
        bench.Cable.PinChanged += opened.Add;
        bench.RunFor(4000);
        Assert.Contains("@info module-not-driven BOOT was held", bench.Send("@status\n").Settle().Replies, StringComparison.Ordinal);
        Assert.Empty(opened);
    }

    [Fact]
    public void AShortPressAtTheStartOnlyDelaysIt()
    {
        Bench bench = Scenario.Create("bus=i80-8").With("boot-button@0-500");
        bench.Time.Advance(1);
        bench.RunFor(600);
        Assert.Equal("ok", bench.Send("ok").Settle().Text());
    }

    [Fact]
    public void AnIdleBoardSleeps()
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.RunFor(10_000);
        Assert.InRange((double)bench.Board.BusyTime / bench.Time.Now, 0, 0.27);
    }

    [Fact]
    public void TheTicksWrapIsLivedThrough()
    {
        Bench bench = Scenario.Create("idle-dim=0");
        bench.Settle();
        bench.Time.Advance(((1L << 32) * 10 * Timeline.Ms) - bench.Time.Now - (10_000 * Timeline.Ms));
        bench.RunFor(13_000);
        Assert.Equal("day 497", bench.Send("day 497").Settle().Text());
    }

    [Fact]
    public void TheAlivePinTogglesTwiceASecond()
    {
        Bench bench = Scenario.Create("pin.alive=5");
        bench.Settle();
        int edges = 0;
        bench.Cable.PinChanged += pin => edges += pin == 5 ? 1 : 0;
        bench.RunFor(10_000);
        Assert.Equal(PinMode.Output, bench.Cable.ModeOf(5));
        Assert.InRange(edges, 19, 20);
    }
}
