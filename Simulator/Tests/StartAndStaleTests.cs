using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>The splash, the notice for a silent host, and the USB bridge.</summary>
public class StartAndStaleTests
{
    [Fact]
    public void TheSplashIsThePictureAndSavesNoOtherChange()
    {
        Bench bench = Scenario.Create("idle-dim=5");
        Glass picture = bench.Send("@glyph 3 1 2 3 4 5 6 1F\n #1; \"a_b\" = 5%0041\nЖ\uE003 é\n@set idle-dim 9\n@splash\n").Settle().Glass;
        Assert.Equal(picture.Cells, Restart(bench).Cells);
        Assert.Equal(5, bench.Firmware.State.Running[Setting.IdleDim]);
        Assert.Empty(bench.Firmware.State.Store.File.Problems);
        Assert.Equal("new", bench.Send("new\n@set idle-dim 7\n@save\n").Settle().Text());
        Assert.Equal(picture.Cells, Restart(bench).Cells);
        bench.Send("@set idle-dim 8\n@save\n@splash off\n").Settle();
        Assert.StartsWith("VfdFirmware", Restart(bench).Text(), StringComparison.Ordinal);
        Assert.Equal(8, bench.Firmware.State.Running[Setting.IdleDim]);
    }

    [Fact]
    public void ASplashOfAnotherSizeIsCut() => Assert.Equal(
        "1234567890123456|b%zz",
        Scenario.Create("module=CU16029-UW1J splash.1=12345678901234567890 splash.2=b%zz splash.4=d").Settle().Text());

    [Fact]
    public void AWrongWordAfterSplashIsRefused() =>
        Assert.Equal("@err too many arguments; usage: @splash [off]\r\n", Run(string.Empty, "@splash of\n").Replies);

    [Theory]
    [InlineData("")]
    [InlineData(Scenario.Tw202A)]
    public void AStalePictureGivesWayUntilTheNextByte(string setup)
    {
        Bench bench = Scenario.Create($"{setup} stale=5");
        Assert.DoesNotContain("silent", bench.RunFor(7000).Text(), StringComparison.Ordinal);
        Glass live = bench.Send("@glyph 0 1 2 3 4 5 6 7\n@cursor block\n42 \uE000").RunFor(4900).Glass;
        Assert.StartsWith("42", live.Text(), StringComparison.Ordinal);
        Assert.Equal("Host is silent", bench.RunFor(300).Text());
        Assert.True(bench.Send("\0").RunFor(200).Glass.Same(live));
    }

    [Fact]
    public void AMarqueeGoesOnAfterTheNotice()
    {
        Bench bench = Scenario.Create("stale=2").Send("@marquee 1 going round\n");
        Assert.Equal("Host is silent", bench.RunFor(3000).Text());
        Assert.NotEqual(bench.Send("@sync\n").RunFor(200).Text(), bench.RunFor(600).Text());
    }

    [Theory]
    [InlineData("esp32", 3, 1)]
    [InlineData("esp32-s3", 44, 43)]
    public void OnTheUsbBridgeDtrDoesNotRestoreTheDefaults(string board, int rx, int tx)
    {
        Bench bench = Scenario.Create($"{board} host=usb protocol=text").With("boot-button@0-9000");
        Assert.Equal("@still text", bench.Send("@still text").RunFor(8000).Text());
        Assert.Equal((rx, tx), bench.Board.HostPins);
    }

    [Fact]
    public void AnLcdIsRefusedTheI80Bus()
    {
        string replies = Run(Scenario.Lcd, "@set bus i80-4\n").Replies;
        Assert.StartsWith("@err bus must be one of m68-4, m68-8", replies, StringComparison.Ordinal);
    }

    [Fact]
    public void AnLcdsBarNeedsSlotsAndItsWiringCanBeTested()
    {
        Assert.Equal("██\uFFFC", Run(Scenario.Lcd, "@bar 1 1 4 65\n").Text());
        Assert.Equal("@ok wiring checked\r\n", Run(Scenario.Lcd, "@test\n").Replies);
        Assert.Equal("@err D5 and D6 are swapped\r\n", Scenario.Create(Scenario.Lcd).With("swap:D5:D6").Send("@test\n").Settle().Replies);
    }

    private static Glass Restart(Bench bench)
    {
        bench.Inject("mcu-reset");
        return bench.Settle().Glass;
    }
}
