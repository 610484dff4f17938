using System.Diagnostics;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary>Runs a bench in step with the wall clock.</summary>
internal static class RealTime
{
    private const int TurnMs = 4;

    /// <summary>
    /// Input is left with its sender beyond this, which then has to wait as it would for a real port. It is more than the line carries
    /// in the firmware's longest turn: a line that ran dry meanwhile would act as flow control.
    /// </summary>
    private const long MostUnsentTime = 500 * Timeline.Ms;

    /// <param name="bench">The bench.</param>
    /// <param name="input">Gives the bytes that have come, without waiting.</param>
    /// <param name="turn">Called every few milliseconds; returns whether to go on.</param>
    /// <param name="until">The simulated time at which to stop, if any.</param>
    /// <param name="stop">Ends the run early.</param>
    public static Report Run(Bench bench, Func<byte[]> input, Func<bool> turn, long? until, CancellationToken stop)
    {
        long start = bench.Time.Now;
        Stopwatch clock = Stopwatch.StartNew();
        while (!stop.IsCancellationRequested)
        {
            long target = start + (clock.Elapsed.Ticks * TimeSpan.NanosecondsPerTick);
            if (until <= Math.Max(target, bench.Time.Now) + (20 * Timeline.Ms))
            {
                return bench.RunUntil(until.Value, stop);
            }

            while (bench.Time.Now < target)
            {
                bench.Step();
            }

            Refill(bench, input);
            if (!turn())
            {
                break;
            }

            Thread.Sleep(TurnMs);
        }

        return bench.Report();
    }

    private static void Refill(Bench bench, Func<byte[]> input)
    {
        while (bench.Host.Unsent * bench.Host.ByteTime < MostUnsentTime && input() is { Length: > 0 } bytes)
        {
            bench.Host.Send(bytes);
        }
    }
}
