using static System.FormattableString;

namespace VfdFirmware.Cli;

/// <summary>Writes POSIX time zone rules. Each time is named by its offset, as in <c>&lt;+0530&gt;-5:30</c>.</summary>
internal static class RuleWriter
{
    /// <summary>The same offset all year.</summary>
    public static string Fixed(TimeSpan offset)
    {
        string digits = Invariant($"{offset:hh}") + (offset.Minutes == 0 ? string.Empty : Invariant($"{offset:mm}"));
        return $"<{(offset < TimeSpan.Zero ? '-' : '+')}{digits}>{Span(-offset)}";
    }

    /// <summary>From the adjustment rule of that day, which is how Windows keeps a zone.</summary>
    public static string Of(TimeZoneInfo zone, DateTimeOffset now)
    {
        DateTime today = TimeZoneInfo.ConvertTime(now, zone).Date;
        TimeZoneInfo.AdjustmentRule? rule = zone.GetAdjustmentRules().LastOrDefault(one => one.DateStart <= today && today <= one.DateEnd);
        if (rule is null || rule.DaylightDelta == TimeSpan.Zero)
        {
            return Fixed(zone.GetUtcOffset(now));
        }

        TimeSpan winter = zone.BaseUtcOffset + rule.BaseUtcOffsetDelta;
        string changes = $"{Change(rule.DaylightTransitionStart)},{Change(rule.DaylightTransitionEnd)}";
        return $"{Fixed(winter)}{Fixed(winter + rule.DaylightDelta)},{changes}";
    }

    private static string Change(TimeZoneInfo.TransitionTime change)
    {
        const int CommonYear = 2001;
        string day = change.IsFixedDateRule
            ? $"J{new DateTime(CommonYear, change.Month, 1).DayOfYear + change.Day - 1}"
            : $"M{change.Month}.{change.Week}.{(int)change.DayOfWeek}";

        // Windows writes the end of a day as 23:59:59.999.
        return $"{day}/{Span(TimeSpan.FromSeconds(Math.Ceiling(change.TimeOfDay.TimeOfDay.TotalSeconds)))}";
    }

    private static string Span(TimeSpan span)
    {
        string hours = (span < TimeSpan.Zero ? "-" : string.Empty) + (int)span.Duration().TotalHours;
        return span.Seconds != 0 ? Invariant($"{hours}:{span:mm}:{span:ss}") : span.Minutes != 0 ? Invariant($"{hours}:{span:mm}") : hours;
    }
}
