using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>Zones against <c>zdump</c>, and formats against <c>date</c>.</summary>
public class TimeTests
{
    private const string Zones = "/usr/share/zoneinfo";

    /// <summary>What POSIX allows and no zone uses today.</summary>
    private static readonly string[] s_rareRules =
    [
        "<+0330>-3:30<+0430>,J79/24,J263/24", "AAA3BBB,59/0,300/-5:30:15", "AAA-1:02:03BBB+2,J60/167,M12.5.6/-167", "AAA+5BBB,J59,J1/3",
    ];

    [Fact]
    public void EveryRuleOfTzdataIsRightOnBothSidesOfEachChange()
    {
        string zdump = Child.Installed("zdump");
        Assert.SkipUnless(Directory.Exists(Zones), "tzdata is not installed");
        string[] rules =
        [
            .. Directory.EnumerateFiles(Zones, "*", SearchOption.AllDirectories)
                .Where(File.Exists)
                .Select(File.ReadAllBytes)
                .Where(file => file.AsSpan().StartsWith("TZif"u8))
                .Select(file => Encoding.Latin1.GetString(file).Split('\n')[^2])
                .Where(rule => rule.Length > 0)
                .Distinct(),
            .. s_rareRules,
        ];

        // The first form gives both sides of each change, and the second the present time, for rules that have none.
        using Child changes = new(zdump, ["-V", "-c", "2026,2045", .. rules]);
        MatchCollection sides = Regex.Matches(changes.Finish().Output, @"(?m)^(\S+) +(.*) UT = (.*) isdst=\d gmtoff=(-?\d+)");
        Assert.InRange(rules.Length, 80, 200);
        Assert.Equal(rules.Count(rule => rule.Contains(',', StringComparison.Ordinal)) * 19 * 4, sides.Count);
        foreach (GroupCollection side in sides.Select(match => match.Groups))
        {
            DateTimeOffset utc = DateTimeOffset.ParseExact(
                side[2].Value, "ddd MMM d HH:mm:ss yyyy", null, DateTimeStyles.AllowInnerWhite | DateTimeStyles.AssumeUniversal);
            Assert.Equal($"{side[1]} {side[3]}", $"{side[1]} {Format("%c %Z", side[1].Value, utc.ToUnixTimeSeconds())}");
        }

        foreach (string rule in rules.Where(rule => !rule.Contains(',', StringComparison.Ordinal)))
        {
            Assert.Equal(Date("%c %Z %z", rule, [1_798_121_045]), new[] { Format("%c %Z %z", rule, 1_798_121_045) });
        }
    }

    [Theory]
    [InlineData("EST5EDT", 1_783_000_000, "-0400")]
    [InlineData("EST5EDT", 1_798_000_000, "-0500")]
    [InlineData("EST5EDT,0/0,J365/25", 1_798_779_599, "-0400")]
    [InlineData("EST5EDT,0/0,J365/25", 1_798_779_600, "-0400")]
    public void SummerTimeMayHaveNoDatesOrNoEnd(string rule, long utc, string offset) => Assert.Equal(offset, Format("%z", rule, utc));

    [Theory]
    [InlineData("%a %A %b %B %h %p %P")]
    [InlineData("%c|%C %d %D %e")]
    [InlineData("%F %g %G %H %I %j %k %l %m %M")]
    [InlineData("%r %R %s %S %T")]
    [InlineData("%u %U %V %w %W")]
    [InlineData("%x %X %y %Y %z %:z %Z %%")]
    [InlineData("%-d %-H %-j %_m %_j %0e %^a %^B")]
    public void AFormatGivesWhatDateGives(string format)
    {
        const string Rule = "NST3:30NDT,M3.2.0,M11.1.0";
        Assert.SkipUnless(OperatingSystem.IsLinux(), "it needs GNU's date");
        Random random = new(1);
        long[] times =
        [
            .. Enumerable.Range(0, 300).Select(_ => random.NextInt64(40_000_000, 9_999_999_999)),
            .. Enumerable.Range(2026, 14).SelectMany(year => Enumerable.Range(-4, 9)
                .Select(day => new DateTimeOffset(year, 1, 1, 12, 0, 0, TimeSpan.Zero).AddDays(day).ToUnixTimeSeconds())),
        ];
        Assert.Equal(Date(format, Rule, times), times.Select(time => Format(format, Rule, time)));
    }

    private static string[] Date(string format, string rule, long[] times)
    {
        using Child date = new("/usr/bin/env", $"TZ={rule}", "LC_ALL=C", "date", "-f", "-", $"+{format}");
        return date.Finish(Encoding.ASCII.GetBytes(string.Concat(times.Select(time => $"@{time}\n")))).Output.TrimEnd('\n').Split('\n');
    }

    private static string Format(string format, string rule, long utc)
    {
        (CivilTime time, TimeFormat text) = (new(), new());
        PosixZone.Parse(rule).Localize(utc, time);
        Assert.True(text.Write([.. format], 0, format.Length, time));
        return new string(text.Text, 0, text.Length);
    }
}
