using System.Text.RegularExpressions;
using VfdFirmware.Drivers;

namespace VfdFirmware.SimulatorTests;

/// <summary>Recordings of real hosts, and the datasheet protocols against the modules that they imitate.</summary>
public class HostProtocolTests
{
    private static readonly string s_captures = Repository.PathOf("Simulator/Tests/Captures");

    public static TheoryData<string> Captures => Recording.Names;

    [Theory]
    [InlineData("protocol=ba63 baud=115200", "1B '[1;1H' 1B '[0KTotal           12.5'")]
    [InlineData("protocol=led8 baud=38400", "1B 'QA12.5' 0D 1B 's2'")]
    [InlineData("protocol=serlcd baud=38400", "FE 01 'Total' FE C0 '12.5'")]
    public void FramesWithoutAPauseLoseNoByte(string setup, string frame)
    {
        byte[] frames = [.. Enumerable.Repeat(Hex(frame), 4000).SelectMany(bytes => bytes)];
        Assert.Matches(@"^Total[ |]+12\.5", Scenario.Create($"{setup} pin-us=6").Send(frames).Settle().Text());
    }

    [Theory]
    [MemberData(nameof(Captures))]
    public void ACaptureEndsOnItsScreenOnEveryModuleOfItsSize(string name)
    {
        Recording recording = new(name);
        (string[] expected, string[] protocols, Module[] modules) = (recording.Expected, recording.Protocols, recording.Modules);
        Assert.NotEmpty(modules);
        string[] lines = ["baud=115200 pin-us=19", "baud=9600 write-only"];
        IEnumerable<string> names = modules.Select(module => $"module={module.Name}");
        foreach (var setup in Cross(names, protocols.Select(protocol => $"protocol={protocol}"), lines))
        {
            Glass glass = Scenario.Create(setup.Data).Send(recording.Bytes).Settle().Glass;

            // A character that the ROM lacks is a glyph with its shape.
            string wanted = string.Concat(expected);
            IEnumerable<char> shown = string.Concat(glass.Rows).Select((c, i) =>
                c == Cell.UserGlyph && Characters.DrawnAs(wanted[i]) is char drawn and not Characters.None
                && Characters.ShapeOf(drawn) == glass.Cells[i].Dots ? wanted[i] : c);
            Assert.Equal((setup.Data, wanted, true), (setup.Data, string.Concat(shown), glass.On));
        }
    }

    [Theory]
    [InlineData("ktw228a", Scenario.Ktw228A)]
    [InlineData("tw202a", Scenario.Tw202A)]
    [InlineData("s26a", Scenario.S26A)]
    public void ARandomStreamGivesTheSameGlassAsOnTheModuleItself(string protocol, string module)
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Bench bench = Scenario.Create($"{module} protocol={protocol}");
            ByteCodeModel direct = (ByteCodeModel)ModuleCatalog.Create(bench.Settings.Module.Name, new Jumpers());

            // 7F is the one code that the protocols change on purpose.
            // The S26A's model applies a national font to what is already shown, as the harder case for a driver, so it gets just one.
            byte[] fonts = protocol == "s26a" ? [0x1A, 0x1C, 0x1D, 0x1E, 0x1F] : [];
            byte[] stream = [0x11, .. fonts.Skip(seed % 5).Take(1),
                .. Streams.For(protocol, new Random(seed), 1 + (seed % 150)).Where(b => b != 0x7F && !fonts.Contains(b))];
            Array.ForEach(stream, b => direct.Take(b));

