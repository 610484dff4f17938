namespace VfdFirmware.SimulatorTests;

/// <summary>
/// The simulator's charges against the nanoCLR. The figures are those of docs/performance.md, in T; the times here are simulated.
/// </summary>
public class CostTests
{
    /// <summary>Prices that reached every figure would charge text a fifth more than was measured.</summary>
    private const double LeastShare = 0.85;

    private const string Till = "module=CU20025ECPB-U1J";
    private const string First = "\fCPU 42%  Mem 1.2/8GBNet 11.5MB/s up 3d4hDisk /home 73% used.Temp 54C Fan 1280rpm";
    private const string Second = "\fNow:playing track 07From Blue Lantern EP03:27 of 4:51 vol 80Queue: Autumn Leaves";

    [Theory]
    [InlineData("", First, Second, 1520)]
    [InlineData(Scenario.Ktw228A, First, Second, 1720)]
    [InlineData("", "@at 2 15 4\n", "@at 2 15 7\n", 330)]
    [InlineData("", "@set idle-dim 30\n", "@set idle-dim 45\n", 711)]
    public void AJobCostsAboutWhatWasMeasured(string setup, string first, string second, int measured)
    {
        Bench bench = Scenario.Create($"{setup} busy=timed refresh=off");
        bench.Send(first).Settle();
        bench.Send(second).Time.Advance(20 * Timeline.Ms);
        long before = bench.Board.BusyTime;

        // The turns that the benchmark times.
        do
        {
            bench.Step();
        }
        while (bench.Firmware.Loop.IsPainting || bench.Firmware.Loop.HasInput);
        Assert.InRange(InT(bench.Board.BusyTime - before), LeastShare * measured, 2 * measured);
    }

    [Theory]
    [InlineData("12:00:01 job started\n12:00:02 read 1400 k\n", 3.0)]
    [InlineData("@row 1 CPU 42%  Mem 1.2/8GB\n@row 2 Net 11.5MB/s\n@row 3 Disk /home 73% used\n", 3.3)]
    [InlineData("Сборка завершена\nОшибок нет, 21°C\n", 3.6)]
    [InlineData("@begin\n@big 1 12:34\n@bar 1 17 4 42\n@bar 2 17 4 73\n@at 3 17 54°C\n@end\n", 8.3)]
    public void AByteCostsAboutWhatWasMeasured(string lines, double measured)
    {
        byte[] input = System.Text.Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(lines, 30)));
        Assert.InRange(CostOfAByte(string.Empty, input), LeastShare * measured, 2 * measured);
    }

    [Theory]
    [InlineData("protocol=ktw228a", "serialvfd-noritake-20x4", 5.7)]
    [InlineData("protocol=ktw228a", "noritakevfd-20x4", 4.5)]
    [InlineData("protocol=matrix-orbital", "mtxorb-20x4", 4.9)]
    [InlineData("protocol=hd44780", "hd44780-lcdserializer-20x4", 3.8)]
    [InlineData($"protocol=escpos {Till}", "escpos-unicenta-20x2", 4.1)]
    [InlineData($"protocol=escpos {Till}", "escpos-lcdd059-20x2", 4.0)]
    [InlineData($"protocol=cd5220 {Till}", "cd5220-lcddgit-20x2", 3.8)]
    [InlineData($"protocol=logic-controls {Till}", "logic-controls-unicenta-surepos-20x2", 2.8)]
    public void AByteOfARecordingCostsAboutWhatWasMeasured(string setup, string capture, double measured)
    {
        byte[] input = File.ReadAllBytes(Repository.PathOf($"Simulator/Tests/Captures/{capture}.bin"));
        Assert.InRange(CostOfAByte(setup, input), LeastShare * measured, 2 * measured);
    }

    /// <summary>Reading and parsing alone, on a second pass, as in the benchmark.</summary>
    private static double CostOfAByte(string setup, byte[] input)
    {
        Bench bench = Scenario.Create($"{setup} baud=5000000 flow=cts");
        bench.Send(input).Settle();
        long time = 0;
        foreach (byte[] burst in input.Chunk(200))
        {
            bench.Send(burst).Time.Advance(20 * Timeline.Ms);
            long before = bench.Board.BusyTime;
            Meter.Take();
            for (int waiting; (waiting = bench.Firmware.Session.Host.Poll()) > 0;)
            {
                bench.Firmware.Loop.Receive(waiting, bench.Board.Clock.Now());
            }

            time += bench.Board.BusyTime - before;
        }

        return InT(time) / input.Length;
    }

    private static double InT(long time) => time / (BenchOptions.DefaultPinUs * Timeline.Us);
}
