using System.Text;
using Spectre.Console;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary>Keeps a picture of a running bench up to date in the terminal, with the board's replies scrolling above it.</summary>
internal sealed class LiveView(Bench bench, LiveDisplayContext context)
{
    private const long FrameTime = 40 * Timeline.Ms;
    private const long BlinkTime = 500 * Timeline.Ms;

    private Glass? _drawn;
    private (bool Blink, string Caption) _drawnWith;
    private long _drawAt;
    private int _repliesShown;

    public static bool IsPossible => !Console.IsOutputRedirected && AnsiConsole.Profile.Capabilities.Ansi;

    /// <summary>A line of explanation below the picture.</summary>
    public string Caption { get; set; } = string.Empty;

    public static Report Show(Bench bench, Func<LiveView, Report> run) => AnsiConsole.Live(Text.Empty).Start(context =>
    {
        LiveView view = new(bench, context);
        Report report = run(view);
        view.ShowReplies();
        view.Draw(report.Glass, true);
        return report;
    });

    /// <summary>Replies as a person reads them: text, without flow control and the other protocols' binary answers.</summary>
    public static string ReadReplies(IEnumerable<byte> replies)
    {
        string text = Encoding.UTF8.GetString([.. replies.Where(b => b >= ' ' || b == '\n')]);
        return text[..(text.LastIndexOf('\n') + 1)];
    }

    public void Update()
    {
        if (bench.Time.Now >= _drawAt)
        {
            _drawAt = bench.Time.Now + FrameTime;
            ShowReplies();
            Draw(bench.Module.Glass, bench.Time.Now / BlinkTime % 2 == 0);
        }
    }

    private void ShowReplies()
    {
        int end = bench.Host.Replies.LastIndexOf((byte)'\n') + 1;
        if (end > _repliesShown)
        {
            // Each line ends by erasing the rest of the picture's line that it lands on.
            string replies = ReadReplies(bench.Host.Replies[_repliesShown..end]);
            AnsiConsole.Write(new ControlCode(replies.Replace("\n", "\e[K\r\n", StringComparison.Ordinal)));
            _repliesShown = end;
        }
    }

    private void Draw(Glass glass, bool blink)
    {
        blink |= glass.Cursor == CursorLook.None;
        if (_drawn is not null && _drawn.Same(glass) && _drawnWith == (blink, Caption))
        {
            return;
        }

        (_drawn, _drawnWith) = (glass, (blink, Caption));
        Profile terminal = AnsiConsole.Profile;
        bool hasColour = terminal.Capabilities.ColorSystem >= ColorSystem.EightBit;
        Panel panel = new Panel(TerminalPicture.Draw(glass, blink, terminal.Width, terminal.Height, hasColour))
            .Header($" {bench.Settings.Module.Name} ")
            .RoundedBorder()
            .BorderColor(Color.Grey);
        context.UpdateTarget(Caption.Length == 0 ? panel : new Rows(panel, new Text(Caption)));
    }
}