            // A Screen's glyphs have seven rows, so the protocol does not pass on a glyph's underline.
            Glass wanted = direct.Glass with { Cells = [.. direct.Glass.Cells.Select(cell => cell with { EighthRow = 0 })] };
            Assert.Equal((seed, wanted), (seed, bench.Send(stream).Settle().Glass), (a, b) => a.Item2.Same(b.Item2));
        }
    }

    [Theory]
    [InlineData("tw202a", Scenario.Tw202A, "1B 43 A0 84 10 02 00 01 A0")]
    [InlineData("s26a", Scenario.S26A, "1B A0 01 04 00 09 40 A0")]
    public void TheDatasheetsWorkedGlyphIsAnExclamationMark(string protocol, string module, string hex)
    {
        ByteCodeModel direct = (ByteCodeModel)Scenario.Create(module).Module;
        Array.ForEach(Hex(hex), b => direct.Take(b));
        IEnumerable<Glass> glasses =
            Scenario.EveryBus.Select(setup => RunHex($"{setup} protocol={protocol}", hex).Glass).Append(direct.Glass);
        Assert.All(glasses, glass => Assert.Equal([4, 4, 4, 4, 0, 0, 4], glass.Cells[0].Rows()));
    }

    [Theory]
    [InlineData("")]
    [InlineData(Scenario.Ktw228A)]
    [InlineData(Scenario.S26A)]
    public void CellsFollowAGlyphAndTheSameGlyphAgainIsFree(string setup)
    {
        Bench bench = Scenario.Create($"{setup} protocol=matrix-orbital");
        bench.Send(Hex("FE 4E 01 01 01 01 01 01 01 01 01 01 'x' 01")).Settle();
        byte[] other = Hex("FE 4E 01 02 02 02 02 02 02 02 02");
        Report report = bench.Send(other).Settle();
        Assert.Equal((2, 2), (report.Glass.Cells[0].Rows()[0], report.Glass.Cells[2].Rows()[0]));
        Assert.Equal(report.BusWrites, bench.Send(other).Settle().BusWrites);
    }

    [Fact]
    public void GlyphsBeyondTheSlotsFallBackToTheNearestRomCharacter() => Assert.Equal(
        "\uFFFC\uFFFC_-",
        RunHex($"{Scenario.S26A} protocol=hd44780", "FE 50 00 00 00 00 00 00 1F 1F 00 00 00 1E 00 00 00 00 FE 80 00 01 02 03").Text());

    [Theory]
    [InlineData("ktw228a", Scenario.Tw202A, 41)]
    [InlineData("tw202a", Scenario.Ktw228A, 10)]
    public void TheBlinkSpeedIsConvertedToTheAttachedModulesUnit(string protocol, string module, int units)
    {
        Bench bench = Scenario.Create($"{module} protocol={protocol}");
        bench.Send(Hex("1B 54 14 15")).Settle();
        Assert.Equal(units, ((TSeriesModel)bench.Module).BlinkUnits);
    }

    [Fact]
    public void TheBenchmarksCapturesAreTheseOnes()
    {
        string source = File.ReadAllText(Repository.PathOf("Firmware.Benchmark/Captures.Generated.cs"));
        MatchCollection copies = Regex.Matches(source, @"// (\S+\.bin)\s+internal const string \w+ =([^;]+);");
        Assert.Equal(8, copies.Count);
        Assert.All(copies, copy => Assert.Equal(
            Convert.ToBase64String(File.ReadAllBytes(Path.Combine(s_captures, copy.Groups[1].Value))),
            string.Concat(copy.Groups[2].Value.Split('"').Where((_, i) => i % 2 == 1))));
    }

    [Theory]
    [InlineData("protocol=escpos baud=9600", "1B 3D 02 0C 0B", 40)]
    [InlineData("protocol=escpos", "1B 40 0C", 12)]
    [InlineData("protocol=cd5220 pin-us=6", "0C", 12)]
    [InlineData("protocol=logic-controls baud=9600", "1F 11", 12)]
    public void AClearThatTextFollowsAtOnceDoesNotBlink(string setup, string clear, int length)
    {
        Bench bench = Scenario.Create($"module=CU20025ECPB-U1J {setup}");
        bench.Send("Total").Settle();
        HashSet<string> seen = [];
        bench.Module.Executed += () => seen.Add(bench.Module.Glass.Text());
        for (int frame = 0; frame < 60; frame++)
        {
            bench.Send(Hex(clear)).RunFor(frame % 2 * 5);
            bench.Send($"Total {frame}".PadRight(length)).RunFor(50);
        }

        Assert.Equal("Total 59", bench.Settle().Text());
        Assert.All(seen, text => Assert.StartsWith("Total", text, StringComparison.Ordinal));
        Assert.InRange(seen.Count, 15, 200);
        Assert.Empty(bench.Send(Hex(clear)).RunFor(300).Text());
    }
}
