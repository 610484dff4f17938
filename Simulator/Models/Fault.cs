using System.Globalization;
using System.Text.RegularExpressions;

namespace VfdFirmware.Simulator;

/// <summary>Something that goes wrong during a run, as <c>--fault</c> spells it. Times are nanoseconds.</summary>
internal sealed partial record Fault(string Name, long From = 0, long To = 0, Line Line = Line.D0, Line OtherLine = Line.D0)
{
    public const string Forms = "extra-strobe@MS, lost-strobe@MS, power-cycle@MS, mcu-reset@MS, corrupt-ram@MS, "
        + "uart-late@MS, uart-replay@MS, busy-stuck@MS-MS, absent@MS-MS, boot-button@MS-MS, sda-stuck@MS-MS, "
        + "stuck-low:D5, stuck-high:D5, swap:D5:D6";

    /// <summary>A fault in the wires, which is there from the start and never heals.</summary>
    public bool IsPermanent => Name is "stuck-low" or "stuck-high" or "swap";

    public long End => Math.Max(From, To);

    /// <exception cref="FormatException">Lists the valid forms.</exception>
    public static Fault Parse(string text)
    {
        Match match = Form().Match(text.Trim().ToLowerInvariant());
        long Time(string group) => match.Groups[group].Success
            ? (long)(decimal.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) * Timeline.Ms)
            : 0;
        Line Data(string group) => match.Groups[group].Success ? Line.D0 + (match.Groups[group].Value[0] - '0') : Line.D0;
        Fault fault = new(match.Groups["name"].Value, Time("from"), Time("to"), Data("a"), Data("b"));
        return !match.Success ? throw new FormatException($"'{text}' is not a fault; the forms are {Forms}")
            : match.Groups["to"].Success && fault.To <= fault.From ? throw new FormatException($"'{text}' must end after it starts")
            : fault.Name == "swap" && fault.Line == fault.OtherLine ? throw new FormatException($"'{text}' must name two different lines")
            : fault;
    }

    [GeneratedRegex("""
        ^( (?<name>extra-strobe|lost-strobe|power-cycle|mcu-reset|corrupt-ram|uart-late|uart-replay) @ (?<from>[0-9]{1,10}(\.[0-9]{1,6})?)
         | (?<name>busy-stuck|absent|boot-button|sda-stuck) @ (?<from>[0-9]{1,10}(\.[0-9]{1,6})?) - (?<to>[0-9]{1,10}(\.[0-9]{1,6})?)
         | (?<name>stuck-low|stuck-high) :d(?<a>[0-7])
         | (?<name>swap) :d(?<a>[0-7]) :d(?<b>[0-7]) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Form();
}
