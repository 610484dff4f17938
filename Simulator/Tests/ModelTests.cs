using System.Device.Gpio;
using System.Diagnostics;
using Iot.Device.CharacterLcd;

namespace VfdFirmware.SimulatorTests;

/// <summary>The models are fair judges: they catch each breach, pass what is right, and suit a driver that is not ours.</summary>
public class ModelTests
{
    // A script sets lines (E=1), puts a byte on the data lines (D=38), waits (+450, in ns), or reads (?).
    private const string Awake = "+600000000";
    private const string Pulse = "+700 E=1 +450 E=0 +1000";
    private const string Started = $"{Awake} D=38 {Pulse} D=80 {Pulse}";
    private const string Selected = $"{Awake} nCS=0 D=41 +200";
    private const string Strobe = "nWR=0 +250 nWR=1";

    public static TheoryData<string, string, string> Scripts => new()
    {
        { "m68", $"{Started} RS=1 D=41 {Pulse} RW=1 RS=0 +20 E=1 +160 ? +290 E=0", string.Empty },
        { "m68", $"+259000000 D=38 {Pulse}", "BeforePowerUp" },
        { "m68", $"{Awake} D=0C {Pulse}", "FunctionSetNotFirst" },
        { "m68", $"{Started} E=1 +449 E=0", "PulseTooShort" },
        { "m68", $"{Started} RW=1 +20 E=1 +450 E=0 +300 E=1 +450 E=0", "CycleTooShort" },
        { "m68", $"{Started} RS=1 +19 E=1 +450 E=0", "SetUp" },
        { "m68", $"{Started} E=1 +400 D=81 +50 E=0", "SetUp" },
        { "m68", $"{Started} E=1 +450 E=0 +699 D=81", "Hold" },
        { "m68", $"{Started} D=01 {Pulse} +2290000 {Pulse}", "WriteWhileBusy" },
        { "m68", $"{Started} RW=1 +20 E=1 +159 ?", "ReadTooEarly" },
        { "m68", $"{Started} RS=1 {Pulse} +1000 RW=1 {Pulse}", "ReadWithoutAddress" },
        { "m68", $"{Started} nRESET=0 +9000 nRESET=1", "ResetTooShort" },
        { "i80", $"{Awake} D=38 nWR=0 +450 nWR=1 +1000 nRD=0 +450 nRD=1", string.Empty },
        { "i80", $"{Awake} nRD=0 +1000 nWR=0", "BothStrobes" },
        { "tw202a", $"{Selected} {Strobe} +202000 {Strobe}", string.Empty },
        { "tw202a", $"+499000000 nCS=0 {Strobe}", "BeforePowerUp" },
        { "tw202a", $"{Selected} {Strobe} +199000 {Strobe}", "WriteWhileBusy" },
        { "tw202a", $"{Selected} {Strobe} +201000 {Strobe}", "WriteWhileBusy" },
        { "tw202a", $"{Selected} nWR=0 +159 nWR=1", "PulseTooShort" },
        { "tw202a", $"{Selected} nWR=0 +200 D=42 +99 nWR=1", "SetUp" },
        { "tw202a", $"{Selected} {Strobe} +9 D=43", "Hold" },
        { "tw202a", $"{Selected} nWR=0 +250 nCS=1", "Hold" },
        { "tw202a", $"{Awake} SIN=0 +52083 SIN=1 +416667 +104167", "BadFrame" },
        { "s26a", "BUSY=0 +101000000", "TestMode" },
        { "s26a", $"{Awake} RESET=1 +49000000 RESET=0", "ResetTooShort" },
        { "s26a", $"{Selected} D=50 A0=1 +200 {Strobe} +99000000 {Strobe}", "BeforePowerUp" },
        { "s26a", $"{Selected} nRD=0 +224 ?", "ReadTooEarly" },
    };

    [Theory]
    [MemberData(nameof(Scripts))]
    public void EachBreachIsCaughtAndNothingElse(string module, string script, string breach) =>
        Assert.Equal(breach, string.Join(' ', Play(module, script).Breaches.Distinct()));

    [Fact]
    public void EveryKindOfBreachHasAScript() =>
        Assert.Equal([nameof(BreachKind.Contention), nameof(BreachKind.BoardHung)],
            Enum.GetNames<BreachKind>().Except(Scripts.Select(row => row.Data.Item3)));

    [Fact]
    public void BothSidesDrivingIsCaught()
    {
        Bench bench = Scenario.Create(string.Empty);
        bench.Time.Advance(300 * Timeline.Ms);
        bench.Board.Gpio.OpenPin(22, PinMode.Output);
        bench.Board.Gpio.OpenPin(26, PinMode.Output).Toggle();
        bench.Board.Gpio.OpenPin(27, PinMode.Output).Toggle();
        Assert.Equal(BreachKind.Contention, Assert.Single(bench.Report().Violations).Kind);
    }

