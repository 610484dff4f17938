namespace VfdFirmware.Core
{
    // Numbers, as scripts print them.
    internal sealed partial class CommandLine
    {
        /// <summary>The result of reading a number where there is none.</summary>
        internal const int NoNumber = int.MinValue;

        /// <summary>What <see cref="ReadDecimal"/> gives for 1.</summary>
        internal const int One = 10_000;

        private const int LargestNumber = 99_999;

        /// <summary>Reads spaces, then a whole number, which may be spelled as for <see cref="ReadDecimal"/>.</summary>
        internal int ReadNumber()
        {
            // The short cut, a measured hot loop: one space, then a few digits.
            char[] text = Text;
            int at = At + 1;
            int stop = Length - at > 3 ? at + 3 : Length;
            int number = 0;
            for (int digit; at < stop && (uint)(digit = text[at] - '0') <= 9; at++)
            {
                number = (number * 10) + digit;
            }

            if (at > At + 1 && (at == Length || text[at] == ' '))
            {
                At = at;
                return number;
            }

            number = ReadAnyDecimal(false);
            return number % One == 0 ? number / One : NoNumber;
        }

        /// <summary>Reads spaces, a sign, digits with a point or a comma, an exponent, and a percent sign.</summary>
        /// <returns>The number in units of <see cref="One"/>. One that is too large gives the largest.</returns>
        internal int ReadDecimal()
        {
            int start = At;
            int number = Length - start <= 4 ? ReadNumber() : NoNumber;
            if (number != NoNumber && At == Length)
            {
                return number * One;
            }

            At = start;
            return ReadAnyDecimal(true);
        }

        /// <summary>Reads up to ten digits, and drops a fraction after them.</summary>
        /// <returns>A negative number if that is not all that there is up to a space or the end.</returns>
        internal long ReadSeconds()
        {
            int first = At;
            long seconds = 0;
            for (; At < Length && At < first + 10 && (uint)(Text[At] - '0') <= 9; At++)
            {
                seconds = (seconds * 10) + Text[At] - '0';
            }

            bool hasFraction = At > first && At < Length && Text[At] is '.' or ',';
            for (At += hasFraction ? 1 : 0; hasFraction && At < Length && (uint)(Text[At] - '0') <= 9;)
            {
                At++;
            }

            return At == Length || Text[At] == ' ' ? seconds : -1;
        }

        /// <summary>Reads a row of a glyph: hex with or without "0x", or binary after "0b" or "B". C's punctuation is spaces.</summary>
        internal int ReadDots()
        {
            // The short cut: one space, then one or two hex digits.
            char[] text = Text;
            int end = At + 2 >= Length || text[At + 2] == ' ' ? At + 2 : At + 3;
            if (end <= Length && text[At] == ' ' && (end == Length || text[end] == ' '))
            {
                int high = end == At + 2 ? 0 : text[At + 1] - '0';
                int low = Utf8.HexValue(text[end - 1]);
                if ((uint)high <= 1 && low >= 0)
                {
                    At = end;
                    return (high << 4) | low;
                }
            }

            SkipSeparators();
            end = At;
            while (end < Length && !IsSeparator(Text[end]))
            {
                end++;
            }

            int second = end - At > 2 && Text[At] == '0' ? Text[At + 1] | 0x20 : 0;
            int prefix = second == 'x' || second == 'b' ? 2 : end - At > 2 && (Text[At] | 0x20) == 'b' ? 1 : 0;
            int radix = second == 'b' || prefix == 1 ? 2 : 16;
            int number = At == end ? NoNumber : 0;
            for (At += prefix; At < end; At++)
            {
                int digit = Utf8.HexValue(Text[At]);
                if ((uint)digit >= radix || number > LargestNumber)
                {
                    return NoNumber;
                }

                number = (number * radix) + digit;
            }

            return number;
        }

        /// <returns>Whether anything follows them.</returns>
        internal bool SkipSeparators()
        {
            while (At < Length && IsSeparator(Text[At]))
            {
                At++;
            }

            return At < Length;
        }

        private static bool IsSeparator(char c) => c < '0' ? c is ' ' or ',' or '(' or ')' : c is ';' or '[' or ']' or '{' or '}';

        private int ReadAnyDecimal(bool mayBePercent)
        {
            const long Largest = (long)LargestNumber * One;
            SkipSpaces();
            int sign = ReadSign();
            int digits = 0;

            // The number is its digits times ten to this.
            int power = 4;
            long number = 0;
            for (bool inFraction = false; At < Length; At++)
            {
                int c = Text[At];
                if (c >= '0' && c <= '9')
                {
                    digits++;
                    power += (number > Largest ? 1 : 0) - (inFraction ? 1 : 0);
                    number = number > Largest ? number : (number * 10) + c - '0';
                }
                else if (inFraction || (c != '.' && c != ','))
                {
                    break;
                }
                else
                {
                    inFraction = true;
                }
            }

            power += ReadExponent();
            while (power != 0 && number != 0 && (power < 0 || number <= Largest))
            {
                number = power < 0 ? number / 10 : number * 10;
                power += power < 0 ? 1 : -1;
            }

            if (mayBePercent)
            {
                SkipPercentSign();
            }

            return digits == 0 || (At < Length && Text[At] != ' ') ? NoNumber : sign * (int)(number < Largest ? number : Largest);
        }

        private int ReadSign()
        {
            int c = At < Length ? Text[At] : 0;
            At += c == '+' || c == '-' || c == '−' ? 1 : 0;
            return c == '-' || c == '−' ? -1 : 1;
        }

        private int ReadExponent()
        {
            int start = At;
            int exponent = 0;
            if (At < Length && (Text[At] | 0x20) == 'e')
            {
                At++;
                int sign = ReadSign();
                int first = At;
                for (; At < Length && At < first + 3 && (uint)(Text[At] - '0') <= 9; At++)
                {
                    exponent = (exponent * 10) + (sign * (Text[At] - '0'));
                }

                At = At == first ? start : At;
            }

            return exponent;
        }

        /// <summary>Some languages put a space before it, often one that does not break.</summary>
        private void SkipPercentSign()
        {
            int at = At < Length && (Text[At] == ' ' || Text[At] == '\u00A0' || Text[At] == '\u202F') ? At + 1 : At;
            At = at < Length && Text[at] == '%' ? at + 1 : At;
        }
    }
}
