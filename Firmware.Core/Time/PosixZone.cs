namespace VfdFirmware.Core
{
    /// <summary>A time zone as POSIX spells it: <c>std offset [dst [offset] [,start[/time],end[/time]]]</c>.</summary>
    internal sealed class PosixZone
    {
        internal const string Utc = "UTC0";

        private const int Hour = 3600;
        private const int LongestText = 64;

        private readonly string _standardName;
        private readonly int _standardOffset;

        // Null without summer time.
        private readonly string _summerName;
        private readonly int _summerOffset;
        private readonly Change _start;
        private readonly Change _end;

        private PosixZone(Reader text)
        {
            // POSIX counts westwards.
            _standardName = text.Name();
            _standardOffset = -text.Time(24);
            if (text.IsAtEnd)
            {
                return;
            }

            _summerName = text.Name();
            _summerOffset = text.IsAtEnd || text.Next == ',' ? _standardOffset + Hour : -text.Time(24);

            // Without dates, the rule is by custom that of the United States.
            Reader dates = text.IsAtEnd ? new Reader(",M3.2.0,M11.1.0") : text;
            _start = new Change(dates);
            _end = new Change(dates);
        }

        /// <returns>Null if it is no such rule.</returns>
        internal static PosixZone Parse(string rule)
        {
            Reader text = new(rule);
            PosixZone zone = new(text);
            return text.IsAtEnd && !text.HasFailed && rule.Length <= LongestText ? zone : null;
        }

        /// <summary>Sets a time to what it is in this zone, so many seconds after the start of 1970 in UTC.</summary>
        internal void Localize(long utc, CivilTime time)
        {
            bool isSummer = _summerName != null && Latest(_start, _standardOffset, utc) >= Latest(_end, _summerOffset, utc);
            time.Set(utc, isSummer ? _summerOffset : _standardOffset, isSummer ? _summerName : _standardName);
        }

        /// <summary>When a change last happened. Its time of day can move it up to a week into another year.</summary>
        private static long Latest(Change change, int offsetBefore, long utc)
        {
            for (int year = CivilTime.YearOf((int)(utc / CivilTime.DaySeconds) + 9); ; year--)
            {
                long at = change.LocalSeconds(year) - offsetBefore;
                if (at <= utc)
                {
                    return at;
                }
            }
        }

        /// <summary><c>Mm.w.d</c>, where week 5 is the last; <c>Jn</c>, from 1 and without 29 February; or <c>n</c>, from 0.</summary>
        private sealed class Change
        {
            private readonly int _month;
            private readonly int _week;
            private readonly int _day;
            private readonly bool _skipsLeapDay;
            private readonly int _time;

            internal Change(Reader text)
            {
                text.Expect(',');
                if (text.Take('M'))
                {
                    _month = text.Number(1, 12);
                    _week = text.Expect('.').Number(1, 5);
                    _day = text.Expect('.').Number(0, 6);
                }
                else
                {
                    _skipsLeapDay = text.Take('J');
                    _day = _skipsLeapDay ? text.Number(1, 365) - 1 : text.Number(0, 365);
                }

                _time = text.Take('/') ? text.Time(167) : 2 * Hour;
            }

            internal long LocalSeconds(int year) => ((long)Day(year) * CivilTime.DaySeconds) + _time;

            private int Day(int year)
            {
                if (_month == 0)
                {
                    bool isAfterLeapDay = _skipsLeapDay && _day >= 59 && CivilTime.IsLeap(year);
                    return CivilTime.DaysBefore(year, 1) + _day + (isAfterLeapDay ? 1 : 0);
                }

                int first = CivilTime.DaysBefore(year, _month);
                int day = first + ((_day - CivilTime.WeekdayOf(first) + 7) % 7) + (7 * (_week - 1));
                return day < CivilTime.DaysBefore(year, _month + 1) ? day : day - 7;
            }
        }

        /// <summary>Reads on after a mistake, and only notes it.</summary>
        private sealed class Reader
        {
            private readonly char[] _text;
            private int _at;

            internal Reader(string text)
            {
                _text = text.ToCharArray();
            }

            internal bool HasFailed { get; private set; }

            internal bool IsAtEnd => _at == _text.Length;

            internal char Next => IsAtEnd ? '\0' : _text[_at];

            internal bool Take(char c)
            {
                bool isThere = Next == c;
                _at += isThere ? 1 : 0;
                return isThere;
            }

            internal Reader Expect(char c)
            {
                HasFailed |= !Take(c);
                return this;
            }

            /// <summary>Three or more letters; between angle brackets also digits and signs.</summary>
            internal string Name()
            {
                bool isQuoted = Take('<');
                int start = _at;
                while ((uint)((Next | 0x20) - 'a') < 26 || (isQuoted && Next is (>= '0' and <= '9') or '+' or '-'))
                {
                    _at++;
                }

                int length = _at - start;
                HasFailed |= length < 3 || (isQuoted && !Take('>'));
                return length == 0 ? null : new string(_text, start, length);
            }

            internal int Number(int min, int max)
            {
                int start = _at;
                int number = 0;
                for (; Next is >= '0' and <= '9' && number <= max; _at++)
                {
                    number = (number * 10) + Next - '0';
                }

                HasFailed |= _at == start || number < min || number > max;
                return number;
            }

            /// <summary><c>[+-]h[:mm[:ss]]</c>, in seconds.</summary>
            internal int Time(int mostHours)
            {
                int sign = !Take('+') && Take('-') ? -1 : 1;
                int seconds = Number(0, mostHours) * Hour;
                for (int unit = 60; unit > 0 && Take(':'); unit /= 60)
                {
                    seconds += Number(0, 59) * unit;
                }

                return sign * seconds;
            }
        }
    }
}
