namespace VfdFirmware.SimulatorTests;

/// <summary>What the I2C backpack and the three-wire port have in common: they heal, and others can read their waveforms.</summary>
public class SlowBusTests
{
    public static TheoryData<string> Buses => Cross(Scenario.SlowBuses);

    [Theory]
    [MemberData(nameof(Buses))]
    public void EveryFaultAtEveryEleventhStrobeOfAFrameHeals(string setup)
    {
        const string Frame = "@glyph 0 1 2 3 4 5 6 7\n@row 1 \uE000 Kettle on\n@row 4 pqrs\n@brightness 50\n@cursor block\n";
        Bench healthy = Scenario.Create(setup);
        healthy.Send("\f").Settle();
        int strobes = 0;
        healthy.Module.Strobed += () => strobes++;
        Glass right = healthy.Send(Frame).Settle().Glass;
        foreach (string fault in Healing.Faults.Except(["mcu-reset", "busy-stuck"]))
        {
            for (int moment = 1; moment <= strobes; moment += 11)
            {
                Bench bench = Scenario.Create(setup);
                bench.Send("\f").Settle();
                int left = moment;
                bench.Module.Strobed += () => bench.Time.At(--left == 0 ? bench.Time.Now + 1 : long.MaxValue, () => bench.Inject(fault));
                bench.Send(Frame).RunFor(setup.Contains("i2c", StringComparison.Ordinal) ? 2800 : 1500);
                Report report = bench.RunFor(200);
                Assert.Equal((fault, moment, null), (fault, moment, bench.Complaint(report)));
                Assert.True(report.Glass.SamePicture(right), $"{fault} at strobe {moment}: {report.Glass}");
            }
        }
    }

    /// <summary>On a backpack, that also leaves the chip holding SDA, and E high.</summary>
    [Theory]
    [MemberData(nameof(Buses))]
    public void ARestartOfTheBoardAtAnyBitEndsInARightDisplay(string setup)
    {
        Bench healthy = Scenario.Create(setup);
        long from = (long)(healthy.Send("\f").Settle().SimulatedMs * Timeline.Ms);
        List<long> changes = [];
        healthy.Cable.PinChanged += _ => changes.Add(healthy.Time.Now);
        healthy.Send("p").Settle();
        Assert.InRange(changes.Count, 30, 1000);
        foreach (long at in changes)
        {
            Bench bench = Scenario.Create(setup);
            bench.Send("\f").Settle();
            bench.Add(new Fault("mcu-reset", at + 1));
            bench.Send("p").RunFor(150);
            Report report = bench.Send("\fAgain").RunFor(750);
            Assert.Equal((at - from, "Again", null), (at - from, report.Text(), bench.Complaint(report)));
        }
    }

    [Theory]
    [MemberData(nameof(Buses))]
    public void OnAHealthyModuleTheRefreshCannotBeSeen(string setup)
    {
        Bench bench = Scenario.Create(setup);
        Report before = bench.Send("@glyph 0 1 2 3 4 5 6 7\n@brightness 50\n\uE000 Äź end").Settle();
        bench.Module.Executed += () => Assert.True(bench.Module.Glass.Same(before.Glass));
        Report after = bench.RunFor(6000);
        Assert.Null(bench.Complaint(after));
        Assert.True(after.BusWrites > before.BusWrites + (2 * before.Glass.Cells.Length));
        Assert.Equal((0, 0), (bench.Counter("repairs"), bench.Counter("timeouts")));
    }

    [Theory]
    [MemberData(nameof(Buses))]
    public void TheHostsPortIsLookedAtEveryThreeThousandToggles(string setup)
    {
        Bench bench = Scenario.Create(setup).With("absent@3000-6000");
        bench.Send($"@row 1 ĀāĂăĄąĆć\n@row 2 {new string('x', 20)}\n@row 3 a  b  c  d  e  f  g\n").Settle();
        Assert.InRange(bench.Board.LongestGap, 1, 3000);
    }

    [Fact]
    public void SigrokReadsTheBackpacksBytes()
    {
        string decoded = Decode("--module HD44780-16x2 --bus i2c", "i2c:scl=SCL:sda=SDA", "i2c=addr-data:warnings");
        string[] ports = ["09", "4D", "49", "8D", "89", "6D", "69", "9D", "99"];
        string data = string.Concat(ports.Select(value => $"Data write: {value}|ACK|"));
        Assert.Contains($"|Start|Write|Address write: 27|ACK|{data}Stop|", decoded, StringComparison.Ordinal);
        Assert.StartsWith("Start|Write|Address write: 27|ACK|Stop|Start|Read|Address read: 27|ACK|Data read: F7|NACK|Stop|", decoded,
            StringComparison.Ordinal);
    }

    [Fact]
    public void SigrokReadsTheThreeWirePortsFrames()
    {
        string decoded = Decode("--module CU16025-UX6J --bus 3-wire", "spi:clk=SCK:mosi=SIO:cs=STB:cpol=1:cpha=1", "spi=mosi-transfer");
        Assert.Contains("|F8 38|FA 02|F8 01|F8 06|F8 0C|F8 80|FA 48|FA 69|", decoded, StringComparison.Ordinal);
    }

    /// <summary>What a decoder makes of "Hi", with a '|' after each of its lines.</summary>
    private static string Decode(string options, string decoder, string annotations)
    {
        string sigrok = Child.Installed("sigrok-cli");
        using Scratch scratch = new();
        string vcd = scratch.PathOf("pins.vcd");
        Child.Vfd(["sim", .. options.Split(' '), "--vcd", vcd], "Hi"u8.ToArray());
        using Child decode = new(sigrok, "-I", "vcd:downsample=1000", "-i", vcd, "-P", decoder, "-A", annotations);
        string[] lines = decode.Finish().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(lines.Select(line => $"{line.Split(": ", 2)[1]}|"));
    }
}
