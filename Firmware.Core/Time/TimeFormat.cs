namespace VfdFirmware.Core
{
    /// <summary>strftime in English, with GNU's flags '-', '_', '0' and '^'. A time that is not set gives dashes.</summary>
    internal sealed class TimeFormat
    {
        /// <summary>What <see cref="Write"/> wrote, up to <see cref="Length"/>. More than a row could show is cut off.</summary>
        internal readonly char[] Text = new char[48];

        private const int NameLength = 9;
        private const int ShortName = 3;

        private readonly string _days = "Sunday   Monday   Tuesday  WednesdayThursday Friday   Saturday ";
        private readonly string _months =
            "January  February March    April    May      June     July     August   SeptemberOctober  November December ";

        private readonly string _halves = "AM       PM       am       pm       ";

        /// <summary>The conversions that stand for others: each one's letter and its meaning, between bars.</summary>
        private readonly char[] _abbreviations =
            "|c%a %b %e %T %Y|D%m/%d/%y|x%D|F%Y-%m-%d|h%b|r%I:%M:%S %p|R%H:%M|T%R:%S|X%T|".ToCharArray();

        private CivilTime _time;
        private char _flag;

        internal int Length { get; private set; }

        /// <returns>False if the format has a conversion that there is not.</returns>
        internal bool Write(char[] format, int from, int to, CivilTime time)
        {
            _time = time;
            Length = 0;
            return Append(format, from, to);
        }

        private bool Append(char[] format, int at, int to)
        {
            for (; at < to; at++)
            {
                if (format[at] != '%')
                {
                    Add(format[at]);
                    continue;
                }

                at++;
                _flag = at < to && format[at] is '-' or '_' or '0' or '^' or ':' ? format[at++] : '\0';
                if (at == to || !(AppendNumber(format[at]) || AppendWords(format[at]) || AppendAbbreviation(format[at])))
                {
                    return false;
                }
            }

            return true;
        }

        private bool AppendNumber(char conversion)
        {
            CivilTime time = _time;
            int hour = time.SecondOfDay / 3600;
            int daysFromMonday = (time.Weekday + 6) % 7;
            return conversion switch
            {
                'H' or 'k' => AddNumber(hour, 2, conversion == 'k'),
                'I' or 'l' => AddNumber(((hour + 11) % 12) + 1, 2, conversion == 'l'),
                'M' => AddNumber(time.SecondOfDay / 60 % 60, 2),
                'S' => AddNumber(time.SecondOfDay % 60, 2),
                'd' or 'e' => AddNumber(time.Day, 2, conversion == 'e'),
                'm' => AddNumber(time.Month, 2),
                'y' => AddNumber(time.Year % 100, 2),
                'Y' => AddNumber(time.Year, 4),
                'C' => AddNumber(time.Year / 100, 2),
                'j' => AddNumber(time.DayOfYear + 1, 3),
                'u' => AddNumber(daysFromMonday + 1, 1),
                'w' => AddNumber(time.Weekday, 1),
                'U' => AddNumber((time.DayOfYear + 7 - time.Weekday) / 7, 2),
                'W' => AddNumber((time.DayOfYear + 7 - daysFromMonday) / 7, 2),
                'V' or 'G' or 'g' => AddIsoWeek(conversion, daysFromMonday),
                's' => AddNumber(time.Utc, 1),
                _ => false,
            };
        }

        private bool AppendWords(char conversion) => conversion switch
        {
            'a' or 'A' => AddName(_days, _time.Weekday * NameLength, conversion == 'a' ? ShortName : NameLength),
            'b' or 'B' => AddName(_months, (_time.Month - 1) * NameLength, conversion == 'b' ? ShortName : NameLength),
            'p' or 'P' => AddName(_halves, ((_time.SecondOfDay / 43_200) + (conversion == 'p' ? 0 : 2)) * NameLength, 2),
            'Z' => AddName(_time.ZoneName, 0, _time.IsSet ? _time.ZoneName.Length : ShortName),
            'z' => AddOffset(),
            'n' or 't' => Add(' '),
            '%' => Add('%'),
            _ => false,
        };

        private bool AppendAbbreviation(char conversion)
        {
            char[] table = _abbreviations;
            int from = 1;
            while (from < table.Length && (table[from - 1] != '|' || table[from] != conversion))
            {
                from++;
            }

            int to = from;
            while (to < table.Length && table[to] != '|')
            {
                to++;
            }

            return from < to && Append(table, from + 1, to);
        }

        /// <summary>A week belongs to the year of its Thursday.</summary>
        private bool AddIsoWeek(char conversion, int daysFromMonday)
        {
            int thursday = CivilTime.DaysBefore(_time.Year, 1) + _time.DayOfYear - daysFromMonday + 3;
            int year = _time.IsSet ? CivilTime.YearOf(thursday) : 0;
            int week = ((thursday - CivilTime.DaysBefore(year, 1)) / 7) + 1;
            return conversion == 'G' ? AddNumber(year, 4) : AddNumber(conversion == 'g' ? year % 100 : week, 2);
        }

        private bool AddOffset()
        {
            int minutes = (_time.Offset < 0 ? -_time.Offset : _time.Offset) / 60;

            // tzdata calls a zone that it does not know "-00".
            bool isUnknown = !_time.IsSet || (minutes == 0 && _time.ZoneName[0] == '-');
            Add(_time.Offset < 0 || isUnknown ? '-' : '+');
            AddNumber(minutes / 60, 2);
            if (_flag == ':')
            {
                Add(':');
            }

            return AddNumber(minutes % 60, 2);
        }

        private bool AddNumber(long number, int digits, bool padsWithSpaces = false)
        {
            bool isSet = _time.IsSet;
            long unit = 1;
            for (int i = 1; i < digits || (isSet && unit * 10 <= number); i++)
            {
                unit *= 10;
            }

            char padding = _flag == '_' || (padsWithSpaces && _flag != '0') ? ' ' : '0';
            for (; unit > 0; unit /= 10)
            {
                bool isPadding = isSet && unit > number && unit > 1;
                if (!isPadding || _flag != '-')
                {
                    Add(!isSet ? '-' : isPadding ? padding : (char)('0' + (number / unit % 10)));
                }
            }

            return true;
        }

        private bool AddName(string names, int start, int longest)
        {
            for (int i = 0; i < longest && (_time.IsSet ? names[start + i] != ' ' : i < ShortName); i++)
            {
                char c = _time.IsSet ? names[start + i] : '-';
                Add(_flag == '^' && c >= 'a' ? (char)(c - 0x20) : c);
            }

            return true;
        }

        /// <returns>True, as do the others that add something, so that a table of conversions can end in false.</returns>
        private bool Add(char c)
        {
            if (Length < Text.Length)
            {
                Text[Length++] = c;
            }

            return true;
        }
    }
}
