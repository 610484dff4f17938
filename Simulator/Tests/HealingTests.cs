namespace VfdFirmware.SimulatorTests;

/// <summary>The display puts itself right, and nobody sees it try.</summary>
public class HealingTests
{
    public static TheoryData<string> Wirings => Cross(Scenario.EveryBus, ["pin-us=19", "pin-us=19 write-only"]);

    public static TheoryData<string> Buses => Cross(Scenario.EveryBus);

    public static TheoryData<string> Readable =>
        Cross([.. Scenario.USeriesBuses, Scenario.Ktw228A, Scenario.Tw202A, Scenario.S26A, Scenario.Lcd]);

    [Theory]
    [MemberData(nameof(Wirings))]
    public void EveryFaultAtEveryStrobeOfAFrameHealsInTime(string setup)
    {
        int limit = Limit(setup);
        Assert.All(Healing.Faults, fault => Assert.InRange(Healing.Worst(setup, fault, Moments.InAFrame, limit + 100), 0, limit));
    }

    [Theory]
    [MemberData(nameof(Buses))]
    public void AStrobeFaultInTheRefreshItselfHealsInTime(string setup)
    {
        int limit = Limit(setup);
        Assert.InRange(Healing.Worst(setup, "extra-strobe", Moments.InARefresh, limit + 100), 0, limit);
        Assert.InRange(Healing.Worst(setup, "lost-strobe", Moments.InARefresh, limit + 100), 0, limit);
    }

    [Theory]
    [MemberData(nameof(Buses))]
    public void APowerCycleAtAnyTimeHealsInTime(string setup) =>
        Assert.InRange(Healing.Worst(setup, "power-cycle", Moments.WhileIdle, Limit(setup) + 100), 1000, Limit(setup));

    [Theory]
    [MemberData(nameof(Buses))]
    public void ARestartAtAnyPinCallEndsInARightDisplay(string setup)
    {
        const string Update = "@glyph 0 1 2 3 4 5 6 7\n@at 1 3 a\uE000\n@brightness 50\n";
        Bench healthy = Scenario.Create(setup);
        long from = (long)(healthy.Settle().SimulatedMs * Timeline.Ms);
        long lastChange = 0;
        healthy.Cable.PinChanged += _ => lastChange = healthy.Time.Now;
        Glass right = healthy.Send(Update).Settle().Glass;
        for (long at = from; at <= lastChange; at += Math.Max(12 * Timeline.Us, (lastChange - from) / 1200))
        {
            Bench bench = Scenario.Create(setup);
            bench.Settle();
            bench.Add(new Fault("mcu-reset", at));
            bench.Send(Update).RunFor(150);
            Report report = bench.Send($"\e[=@\f{Update}").RunFor(750);
            Assert.Equal((at, right), (at, report.Glass), (a, b) => a.Item2.Same(b.Item2));
            Assert.Empty(report.Violations);
        }
    }

    [Theory]
    [MemberData(nameof(Wirings))]
    public void OnAHealthyModuleTheRefreshCannotBeSeen(string setup)
    {
        Bench bench = Scenario.Create(setup);
        Report before = bench.Send("@glyph 0 1 2 3 4 5 6 7\n@brightness 50\n@cursor block\n\uE000 Äź ｱ°é end").Settle();
        List<Glass> seen = [];
        bench.Module.Executed += () => seen.Add(bench.Module.Glass);
        Report after = bench.RunFor(6000);
        Assert.All(seen,
            glass => Assert.True(glass.SamePicture(before.Glass) && (glass.Cursor == CursorLook.None || glass.Same(before.Glass))));
        Assert.Null(bench.Complaint(after));
        Assert.True(after.BusWrites > before.BusWrites + (2 * before.Glass.Cells.Length));
        Assert.Equal((0, 0), (bench.Counter("repairs"), bench.Counter("timeouts")));
    }

    [Theory]
    [MemberData(nameof(Wirings))]
    public void TheRefreshTakesUnderThirteenPercentOfTheSimulatedTime(string setup) =>
        Assert.InRange(Healing.RefreshShare(setup), 0.001, 0.13);

