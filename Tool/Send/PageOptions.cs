using System.CommandLine;

namespace VfdFirmware.Cli;

/// <summary><c>vfd send --page</c>: hands a page to <c>vfd serve</c>.</summary>
internal sealed class PageOptions
{
    private const int Day = 86400;

    private readonly Option<string> _name =
        new("--page") { Description = "Give the lines to vfd serve as a page to rotate; with no lines, delete it", HelpName = "NAME" };
    private readonly Option<double?> _seconds = Options.Number("--seconds", "N", "How long the page's turn lasts [default: 7]", 1, Day);
    private readonly Option<double?> _expires =
        Options.Number("--expires", "N", "Delete the page after so many seconds, unless it is sent again", 1, 366 * Day);

    public Option[] All => [_name, _seconds, _expires];

    public bool AreGiven(ParseResult call)
    {
        bool hasName = call.GetValue(_name) is not null;
        if (!hasName && (call.GetValue(_seconds) ?? call.GetValue(_expires)) is not null)
        {
            throw new WrongCallException("--seconds and --expires are for a page; name it with --page");
        }

        return hasName;
    }

    /// <returns>The exit code.</returns>
    public int Send(ParseResult call, string port, InputPump input, bool onlyText, CancellationToken stop)
    {
        byte[] content = Read(input, stop);
        if (input.Failed)
        {
            return ExitCode.Failure;
        }

        TimeSpan turn = call.GetValue(_seconds) is double seconds ? TimeSpan.FromSeconds(seconds) : Page.UsualTurn;
        TimeSpan? lifetime = call.GetValue(_expires) is double expires ? TimeSpan.FromSeconds(expires) : null;
        PageRequest page = new(call.GetRequiredValue(_name), content, onlyText, turn, lifetime);
        try
        {
            page.ToPage();
        }
        catch (RefusedException e)
        {
            throw new WrongCallException(e.Message);
        }

        using Connection serve = Connection.Open(port, new Request(page))
            ?? throw new WrongCallException($"--page needs vfd serve, running for {port} as this user; start it first");
        if (serve.Answer == Connection.TakenForLater)
        {
            Console.Error.WriteLine($"vfd: {port}: the board is away; vfd serve keeps the page for it");
        }

        return ExitCode.Success;
    }

    /// <summary>Reads to the end, or until it is too much for a page.</summary>
    private static byte[] Read(InputPump input, CancellationToken stop)
    {
        Utf16Filter filter = new();
        List<byte> content = [];
        while (!input.Ended && content.Count <= Limits.Bytes)
        {
            content.AddRange(filter.Convert(input.Wait(stop)));
        }

        return [.. content, .. filter.Rest()];
    }
}
