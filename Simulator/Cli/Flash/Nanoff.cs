using System.ComponentModel;
using System.Diagnostics;

namespace VfdFirmware.Cli;

/// <summary>The board could not be flashed. The message gives the cause and the cure.</summary>
internal sealed class FlashException(string message) : Exception(message);

/// <summary>The installed nanoff, for one port. Its flags and words are those of nanoFirmwareFlasher 2.5.162.</summary>
internal sealed class Nanoff(string program, string port, CancellationToken stop)
{
    private const string Install = "dotnet tool install -g nanoff --allow-roll-forward";

    /// <summary>Asks the ROM loader, which always answers, and restarts the chip afterwards.</summary>
    public string[] ChipDetails => ["--platform", "esp32", "--serialport", port, "--devicedetails"];

    public string[] RuntimeDetails => ["--nanodevice", "--serialport", port, "--devicedetails"];

    public string[] InstallRuntime(string? target, string? version) =>
        [.. target is null ? (string[])["--platform", "esp32"] : ["--target", target], "--serialport", port, "--update", .. version is null ? [] : (string[])["--fwversion", version]];

    public string[] WriteFlash(string file, string address) => ["--platform", "esp32", "--serialport", port, "--deploy", "--image", file, "--address", address];

    public string[] DeployFiles(string list) => ["--serialport", port, "--filedeployment", list];

    /// <summary>Through the running nanoCLR, which knows the address. The default of nanoff itself is wrong for an ESP32.</summary>
    public string[] DeployImage(string file) => ["--nanodevice", "--serialport", port, "--deploy", "--image", file];

    public string Spell(string[] arguments) => string.Join(' ', arguments.Prepend(program).Select(word => word.Contains(' ', StringComparison.Ordinal) ? $"\"{word}\"" : word));

    /// <returns>Its output, or null if it failed.</returns>
    public string? Try(string[] arguments) => Start(arguments) is (true, string output) ? output : null;

    /// <param name="arguments">Its arguments.</param>
    /// <param name="task">What it is for, in words that follow "could not".</param>
    /// <param name="cure">What to do if it fails.</param>
    /// <param name="proof">A word that it prints when it has done that.</param>
    public string Run(string[] arguments, string task, string cure, string proof)
    {
        (bool succeeded, string output) = Start(arguments);
        return succeeded && output.Contains(proof, StringComparison.Ordinal)
            ? output
            : throw new FlashException($"could not {task}. {cure}\n  {Spell(arguments)}\n  {string.Join("\n  ", Lines(output).TakeLast(4))}");
    }

    private static string[] Lines(string output) => output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private (bool Succeeded, string Output) Start(string[] arguments)
    {
        stop.ThrowIfCancellationRequested();
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, [.. arguments, "--suppressnanoffversioncheck"]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
            string output = process.StandardOutput.ReadToEnd() + errors.Result;
            process.WaitForExit();
            stop.ThrowIfCancellationRequested();

            // It exits with 0 after some errors.
            return output.Contains("You must install or update .NET", StringComparison.Ordinal)
                ? throw new FlashException($"nanoff wants an older .NET. Uninstall it, then: {Install}")
                : (process.ExitCode == 0 && !Lines(output).Any(line => line.Split(' ')[0] is "Error" or "Exception" || line.EndsWith("FAILED!", StringComparison.Ordinal)), output);
        }
        catch (Win32Exception)
        {
            throw new FlashException($"there is no program {program}. Install it with: {Install}");
        }
    }
}
