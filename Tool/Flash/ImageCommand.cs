using System.CommandLine;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary><c>vfd image</c>: what <c>vfd flash</c> would write, as one file for any flasher.</summary>
internal sealed class ImageCommand
{
    /// <summary>The examples at the end of <c>vfd help image</c>.</summary>
    public const string Help = """
        vfd image --output board.bin --module CU20025-UW1J --pin.rw none --host usb
        vfd image --output board.bin --chip esp32-s3 --flash-size 8MB
        """;

    private readonly ImageOptions _contents = new();
    private readonly Option<string> _output = Options.File("--output", "The file to write");
    private readonly Option<string> _chip = Options.Chip();

    private readonly Option<string> _stamp = new("--stamp")
    {
        Description = "A board applies the settings once for each stamp [default: a new one]",
        HelpName = "WORD",
    };

    public static Command Create(CancellationToken stop)
    {
        ImageCommand image = new();
        image._output.Required = true;
        Command command = new("image", "Write everything for a blank board into one file, for any flasher");
        Array.ForEach([image._output, image._chip, .. image._contents.All, image._stamp], command.Add);
        command.SetAction(call => FlashException.Report(() => image.Run(call, stop)));
        return command;
    }

    private void Run(ParseResult call, CancellationToken stop)
    {
        string? stamp = call.GetValue(_stamp);
        if (stamp is not null && (stamp.Length is 0 or > 32 || !stamp.All(char.IsAsciiLetterOrDigit)))
        {
            throw new WrongCallException("--stamp must be 1 to 32 letters and digits");
        }

        FlashRecipe recipe = _contents.Read(call, stamp);
        FoundBoard board = new(BoardKind.Named(call.GetRequiredValue(_chip)), recipe.Layout ?? RuntimeArchive.FlashSizes[0]);
        FlashFile file = recipe.For(board, stop);
        string path = call.GetRequiredValue(_output);
        File.WriteAllBytes(path, file.Bytes);

        Console.WriteLine("Write it before you connect the module, and do not erase the flash first:");
        Console.WriteLine($"  {Flasher.Spell("esptool", Esptool.WriteArguments("PORT", board.Baud, file.Address, path))}");
        if (recipe.Layout is null)
        {
            Console.WriteLine("If your board has more than 4MB and holds saved settings, give its size with --flash-size to keep them.");
        }
    }
}
