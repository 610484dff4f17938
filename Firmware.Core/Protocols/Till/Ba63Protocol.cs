namespace VfdFirmware.Core
{
    /// <summary>Wincor Nixdorf's BA63 and BA66: ANSI positions and erases, and ESC R for the characters (BA63 manual, 12 to 21).</summary>
    internal sealed class Ba63Protocol : TillProtocol
    {
        private const int UsaSet = 0x00;
        private const int GermanSet = 0x02;
        private const int LastSet = 0x0C;

        /// <summary>The type, a VFD, and a firmware version.</summary>
        private readonly string _identity = "\u001B[?2;00;";

        private readonly ReplyQueue _replies;

        /// <summary>The last argument of ESC R.</summary>
        private int _country;

        internal Ba63Protocol(ProtocolContext context)
            : base(context, new TillFont(context, 437, 737, 850, 852, 857, 858, 862, 866, 28597), false, Escape)
        {
            _replies = context.Replies;

            // A host that was given a charset means its ASCII too.
            _country = context.Charset == CodePages.Auto ? GermanSet : UsaSet;
            AddCommandsAfter(Escape, 1, 'R', '[');
        }

        protected override void Reset(bool keepsMemory)
        {
            base.Reset(keepsMemory);
            Cursor.Mode = EdgeMode.StayInRow;
            SelectCountry(_country);
        }

        protected override int Execute(int count)
        {
            switch ((int)Command[0])
            {
                case Escape when Command[1] == '[':
                    return TakeAnsi(count);
                case Escape when Command[1] == 'R':
                    SelectCountry(Command[2]);
                    break;
                case '\b' when Cursor.Column > 0:
                    Cursor.MoveAcross(-1);
                    break;
                case '\r':
                    Cursor.ToRowStart();
                    break;
                case '\n':
                    Cursor.LeaveRowEnd();
                    Cursor.MoveDown(1);
                    break;
            }

            return Done;
        }

        /// <summary>ESC [ 0 c asks what the display is.</summary>
        protected override void ExecuteAnsi(int final, int first, int second)
        {
            const int LongestReply = 20;
            base.ExecuteAnsi(final, first, second);
            if (final == 'c' && first == 0 && _replies.Begin(LongestReply))
            {
                _replies.Add(_identity);
                Reply(_country, ';');
                Reply(Screen.Height, ';');
                Reply(Screen.Width, 'c');
            }
        }

        private static int PageOf(int country) => country switch
        {
            0x30 => 437,
            0x31 => 850,
            0x32 => 852,
            0x33 => 857,
            0x34 => 858,
            0x29 or 0x35 => 866,
            0x36 => 737,
            0x37 => 862,
            0x38 => 28597,
            0x63 => TillFont.Katakana,
            _ => 0,
        };

        /// <summary>A national set and a code page each replace the other.</summary>
        private void SelectCountry(int country)
        {
            bool isSet = country <= LastSet;
            if (isSet || PageOf(country) != 0)
            {
                Effort += 400;
                _country = country;
                Font.SelectSet(isSet ? country : UsaSet);
                Font.SelectPage(isSet ? Font.PowerOnPage : PageOf(country));
            }
        }

        private void Reply(int number, char end)
        {
            _replies.AddNumber(number);
            _replies.AddByte(end);
        }
    }
}
