using System.CommandLine;
using System.Text.RegularExpressions;
using VfdFirmware.Core;

namespace VfdFirmware.Cli;

/// <summary><c>vfd flash</c>: from a blank board to a running one, through nanoff.</summary>
internal sealed partial class FlashCommand
{
    /// <summary>The examples at the end of <c>vfd help flash</c>.</summary>
    public const string Help = """
        vfd flash --port /dev/ttyUSB0 --module CU20025-UW1J --pin.rw none
        vfd flash --port COM5 --image Firmware.bin --protocol escpos --baud 9600 --dry-run
        """;

    private static readonly string[] s_usualImages = ["Firmware.bin", "Image/bin/Firmware.bin", "Firmware/bin/Release/Firmware.bin"];

    private readonly SettingOptions _settings = new();
    private readonly Option<string> _port = new("--port") { Description = "The board's own USB port, such as /dev/ttyUSB0 or COM5", HelpName = "P", Required = true };
    private readonly Option<string> _image = Options.File("--image", $"The image [default: the first of {string.Join(", ", s_usualImages)}]");
    private readonly Option<string> _target = new("--target") { Description = "Install this nanoFramework target, even over another", HelpName = "NAME" };
    private readonly Option<string> _version = new("--fwversion") { Description = "Install this version of nanoFramework, or latest, even over another", HelpName = "V" };
    private readonly Option<string> _nanoff = new("--nanoff") { Description = "The nanoff program", HelpName = "PATH", DefaultValueFactory = _ => "nanoff" };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Print the commands instead of running them" };

    public static Command Create(CancellationToken stop)
    {
        FlashCommand flash = new();
        Command command = new("flash", "Put the firmware and settings on a board, keeping its other settings");
        Array.ForEach([flash._port, flash._image, .. flash._settings.All, flash._target, flash._version, flash._nanoff, flash._dryRun], command.Add);
        command.SetAction(call => flash.Run(call, stop));
        return command;
    }

    [GeneratedRegex(@"Connected to:\s+(?<type>\S+)(?<name>.*)(?s:.*?)Flash size (?<size>\d+)(?<unit>[kM]B)(?s:.*?)PSRAM: (?<psram>\d)?")]
    private static partial Regex ChipDetails();

    /// <summary>The lines for <c>vfd.set</c>. Whether they go with the board's other settings, only the board can tell.</summary>
    private static string Changes(Dictionary<Setting, string> given, params Chip[] chips)
    {
        // Without a module, a bus of any family may be meant.
        string?[] errors =
        [
            .. from chip in chips
               from module in given.GetValueOrDefault(Setting.Module) is string named ? (string[])[named] : ["CU20045-UW5J", .. given.ContainsKey(Setting.Bus) ? (string[])["CU20045-KTW228A"] : []]
               let settings = new Settings(chip)
               select settings.Assign(Setting.Module, module) ?? SettingOptions.Assign(settings, given) ?? Clash(settings, given),
        ];
        return errors.Contains(null) ? string.Concat(given.Select(value => $"{SettingRows.Of(value.Key, chips[0]).Name} = {value.Value}\n")) : throw new WrongCallException(errors[0]!);
    }

    private static string? Clash(Settings settings, Dictionary<Setting, string> given) =>
        settings.FindConflict(out Setting first, out Setting second) is string conflict && given.ContainsKey(first) && given.ContainsKey(second)
            ? conflict
            : settings.FindDanger(given.Keys.Sum(setting => 1L << (int)setting), true);

    private static Chip FindChip(Nanoff nanoff)
    {
        Match details = ChipDetails().Match(nanoff.Run(nanoff.ChipDetails, "reach an ESP32", Flasher.CheckPort, "Flash size"));
        string type = details.Groups["type"].Value;
        string size = details.Groups["size"].Value + details.Groups["unit"].Value;
        Console.WriteLine($"Found an {type} with {size} of flash.");
        return type is not ("ESP32" or "ESP32-S3") ? throw new FlashException($"the firmware knows only the pins of an ESP32 and an ESP32-S3, not of an {type}. Use one of those.")
            : size is "1MB" or "2MB" or [.., 'k', 'B'] ? throw new FlashException($"{size} of flash has no room for the image. Use a board with 4MB or more.")
            : Chip.For(details.Groups["name"].Value, type == "ESP32" ? 40 : 49, type == "ESP32" && details.Groups["psram"].Success);
    }

