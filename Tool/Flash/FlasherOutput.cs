using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>Collects what a flasher prints, and passes on at once what the user has to see: its progress, and the need for BOOT.</summary>
/// <param name="screen">The user's.</param>
/// <param name="isTerminal">Whether a line can be written over.</param>
internal sealed partial class FlasherOutput(TextWriter screen, bool isTerminal)
{
    public const string HoldBoot = "The board does not answer yet. Hold its BOOT button down until it does.";

    /// <summary>Longer than any line that is looked for.</summary>
    private const int TailLength = 400;

    private const int LoggedStepPercent = 10;

    private readonly StringBuilder _text = new();
    private bool _askedForBoot;
    private int _percent = -1;

    /// <summary>All of it, without the codes for colours and the cursor.</summary>
    public string Text => TerminalCode().Replace(_text.ToString(), string.Empty);

    /// <summary>The end of it, to quote after a failure.</summary>
    public IEnumerable<string> LastLines => Text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Where(line => !Progress().IsMatch(line))
        .TakeLast(4);

    public void Add(ReadOnlySpan<char> piece)
    {
        lock (_text)
        {
            int from = Math.Max(_text.Length - TailLength, 0);
            _text.Append(piece);
            string recent = _text.ToString(from, _text.Length - from);
            if (!_askedForBoot && NeedsBoot().IsMatch(recent))
            {
                _askedForBoot = true;
                screen.WriteLine(HoldBoot);
            }

            if (Progress().Matches(recent) is [.., Match last])
            {
                Show(int.Parse(last.Groups[1].Value, CultureInfo.InvariantCulture));
            }
        }
    }

    public void End()
    {
        if (isTerminal && _percent >= 0)
        {
            screen.WriteLine();
        }
    }

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex TerminalCode();

    /// <summary>nanoff asks in words. esptool only prints a dot for each try.</summary>
    [GeneratedRegex(@"Hold down the BOOT|\.{12}")]
    private static partial Regex NeedsBoot();

    [GeneratedRegex(@"Writing at 0x\w+ \[[^\]]*\] +(\d{1,3})\.\d%")]
    private static partial Regex Progress();

    private void Show(int percent)
    {
        if (isTerminal)
        {
            screen.Write($"\rWriting: {percent,3} %");
        }
        else if (_percent < 0 || percent / LoggedStepPercent != _percent / LoggedStepPercent)
        {
            screen.WriteLine($"Writing: {percent} %");
        }

        _percent = percent;
    }
}
