namespace VfdFirmware.Core
{
    /// <summary>A date and a time of day in the Gregorian calendar. One is set again and again, which allocates nothing.</summary>
    internal sealed class CivilTime
    {
        internal const int DaySeconds = 86_400;

        internal int Year { get; private set; }

        /// <summary>From 1, as is the day.</summary>
        internal int Month { get; private set; }

        internal int Day { get; private set; }

        /// <summary>From 0.</summary>
        internal int DayOfYear { get; private set; }

        /// <summary>0 is Sunday.</summary>
        internal int Weekday { get; private set; }

        internal int SecondOfDay { get; private set; }

        /// <summary>The seconds since 1970 in UTC.</summary>
        internal long Utc { get; private set; }

        /// <summary>The seconds that it is ahead of UTC.</summary>
        internal int Offset { get; private set; }

        /// <summary>Such as CET, or null.</summary>
        internal string ZoneName { get; private set; }

        /// <summary>False until the first <see cref="Set"/>.</summary>
        internal bool IsSet => Month != 0;

        internal static bool IsLeap(int year) => year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

        /// <summary>The days from 1 January 1970 to the first of a month. Month 13 is the next January.</summary>
        internal static int DaysBefore(int year, int month)
        {
            // In a year that starts with March, the leap day comes last, and five months have 153 days.
            int years = month < 3 ? year - 1 : year;
            int months = month < 3 ? month + 9 : month - 3;
            return (years * 365) + (years / 4) - (years / 100) + (years / 400) + (((153 * months) + 2) / 5) - 719_468;
        }

        /// <summary>1 January 1970 was a Thursday.</summary>
        internal static int WeekdayOf(int days) => ((days % 7) + 11) % 7;

        internal static int YearOf(int days)
        {
            int year = 1971 + (days / 365);
            while (DaysBefore(year, 1) > days)
            {
                year--;
            }

            return year;
        }

        internal void Set(long utc, int offset, string zoneName)
        {
            Utc = utc;
            Offset = offset;
            ZoneName = zoneName;

            // West of Greenwich the first hours are in 1969, and a division must not round those up.
            long local = utc + offset + (2 * DaySeconds);
            int days = (int)(local / DaySeconds) - 2;
            SecondOfDay = (int)(local % DaySeconds);
            Weekday = WeekdayOf(days);
            Year = YearOf(days);
            DayOfYear = days - DaysBefore(Year, 1);
            int month = (DayOfYear / 31) + 1;
            Month = days >= DaysBefore(Year, month + 1) ? month + 1 : month;
            Day = days - DaysBefore(Year, Month) + 1;
        }
    }
}
