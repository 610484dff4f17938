using System.Globalization;
using System.Text.RegularExpressions;

namespace VfdFirmware.Cli;

/// <summary>Reads a POSIX time zone rule, so that it can be compared with the PC's own zone.</summary>
internal static partial class PosixRule
{
    private const string Name = @"([A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)";
    private const string Span = @"[+-]?[0-9]{1,3}(:[0-9]{1,2}){0,2}";
    private const string Change = @"(?<day>M(1[0-2]|[1-9])\.[1-5]\.[0-6]|J?[0-9]{1,3})(/(?<time>" + Span + ")|(?<time>))";

    /// <returns>How far local time is ahead of UTC, or null if the text is no rule.</returns>
    public static TimeSpan? OffsetAt(string rule, DateTimeOffset moment)
    {
        Match match = Grammar().Match(rule);
        if (!match.Success)
        {
            return null;
        }

        TimeSpan winter = -ReadSpan(match.Groups["winter"].Value);
        if (!match.Groups["day"].Success)
        {
            return winter;
        }

        TimeSpan summer = match.Groups["summer"].Success ? -ReadSpan(match.Groups["summer"].Value) : winter + TimeSpan.FromHours(1);
        DateTime utc = moment.UtcDateTime;
        DateTime LastChange(int index, TimeSpan offsetBefore) => Enumerable.Range(utc.Year - 2, 4)
            .Select(year => DayOf(match.Groups["day"].Captures[index].Value, year))
            .Select(day => day + TimeOf(match.Groups["time"].Captures[index].Value) - offsetBefore)
            .Last(change => change <= utc);
        return LastChange(0, winter) >= LastChange(1, summer) ? summer : winter;
    }

    private static TimeSpan TimeOf(string text) => text.Length == 0 ? TimeSpan.FromHours(2) : ReadSpan(text);

    private static TimeSpan ReadSpan(string text)
    {
        int[] parts = [.. text.TrimStart('+', '-').Split(':').Select(Number), 0, 0];
        TimeSpan span = new(parts[0], parts[1], parts[2]);
        return text[0] == '-' ? -span : span;
    }

    private static DateTime DayOf(string text, int year)
    {
        if (text[0] == 'J')
        {
            int day = Number(text[1..]);
            return new DateTime(year, 1, 1).AddDays(DateTime.IsLeapYear(year) && day >= 60 ? day : day - 1);
        }

        if (text[0] != 'M')
        {
            return new DateTime(year, 1, 1).AddDays(Number(text));
        }

        int[] parts = [.. text[1..].Split('.').Select(Number)];
        DateTime first = new(year, parts[0], 1);
        DateTime date = first.AddDays(((parts[2] - (int)first.DayOfWeek + 7) % 7) + (7 * (parts[1] - 1)));
        return date.Month == first.Month ? date : date.AddDays(-7);
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex($@"\A{Name}(?<winter>{Span})({Name}(?<summer>{Span})?(,{Change}){{2}})?\z")]
    private static partial Regex Grammar();
}
