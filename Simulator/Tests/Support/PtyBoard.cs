using System.Text.Json;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd sim --pty</c>, standing in for a board on a serial port.</summary>
internal sealed class PtyBoard : IDisposable
{
    private readonly Child _sim;

    public PtyBoard(string options = "")
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals");
        _sim = new Child(Child.VfdPath, ["sim", "--pty", "--json", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Port = _sim.Output.ReadLine()!;
    }

    public string Port { get; }

    public static string[] Rows(JsonElement report) => [.. report.GetProperty("rows").EnumerateArray().Select(row => row.GetString()!)];

    /// <summary>Ends the run, which must have been clean.</summary>
    public JsonElement Stop()
    {
        Child.Result result = _sim.Signal("TERM");
        Assert.Equal((0, string.Empty), (result.ExitCode, result.Errors));
        return JsonElement.Parse(result.Output);
    }

    public void Dispose() => _sim.Dispose();
}
