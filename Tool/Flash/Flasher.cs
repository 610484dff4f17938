using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>An installed program that talks to the chip's ROM loader, which answers whatever the flash holds.</summary>
internal abstract class Flasher(string program, string port, CancellationToken stop)
{
    public const int FastBaud = 460_800;
    public const int SafeBaud = 115_200;

    /// <summary>What either flasher prints for a cause, and its cure. The first that matches counts.</summary>
    private static readonly (string Sign, string Advice)[] s_causes =
    [
        ("You must install or update .NET", $"nanoff wants an older .NET. Uninstall it, then: {Nanoff.Install}"),
        (@"Firmware Flasher v[013-9]\.", $"this version of nanoff takes other options. Uninstall it, then: {Nanoff.Install}"),
        (@"esptool(\.py)? v[0-4]\.|usage: esptool", $"this esptool is too old. Install version 5: {Esptool.Install}"),
        ("Permission denied|Access to the port", "the port is in use, or not yours. Close other programs that use it. "
            + "On Linux, join the group dialout, and log in again."),
        ("E4005|E6002|Could not open", "the port does not open. Check it with vfd ports, and close other programs that use it."),
        ("Failed to connect|Can't connect", "the chip does not answer. Hold BOOT down, tap the reset button (EN), let go of BOOT, "
            + "and run the command again. If that fails, take every wire off the board, and try another cable."),
        ("MD5 of file does not match",
            "the flash does not hold what was written. Take every wire off the board, and run the command again."),
    ];

    protected string Port => port;

    /// <summary>The one that is named, or else the first that is installed.</summary>
    public static Flasher Choose(string? nanoff, string? esptool, string port, CancellationToken stop)
    {
        if (nanoff is not null && esptool is not null)
        {
            throw new WrongCallException("give --nanoff or --esptool, not both");
        }

        bool useEsptool = esptool is not null || (nanoff is null && !IsOnPath("nanoff") && IsOnPath("esptool"));
        return useEsptool ? new Esptool(esptool ?? "esptool", port, stop) : new Nanoff(nanoff ?? "nanoff", port, stop);
    }

    /// <summary>A command as a shell would take it.</summary>
    public static string Spell(string program, IEnumerable<string> arguments) =>
        string.Join(' ', arguments.Prepend(program).Select(Quote));

    /// <summary>The commands for a dry run.</summary>
    public abstract string[] Plan();

    /// <summary>Asks the chip what it is. That restarts it, and changes nothing.</summary>
    /// <param name="folder">For files that are needed meanwhile.</param>
    public abstract FoundBoard Find(string folder);

    /// <summary>Writes the file, compares the flash with it, and restarts the chip.</summary>
    public abstract void Write(FlashFile file, int baud, string folder);

    protected string Spell(string[] arguments) => Spell(program, arguments);

    /// <summary>Runs the program to its end. Its words count, since nanoff's exit code is not to be trusted.</summary>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="proof">What it prints when it has done its work.</param>
    /// <returns>All that it printed.</returns>
    protected string Run(string[] arguments, string proof)
    {
        FlasherOutput output = new(Console.Out, !Console.IsOutputRedirected);
        using (Process process = Start(arguments))
        using (stop.Register(() => process.Kill(true)))
        {
            process.StandardInput.Close();
            Task errors = Task.Run(() => Copy(process.StandardError, output), CancellationToken.None);
            Copy(process.StandardOutput, output);
            errors.Wait(CancellationToken.None);
            process.WaitForExit();
        }

        output.End();
        stop.ThrowIfCancellationRequested();
        string text = output.Text;
        if (text.Contains(proof, StringComparison.Ordinal))
        {
            return text;
        }

        string advice = s_causes.FirstOrDefault(cause => Regex.IsMatch(text, cause.Sign)).Advice
            ?? "the flasher stopped early. Check the cable, and run the command again: it writes everything afresh.";
        throw new FlashException(string.Join("\n  ", [advice, Spell(arguments), .. output.LastLines]));
    }

    private static string Quote(string word) =>
        Regex.IsMatch(word, OperatingSystem.IsWindows() ? @"\A[\w/\\.:=+-]+\z" : @"\A[\w/.:=+-]+\z") ? word
        : OperatingSystem.IsWindows() ? $"\"{word}\""
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsOnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? string.Empty).Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)));

    private static void Copy(StreamReader from, FlasherOutput to)
    {
        char[] piece = new char[4096];
        while (from.Read(piece) is int count and > 0)
        {
            to.Add(piece.AsSpan(0, count));
        }
    }

    private Process Start(string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["NANOFRAMEWORK_TELEMETRY_OPTOUT"] = "1", ["PYTHONUNBUFFERED"] = "1" },
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new FlashException(
                $"there is no program {program}. Install one of these two flashers:\n  {Nanoff.Install}\n  {Esptool.Install}");
        }
    }
}
