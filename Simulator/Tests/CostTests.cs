namespace VfdFirmware.SimulatorTests;

/// <summary>The simulator's charges against the nanoCLR. The figures are those of docs/performance.md, in T; the times here are simulated.</summary>
public class CostTests
{
    /// <summary>Prices that reached every job's figure would charge text half as much again as was measured.</summary>
    private const double LeastOfAJob = 0.85;

    private const string First = "\fCPU 42%  Mem 1.2/8GBNet 11.5MB/s up 3d4hDisk /home 73% used.Temp 54C Fan 1280rpm";
    private const string Second = "\fNow:playing track 07From Blue Lantern EP03:27 of 4:51 vol 80Queue: Autumn Leaves";

    [Theory]
    [InlineData("", First, Second, 1500)]
    [InlineData(Scenario.Ktw228A, First, Second, 1650)]
    [InlineData("", "@at 2 15 4\n", "@at 2 15 7\n", 323)]
    [InlineData("", "@set idle-dim 30\n", "@set idle-dim 45\n", 597)]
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
        Assert.InRange(InT(bench.Board.BusyTime - before), LeastOfAJob * measured, 2 * measured);
    }

    [Theory]
    [InlineData("12:00:01 job started\n12:00:02 read 1400 k\n", 2.3)]
    [InlineData("@row 1 CPU 42%  Mem 1.2/8GB\n@row 2 Net 11.5MB/s\n@row 3 Disk /home 73% used\n", 2.4)]
    [InlineData("Сборка завершена\nОшибок нет, 21°C\n", 2.9)]
    [InlineData("@begin\n@big 1 12:34\n@bar 1 17 4 42\n@bar 2 17 4 73\n@at 3 17 54°C\n@end\n", 7.1)]
    public void AByteCostsAtLeastWhatWasMeasured(string lines, double measured)
    {
        Bench bench = Scenario.Create("baud=5000000");
        bench.Send(lines).Settle();
        string input = string.Concat(Enumerable.Repeat(lines, 30)) + "\n";
        int bytes = System.Text.Encoding.UTF8.GetByteCount(input);
        bench.Send(input).Time.Advance(20 * Timeline.Ms);
        long before = bench.Board.BusyTime;
        Meter.Take();
        bench.Firmware.Loop.Receive(bench.Firmware.Session.Host.Poll(), bench.Board.Clock.Now());
        Assert.InRange(InT(bench.Board.BusyTime - before) / bytes, measured, 2 * measured);
    }

    private static double InT(long time) => time / (BenchOptions.DefaultPinUs * Timeline.Us);
}
