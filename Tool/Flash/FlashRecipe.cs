namespace VfdFirmware.Cli;

/// <summary>What the user has asked to have on a board.</summary>
/// <param name="Settings">The settings that were given.</param>
/// <param name="Image">The firmware as it was built.</param>
/// <param name="FilledImage">The same with the settings inside.</param>
internal sealed record FlashRecipe(GivenSettings Settings, FirmwareImage Image, byte[] FilledImage)
{
    public RuntimeArchive? Archive { get; init; }

    public string? Target { get; init; }

    public string? Version { get; init; }

    /// <summary>The megabytes of flash to lay out, or null to go by the board.</summary>
    public int? Layout { get; init; }

    /// <summary>Makes every check that is left, so that nothing is written to a board that would not start.</summary>
    public FlashFile For(FoundBoard board, CancellationToken stop)
    {
        Settings.Check(board.Kind.Chip);
        if (Settings.Warning is string warning)
        {
            Console.WriteLine(warning);
        }

        if (Layout > board.Megabytes)
        {
            throw new WrongCallException($"--flash-size is more than the board's {board.Megabytes}MB");
        }

        using HttpClient http = new();
        RuntimeDownloads downloads = new(http, RuntimeDownloads.UsualCache, Console.Out, stop);
        RuntimeArchive runtime = Archive ?? downloads.Get(Target ?? board.Target, Version);
        runtime.Check(board.IsS3, Image);
        int megabytes = Layout is int chosen ? runtime.ChooseTable(chosen, null) : runtime.ChooseTable(board.Megabytes, board.Table);
        Console.WriteLine($"Using {runtime.Name}, with the layout for {megabytes}MB of flash.");
        return FlashFile.Compose(runtime, board.IsS3, megabytes, FilledImage);
    }
}
