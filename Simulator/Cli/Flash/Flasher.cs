using System.Text.Json;
using VfdFirmware.Core;

namespace VfdFirmware.Cli;

/// <summary>The steps of <c>vfd flash</c> that change the board.</summary>
internal sealed class Flasher(Nanoff nanoff, string scratch)
{
    public const string CheckPort = "Check the port and the cable, close other programs that use it, and hold BOOT if the board needs that.";

    public const string BlankName = "blank.bin";
    public const string ListName = "files.json";
    public const string ChangesOnBoard = $"I:\\{SettingsStore.ChangesName}";

    private const string Natives = "Native Assemblies:";

    /// <summary>Where the application starts in the flash.</summary>
    public static string ImageAddress(Chip chip) => $"0x{chip.Pick(0x1E0000, 0x1B0000):X}";

    /// <returns>What the nanoCLR says of itself.</returns>
    public string ReachRuntime(Chip chip, string[] install, bool mustInstall)
    {
        string? details = Ask();
        if (details is null)
        {
            // With host usb, the application keeps the debugger from the port. The ROM loader can still blank its start.
            Console.WriteLine("nanoFramework does not answer. Taking any application off the board.");
            string blank = Path.Combine(scratch, BlankName);
            File.WriteAllBytes(blank, [.. Enumerable.Repeat((byte)0xFF, 4096)]);
            nanoff.Run(nanoff.WriteFlash(blank, ImageAddress(chip)), "write to the flash", CheckPort, "OK");
            details = Ask();
        }

        if (details is not null && !mustInstall)
        {
            return details;
        }

        Console.WriteLine("Installing nanoFramework, which takes a minute or two.");
        nanoff.Run(install, "install nanoFramework", "That needs the internet. If nanoff cannot tell the board, name it with --target.", "OK");
        return nanoff.Run(nanoff.RuntimeDetails, "reach nanoFramework after installing it", "Press the board's reset button and try again, or name another --target.", Natives);
    }

    /// <summary>The settings go first, so that the firmware never runs without them.</summary>
    public void Deploy(string changes, string image)
    {
        if (changes.Length > 0)
        {
            Console.WriteLine("Writing the settings.");
            (string file, string list) = (Path.Combine(scratch, SettingsStore.ChangesName), Path.Combine(scratch, ListName));
            File.WriteAllText(file, changes);
            File.WriteAllText(list, JsonSerializer.Serialize(new { files = new[] { new { DestinationFilePath = ChangesOnBoard, SourceFilePath = file } } }));
            nanoff.Run(nanoff.DeployFiles(list), "write the settings", "Try again. If the board's drive is full or broken, nanoff --update --masserase wipes it, settings and all.", "OK");
        }

        Console.WriteLine("Writing the image.");
        nanoff.Run(nanoff.DeployImage(image), "write the image", "Press the board's reset button, and try again.", "OK");
        nanoff.Run(nanoff.ChipDetails, "restart the board", "All is written, so press its reset button.", "Connected to");
    }

    private string? Ask() => nanoff.Try(nanoff.RuntimeDetails) is string details && details.Contains(Natives, StringComparison.Ordinal) ? details : null;
}
