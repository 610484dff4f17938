namespace VfdFirmware.Simulator;

/// <summary>Records a module's pins as a value change dump, for GTKWave or PulseView.</summary>
internal sealed class VcdWriter : IDisposable
{
    private readonly Bench _bench;
    private readonly TextWriter _output;
    private readonly long _until;
    private readonly bool[] _levels;
    private long _stampedAt;

    /// <param name="bench">A bench that has not run yet.</param>
    /// <param name="output">Is disposed with the writer.</param>
    /// <param name="until">The time after which nothing is recorded.</param>
    public VcdWriter(Bench bench, TextWriter output, long until)
    {
        _bench = bench;
        _output = output;
        _until = until;
        _output.NewLine = "\n";
        Line[] lines = bench.Module.Lines;
        _levels = [.. lines.Select(bench.Cable.LevelOf)];
        output.WriteLine("$timescale 1 ns $end\n$scope module vfd $end");
        for (int i = 0; i < lines.Length; i++)
        {
            output.WriteLine($"$var wire 1 {Id(i)} {lines[i]} $end");
        }

        output.WriteLine("$upscope $end\n$enddefinitions $end\n#0\n$dumpvars");
        for (int i = 0; i < lines.Length; i++)
        {
            WriteLevel(i);
        }

        output.WriteLine("$end");
        bench.Cable.PinChanged += _ => Record();
        bench.Time.Happened += Record;
    }

    public void Dispose()
    {
        // Viewers end the trace at the last time stamp, and would cut off a change that is on it.
        Stamp(Math.Max(Math.Min(_bench.Time.Now, _until), _stampedAt + 1));
        _output.Dispose();
    }

    private static char Id(int index) => (char)('a' + index);

    private void Record()
    {
        Line[] lines = _bench.Module.Lines;
        for (int i = 0; i < lines.Length && _bench.Time.Now <= _until; i++)
        {
            if (_bench.Cable.LevelOf(lines[i]) != _levels[i])
            {
                _levels[i] = !_levels[i];
                Stamp(_bench.Time.Now);
                WriteLevel(i);
            }
        }
    }

    private void Stamp(long time)
    {
        if (time != _stampedAt)
        {
            _output.WriteLine($"#{_stampedAt = time}");
        }
    }

    private void WriteLevel(int index) => _output.WriteLine($"{(_levels[index] ? 1 : 0)}{Id(index)}");
}
