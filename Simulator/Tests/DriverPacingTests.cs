using VfdFirmware.Drivers;
using VfdFirmware.Tests;

namespace VfdFirmware.SimulatorTests;

/// <summary>How much a driver sends at a time, and which times it keeps to.</summary>
public class DriverPacingTests
{
    [Theory]
    [InlineData("CU20045-UW5J", BusyMode.Auto, 80)]
    [InlineData("CU20045-UW5J", BusyMode.Every, 4)]
    [InlineData("HD44780-20x4", BusyMode.Auto, 8)]
    public void AUSeriesSliceIsShorterTheMoreACellCosts(string name, BusyMode busy, int cells)
    {
        Module module = Module.Named(name);
        RecordingUSeriesBus bus = new() { Readable = true };
        Screen screen = new(module);
        Painter painter = new(screen, new USeriesDriver(module, bus, new TestClock()) { Busy = busy });
        painter.Flush();
        for (int row = 0; row < module.Rows; row++)
        {
            screen.Write(row, 0, new string('A', module.Columns));
        }

        List<int> slices = [];
        for (bool hasMore = true; hasMore; slices.Add(bus.Take().Split(' ').Count(word => word == "41")))
        {
            hasMore = painter.Paint();
        }

        Assert.Equal((cells, 80), (slices.Max(), slices.Sum()));
    }

    [Fact]
    public void TheUartStrobeHasShorterSlicesThanAPin()
    {
        Bench bench = Scenario.Create("strobe=uart");
        bench.Settle();
        Assert.Equal(16, bench.Firmware.Session.Display.Driver.SliceCells);
    }

    [Theory]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(200)]
    public void ASerialRunTakesTheTimeOfAllItsBytes(int count)
    {
        SerialLine line = new();
        using ByteBus bus = ByteBus.TSeriesSerial(line, null, ModuleBus.NoPin);
        byte[] run = [.. Enumerable.Range(0, count).Select(value => (byte)value)];
        foreach (byte value in run)
        {
            bus.Prepare(value, false);
            bus.Strobe();
        }

        Assert.Equal((count * line.ByteMicroseconds, 0), (bus.Flush(), bus.Flush()));
        Assert.Equal(run, line.Sent);
    }

    [Theory]
    [InlineData(Scenario.Ktw228A, 10)]
    [InlineData(Scenario.Tw202A, 21)]
    public void ThePainterSendsANewBlinkTimeAtOnce(string module, int units)
    {
        Bench bench = Scenario.Create($"{module} protocol=ktw228a refresh=off");
        bench.Send([0x15]).Settle();
        bench.Send([0x1B, 0x54, 0x0A]).Settle();
        Assert.Equal(units, ((TSeriesModel)bench.Module).BlinkUnits);
    }

    private sealed class SerialLine : ISerialOutput
    {
        public List<byte> Sent { get; } = [];

        public int ByteMicroseconds => 573;

        public void Write(byte[] bytes, int offset, int count) => Sent.AddRange(bytes.AsSpan(offset, count));
    }
}