    [Fact]
    public void AWriteWhileBusyIsLost() =>
        Assert.Equal(string.Empty, Play("m68", $"{Started} D=01 {Pulse} RS=1 D=41 {Pulse}").Module.Glass.Text());

    [Fact]
    public void BusyRisesLate()
    {
        Assert.False(Play("s26a", $"{Selected} {Strobe} +4999").Module.BusyPin);
        Assert.True(Play("s26a", $"{Selected} {Strobe} +5000").Module.BusyPin);
    }

    [Fact]
    public void TheApplicationNotesFourBitSequenceLeavesTheNibblesOutOfStep()
    {
        static string Nibbles(string digits) => string.Join(' ', digits.Select(digit => $"D={digit}0 {Pulse} +2000000"));
        Assert.Equal("A", Play("m68", $"{Awake} {Nibbles("333228")} RS=1 {Nibbles("0041")}").Module.Glass.Text());
        Assert.NotEqual("A", Play("m68", $"{Awake} {Nibbles("33328")} RS=1 {Nibbles("0041")}").Module.Glass.Text());
    }

    [Fact]
    public void TheBoardsPinsBehaveAsTheEsp32s()
    {
        Bench bench = Scenario.Create(string.Empty);
        GpioPin pin = bench.Board.Gpio.OpenPin(18, PinMode.InputPullUp);
        pin.Toggle();
        Assert.True(bench.Module.Level(Line.D4));
        pin.SetPinMode(PinMode.Output);
        Assert.False(bench.Module.Level(Line.D4));
        pin.Toggle();
        Assert.Equal((true, PinValue.Low), (bench.Module.Level(Line.D4), pin.Read()));
    }

    [Theory]
    [InlineData("bus=m68-4", new[] { 18, 19, 21, 22 })]
    [InlineData("bus=m68-8", new[] { 13, 14, 16, 17, 18, 19, 21, 22 })]
    public void SomeoneElsesDriverDrawsTheRightText(string setup, int[] data)
    {
        Bench bench = Scenario.Create(setup);
        bench.Time.Advance(300 * Timeline.Ms);

        // That driver waits by the wall clock, so simulated time has to pass at least as fast.
        Stopwatch clock = Stopwatch.StartNew();
        bench.Cable.PinChanged += _ =>
        {
            TimeSpan waited = clock.Elapsed;
            clock.Restart();
            bench.Time.Advance(waited.Ticks * TimeSpan.NanosecondsPerTick);
        };
        using Lcd2004 lcd = new(25, 27, data, readWritePin: 26, controller: bench.Board.Gpio, shouldDispose: false);

        // Its start-up ends with a Clear, and does not wait for the 2.3 ms that Noritake gives for that.
        bench.Time.Advance(2300 * Timeline.Us);
        lcd.CreateCustomCharacter(1, [1, 2, 4, 8, 16, 31, 0, 0]);
        for (int row = 0; row < 4; row++)
        {
            lcd.SetCursorPosition(row, row);
            lcd.Write($"Row {row + 1}\u0001");
        }

        Report report = bench.Report();
        Assert.Equal("Row 1\uFFFC| Row 2\uFFFC|  Row 3\uFFFC|   Row 4\uFFFC", report.Text());
        Assert.Equal([1, 2, 4, 8, 16, 31, 0], report.Glass.Cells[5].Rows());
        Assert.True(report.Glass.On);
        Assert.Empty(report.Violations);
    }

    private static (ModuleModel Module, List<BreachKind> Breaches) Play(string name, string script)
    {
        ModuleModel module = ModuleCatalog.Create(
            name switch { "tw202a" => "CU209-TW202A", "s26a" => "CU40026SCPB-S26A", _ => "CU20045-UW5J" }, new Jumpers(I80: name == "i80"));
        Timeline time = new(module);
        List<BreachKind> breaches = [];
        module.Breached += breach => breaches.Add(breach.Kind);
        foreach (string[] step in script.Split(' ').Select(step => step.Split('=')))
        {
            switch (step)
            {
                case ["?"]:
                    module.NoteSample();
                    break;
                case [var wait]:
                    time.Advance(long.Parse(wait, null));
                    break;
                case ["D", var hex]:
                    ModuleCatalog.DataLines.ToList().ForEach(line => module.Set(line, ((Convert.ToInt32(hex, 16) >> (int)line) & 1) != 0));
                    break;
                default:
                    module.Set(Enum.Parse<Line>(step[0]), step[1] == "1");
                    break;
            }
        }

        return (module, breaches);
    }
}