    private static void CheckRuntime(string details, ImageAssembly[] image)
    {
        string[] lacking = [.. image.Where(assembly => assembly.Checksum != 0 && !details.Contains($"checksum 0x{assembly.Checksum:X8}", StringComparison.OrdinalIgnoreCase))
            .Select(assembly => $"{assembly.Name} 0x{assembly.Checksum:X8}")];
        if (lacking.Length > 0)
        {
            throw new FlashException($"the board's nanoFramework does not match the image, which needs {string.Join(", ", lacking)}. "
                + "Add --fwversion latest, or a version from: nanoff --listtargets --platform esp32");
        }
    }

    private static void SayWhatIsNext(Dictionary<Setting, string> given, string port)
    {
        bool onUsb = "usb".Equals(given.GetValueOrDefault(Setting.Host), StringComparison.OrdinalIgnoreCase);
        Console.WriteLine("Done. Switch off, connect the module as vfd wiring shows, and switch on. Then:");
        Console.WriteLine($"  vfd send --port {(onUsb ? port : "ADAPTER")}{(given.TryGetValue(Setting.Baud, out string? baud) ? $" --baud {baud}" : string.Empty)}"
            + $"{(given.ContainsKey(Setting.Protocol) ? " --escape" : string.Empty)} @status @test");
        Console.Write(onUsb ? string.Empty : $"ADAPTER is a USB serial adapter on the host's pins, or {port} if the board has host usb.\n");
    }

    private int Run(ParseResult call, CancellationToken stop)
    {
        string path = call.GetValue(_image) ?? s_usualImages.FirstOrDefault(File.Exists, s_usualImages[1]);
        ImageAssembly[] image = FirmwareImage.Read(path);
        Dictionary<Setting, string> given = _settings.Given(call);
        string changes = Changes(given, Chip.Esp32(), Chip.Esp32S3());
        Nanoff nanoff = new(call.GetRequiredValue(_nanoff), call.GetRequiredValue(_port), stop);
        string[] install = nanoff.InstallRuntime(call.GetValue(_target), call.GetValue(_version) is "latest" ? null : call.GetValue(_version));
        bool mustInstall = (call.GetValue(_target) ?? call.GetValue(_version)) is not null;
        if (call.GetValue(_dryRun))
        {
            Console.WriteLine(string.Join('\n', [
                nanoff.Spell(nanoff.ChipDetails),
                nanoff.Spell(nanoff.RuntimeDetails),
                $"{nanoff.Spell(nanoff.WriteFlash(Flasher.BlankName, Flasher.ImageAddress(Chip.Esp32())))}  # if that gets no answer; {Flasher.ImageAddress(Chip.Esp32S3())} on an S3",
                nanoff.Spell(install) + (mustInstall ? string.Empty : "  # if there is still none"),
                .. given.Count == 0 ? [] : (string[])[$"{nanoff.Spell(nanoff.DeployFiles(Flasher.ListName))}  # {Flasher.ChangesOnBoard}: {changes.TrimEnd().Replace("\n", "; ", StringComparison.Ordinal)}"],
                nanoff.Spell(nanoff.DeployImage(path)),
                $"{nanoff.Spell(nanoff.ChipDetails)}  # restarts the board"]));
            return ExitCode.Success;
        }

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("vfd-");
        try
        {
            Chip chip = FindChip(nanoff);
            Changes(given, chip);
            Flasher flasher = new(nanoff, scratch.FullName);
            CheckRuntime(flasher.ReachRuntime(chip, install, mustInstall), image);
            flasher.Deploy(changes, path);
            SayWhatIsNext(given, call.GetRequiredValue(_port));
            return ExitCode.Success;
        }
        catch (FlashException e)
        {
            Console.Error.WriteLine($"vfd: {e.Message}");
            return ExitCode.Failure;
        }
        finally
        {
            scratch.Delete(true);
        }
    }
}
