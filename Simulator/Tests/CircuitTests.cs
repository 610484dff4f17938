using System.Device.Gpio;
using System.Text.RegularExpressions;
using VfdFirmware.Cli;
using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware.SimulatorTests;

/// <summary>What <c>vfd wiring</c> says cannot hurt. Which pins a module reads and drives, and which the board drives, is taken from the simulator.</summary>
public class CircuitTests
{
    public static TheoryData<string> Setups =>
    [
        .. from module in Module.All()
           from bus in Enumerable.Range(0, 7).Select(BusKind.At)
           where bus.Family == module.Family && !(module.Has(Traits.IsLcd) && bus.Name[0] == 'i')
           select $"module={module.Name} bus={bus.Name}",
    ];

    [Theory]
    [MemberData(nameof(Setups))]
    public void EveryCircuitKeepsTheRules(string hardware)
    {
        foreach (var setup in Cross([hardware], [string.Empty, "write-only", "pin.reset=5 flow=cts pin.alive=15", "strobe=uart host=usb"]))
        {
            Assert.Equal((setup.Data, string.Empty), (setup.Data, string.Join("; ", Offences(setup.Data, wires => wires))));
        }
    }

    [Theory]
    [InlineData("", "bare data", "5 V reaches")]
    [InlineData(Scenario.S26A, "rail on /RD", "tied to a rail")]
    [InlineData(Scenario.Ktw228A, "bare data", "needs 4 V")]
    [InlineData("", "no pulls", "floats")]
    [InlineData("", "two supplies", "one supply")]
    public void APlantedMistakeIsFound(string setup, string mistake, string offence) => Assert.Contains(offence, string.Concat(Offences(setup, wires => mistake switch
    {
        "bare data" => wires.Select(wire => wire with { Through = null }),
        "rail on /RD" => wires.Append(new(End.FiveVolts, new("module", "21 (/RD)"))),
        "no pulls" => wires.Select(wire => wire with { Pull = null }),
        _ => wires.Where(wire => wire.To != new End("board", "5 V")),
    })), StringComparison.Ordinal);

    /// <summary>Each block of the page is what the command above it prints.</summary>
    [Fact]
    public void TheManualsDiagramsAreCurrent()
    {
        MatchCollection blocks = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/wiring.md")), "```text\n\\$ vfd (.*)\n((?s:.*?))```");
        Assert.Equal(3, blocks.Count);
        Assert.All(blocks, block => Assert.Equal(Child.Vfd(block.Groups[1].Value).Output, block.Groups[2].Value));
        using Scratch scratch = new();
        Child.Vfd($"wiring --wiring write-only --svg {scratch.PathOf("wiring.svg")}");
        Assert.Equal(File.ReadAllText(scratch.PathOf("wiring.svg")).ReplaceLineEndings(), File.ReadAllText(Repository.PathOf("docs/wiring.svg")).ReplaceLineEndings());
    }

    private static IEnumerable<string> Offences(string setup, Func<Wire[], IEnumerable<Wire>> change)
    {
        Circuit circuit = CircuitBuilder.Build(Scenario.Create(setup).Settings, setup.Contains("write-only", StringComparison.Ordinal));
        Wire[] wires = [.. change(circuit.Wires)];

        // The firmware runs with the settings that the circuit asks for.
        Bench bench = Scenario.Create(Regex.Replace(circuit.Options, @"--(\S+) ", "$1="));
        HashSet<End> driven = [];
        HashSet<Line> moduleDrives = [Line.BUSY];
        bench.Cable.PinChanged += pin =>
        {
            driven.UnionWith(bench.Cable.ModeOf(pin) == PinMode.Output ? [End.Gpio(pin)] : []);
            moduleDrives.UnionWith(ModuleCatalog.DataLines.Where(line => ((bench.Module.DrivenLines >> (int)line) & 1) != 0));
        };
        bench.Send("@test\n").Settle();
        return
        [
            .. bench.Module.Lines.SelectMany(line => OffencesOf(line, bench, [.. wires.Where(wire => IsPinOf(wire.To, line))], moduleDrives.Contains(line))),
            .. driven.Where(pin => wires.All(wire => wire.From != pin)).Select(pin => $"{pin} is driven, but goes nowhere"),
            .. wires.Where(wire => wire.From?.Part == "board" && wire.Pull == End.FiveVolts).Select(wire => $"5 V reaches {wire.From}"),
            .. wires.Select(wire => wire.Through?.Chip).OfType<string>().Distinct()
                .Where(chip => !wires.Contains(new(chip.Contains("LVC", StringComparison.Ordinal) ? End.ThreeVolts : End.FiveVolts, new(chip, "VCC")))).Select(chip => $"{chip} has the wrong supply"),
            .. new[] { End.FiveVolts, End.Ground }.Where(rail => wires.Where(wire => wire.From == rail).Select(wire => wire.To?.Part).Intersect(["board", "module"]).Count() != 2)
                .Select(rail => $"{rail} is not from one supply"),
        ];
    }

    private static bool IsPinOf(End? end, Line line) =>
        end?.Part == "module" && Regex.Match(end.Pin, @"\((.*)\)").Groups[1].Value.Replace("DB", "D", StringComparison.Ordinal).Replace("R/W", "RW", StringComparison.Ordinal).Replace('/', 'n') == line.ToString();

    private static IEnumerable<string> OffencesOf(Line line, Bench bench, Wire[] wires, bool moduleDrives)
    {
        Wire? fromBoard = wires.FirstOrDefault(wire => wire.From?.Part == "board");
        End? rail = wires.FirstOrDefault(wire => wire.From?.Part == "supply")?.From;
        bool isSerial = bench.Settings.Uses(Setting.PinSin);
        bool mustRest = line is Line.E or Line.RW or Line.nWR or Line.nRD or Line.nCS or Line.RESET ? !isSerial : fromBoard is not null && line is Line.SIN or Line.nRESET;
        End? level = rail ?? fromBoard?.Pull;
        (bool Wrong, string What)[] rules =
        [
            (moduleDrives && fromBoard is not null && fromBoard.Through?.Chip.Contains("LVC", StringComparison.Ordinal) != true, "5 V reaches the board"),
            (rail is not null && (moduleDrives || fromBoard is not null), "it is driven, and tied to a rail"),
            (mustRest && (level is null || (level == End.Ground) == ModuleModel.RestsHigh(line)), "it floats, or rests at its active level"),
            (bench.Module is Ktw228AModel && line != Line.BUSY && fromBoard is not null && fromBoard.Through?.Chip.Contains("AHCT", StringComparison.Ordinal) != true, "it needs 4 V"),
            (bench.Cable.IsConnected(line) != (fromBoard is not null), "the firmware and the circuit disagree on it"),
        ];
        return rules.Where(rule => rule.Wrong).Select(rule => $"{line}: {rule.What}");
    }
}
