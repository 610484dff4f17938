using System.Xml.Linq;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>The picture of a circuit can be soldered from.</summary>
public class CircuitPictureTests
{
    public static TheoryData<string> Setups => Cross(Scenario.EveryBus, ["pin.reset=5 pin.alive=15", "write-only"]);

    [Theory]
    [InlineData("GPIO 27", "GND", 1)]
    [InlineData("GPIO 35", "3.3 V", -1)]
    public void APullResistorStandsBetweenItsWireAndItsRail(string gpio, string rail, int direction)
    {
        XElement[] shapes = Shapes(CircuitTests.Build("write-only"));
        int wire = Y(shapes.Single(shape => shape.Value == gpio));
        int Distance(XElement shape) => (Y(shape) - wire) * direction;
        XElement Next(string text) => shapes.Where(shape => shape.Value == text && Distance(shape) > 0).MinBy(Distance)!;
        (XElement resistor, XElement end) = (Next("10 kΩ"), Next(rail));

        Assert.Equal((int?)resistor.Attribute("x"), (int?)end.Attribute("x"));
        Assert.InRange(Distance(resistor), 15, Distance(end));
    }

    [Fact]
    public void ASeriesResistorIsInItsWire()
    {
        XElement[] shapes = Shapes(CircuitTests.Build("write-only"));
        int wire = Y(shapes.Single(shape => shape.Value == "6 (E)"));
        Assert.InRange(wire - Y(shapes.Single(shape => shape.Value == "100 Ω")), 0, 20);
    }

    [Fact]
    public void AChipsPinsCountDownTheLeftAndUpTheRight()
    {
        XElement[] shapes = Shapes(CircuitTests.Build("pin.reset=5"));
        string Across(string pin)
        {
            int y = Y(shapes.Last(shape => shape.Value == pin));
            IEnumerable<XElement> row = shapes.Where(shape => shape.Name.LocalName == "text" && Y(shape) == y);
            return string.Join(" | ", row.OrderBy(shape => (int?)shape.Attribute("x")).Select(shape => shape.Value));
        }

        Assert.Equal("GPIO 26 | 1 (DIR) | 20 (VCC) | 3.3 V, and 100 nF to GND", Across("1 (DIR)"));
        Assert.Equal("module 14 (DB7) | 9 (A8) | 12 (B7) | GPIO 21", Across("9 (A8)"));
        Assert.Equal("GPIO 5, and 10 kΩ to 3.3 V | 2 (A)", Across("2 (A)"));
        Assert.Equal("GND | 3 (GND) | 4 (Y) | module 3 (/RESET)", Across("4 (Y)"));
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void EveryPinAndWarningIsThereAndPinOneIsMarked(string setup)
    {
        Circuit circuit = CircuitTests.Build(setup);
        XElement[] shapes = Shapes(circuit);
        string text = string.Join(' ', shapes.Where(shape => shape.Value.Length > 0).Select(shape => shape.Value));
        IEnumerable<string> ends = circuit.Wires.SelectMany(wire => new[] { wire.From?.Pin, wire.To?.Pin }).OfType<string>();
        string[] wanted = [.. circuit.Warnings, .. ends, .. circuit.Chips.SelectMany(chip => chip.Pins.Select(chip.Label)), "◄ pin 1"];

        Assert.All(wanted, each => Assert.Contains(each, text, StringComparison.Ordinal));
        Assert.Equal(circuit.Chips.Length, shapes.Count(shape => (int?)shape.Attribute("r") == 5));
    }

    private static XElement[] Shapes(Circuit circuit) => [.. XElement.Parse(SvgPicture.Draw(circuit)).Elements()];

    private static int Y(XElement shape) => (int)shape.Attribute("y")!;
}