    [Theory]
    [MemberData(nameof(Buses))]
    public void AModuleThatIsAbsentHangsNothingAndIsPickedUp(string setup)
    {
        Bench bench = Scenario.Create($"{setup} busy=every").With("absent@0-3000").Send("Hello\n@sync\n");
        Report absent = bench.RunFor(2900);
        Assert.Equal(("@ok\r\n", string.Empty), (absent.Replies, absent.Text()));
        Assert.Equal("Hello", bench.RunFor(100 + Limit(setup)).Text());
        Assert.Equal(!setup.Contains("serial", StringComparison.Ordinal), bench.Firmware.Session.Display.Driver.Answers);
    }

    [Theory]
    [MemberData(nameof(Readable))]
    public void AStuckBusyIsCountedAndSoIsItsEnd(string setup)
    {
        Bench bench = Scenario.Create(setup).With("busy-stuck@1000-4000");
        bench.RunFor(3500);
        Assert.Equal("Still served", bench.Send("Still served").RunFor(300).Text());
        Assert.InRange(bench.Counter("timeouts"), 1, 5);
        bench.Settle();
        Assert.Equal(1, bench.Counter("repairs"));
    }

    [Theory]
    [InlineData(Scenario.S26A, "0E")]
    [InlineData(Scenario.Tw202A, "1B 53")]
    public void NoiseThatSelectsFlickerlessModeIsUndoneWhereBusyIsWired(string setup, string noise)
    {
        Assert.All(Enumerable.Range(1, 19), pinUs =>
        {
            Bench bench = Scenario.Create($"{setup} pin-us={pinUs}");
            bench.Send("Hello").Settle();
            ByteCodeModel module = (ByteCodeModel)bench.Module;
            Array.ForEach(Hex(noise), code => module.Take(code));
            Assert.True(module.Flickerless);
            Assert.Equal("Hello", bench.RunFor(3000).Text());
            Assert.False(module.Flickerless);
        });
    }

    [Fact]
    public void NoiseThatDisablesTheS26AsEscapeIsUndoneWhereItCanBeRead()
    {
        Bench bench = Scenario.Create(Scenario.S26A);
        Glass right = bench.Send("Hello ź").Settle().Glass;
        Array.ForEach(Hex("1B 1B '12345'"), b => ((ByteCodeModel)bench.Module).Take(b));
        Assert.Equal(right, bench.RunFor(3000).Glass, (a, b) => a.Same(b));
        Assert.Equal(1, bench.Counter("repairs"));
    }

    [Fact]
    public void AGlyphThatNoiseDefinedOverALetterIsPushedOut()
    {
        Bench bench = Scenario.Create(Scenario.Ktw228A);
        bench.Send("Hello").RunFor(3000);
        Array.ForEach(Hex("1B 43 'l12345'"), b => ((ByteCodeModel)bench.Module).Take(b));
        Assert.Equal("He\uFFFC\uFFFCo", bench.Module.Glass.Text());
        Assert.Equal("Hello", bench.RunFor(Healing.StrayGlyphMs).Text());
    }

    [Theory]
    [InlineData("")]
    [InlineData(Scenario.Ktw228A)]
    public void SixtyDaysPassEveryTimerWrap(string setup) =>
        Assert.True(LongRun.Run(setup, true).SimulatedMs > 60.0 * LongRun.Day / Timeline.Ms);

    [Fact]
    public void AnExceptionRestartsTheLoopWithoutABreach()
    {
        Bench bench = Scenario.Create("bus=i80-4");
        bench.Send("old").Settle();
        bench.Board.NextFailure = new InvalidOperationException("planted");
        bench.RunFor(200);
        Report report = bench.Send("new").RunUntilSettled();
        Assert.Equal("new", report.Text());
        Assert.Empty(report.Violations);
        Assert.Equal(1, bench.Counter("restarts"));
    }

    private static int Limit(string setup) =>
        setup.StartsWith("bus=", StringComparison.Ordinal) ? 1500 : setup.StartsWith(Scenario.Lcd, StringComparison.Ordinal) ? 2800 : 6000;
}
