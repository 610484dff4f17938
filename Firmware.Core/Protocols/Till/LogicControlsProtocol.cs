using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Logic Controls' pole displays, with IBM SurePOS's code pages and UTC's clears.</summary>
    internal sealed class LogicControlsProtocol : TillProtocol
    {
        private readonly GlyphLayout _layout = GlyphLayout.InOrder();

        /// <summary>How much of 21 23 02 the printer's data has ended in.</summary>
        private int _matched;

        internal LogicControlsProtocol(ProtocolContext context)
            : base(context, new TillFont(context, 437, 850, 858, 863, 865, 852, 855, 857, 862, 866, 869), false)
        {
            byte[] fewest = FewestArguments;
            fewest[0x00] = fewest[0x02] = fewest[0x04] = fewest[0x10] = fewest[Escape] = 1;
            fewest[0x03] = 1 + GlyphLayout.Bytes;
        }

        protected override void Reset(bool keepsMemory)
        {
            base.Reset(keepsMemory);
            Cursor.Mode = EdgeMode.ScrollVertically;
            ShowCursor(true);
            Font.ShowGlyphs(true);
        }

        protected override int Step(int count)
        {
            byte[] c = Command;
            int code = c[0];
            int wanted = code switch
            {
                // LCDd 0.5.9 sends a position as two digits. Up to 48 cells, no position is a digit.
                0x10 => c[1] >= '0' && c[1] <= '9' && Screen.Cells.Length <= '0' ? 3 : 2,
                Escape => c[1] == '%' ? 3 : c[1] == 0x1A ? 7 : 2,
                _ => count,
            };
            if (count < wanted)
            {
                return wanted;
            }

            switch (code)
            {
                case 0x00:
                    // uniCenta's 00 01 selects IBM's mode, and not the printer. LCDd 0.5.9 puts a lone 00 before its text.
                    return c[1] <= 1 ? Done : NotMine;
                case 0x01:
                    IsDiverted = true;
                    _matched = 0;
                    break;
                case 0x02 when c[1] <= 0x0B:
                    // IBM's 808 is 866 with a euro sign.
                    Font.SelectPage(IbmPageOf(c[1]), c[1] == 0x0A ? 0xFD : 0);
                    break;
                case 0x03 when c[1] >= ' ':
                    Effort += 150;
                    Font.Define(c[1], _layout.Unpack(c, 2));
                    break;
                case 0x04:
                    SetLevel(c[1] == 0xFF ? 4 : c[1] % 0x20 == 0 && c[1] <= 0x60 ? c[1] / 0x20 : 0);
                    break;
                case 0x05:
                    return BeginLine();
                case 0x11 or 0x12:
                    Cursor.Mode = code == 0x11 ? EdgeMode.Overwrite : EdgeMode.ScrollVertically;
                    break;
                case 0x13 or 0x14:
                    ShowCursor(code == 0x13);
                    break;
                case 0x18 or 0x19:
                    Screen.Blank(Cursor.Cell, code == 0x18 ? (Cursor.Row + 1) * Screen.Width : Screen.Cells.Length);
                    break;
                case 0x1E:
                    Clear(false);
                    break;
                case 0x1F:
                    Reset(false);
                    break;
                case Escape:
                    return StepEscape(c[1]);
                case '\b' or '\t' or '\n' or '\r' or 0x10:
                    Move(code, count == 3 ? Decimal(1) : c[1]);
                    break;
            }

            return Done;
        }

        protected override int Divert(byte[] bytes, int from, int to)
        {
            while (IsDiverted && from < to)
            {
                int b = bytes[from++];
                IsDiverted = _matched != 2 || b != 0x02;
                _matched = b == '!' ? 1 : _matched == 1 && b == '#' ? 2 : 0;
            }

            return from;
        }

        /// <summary>A marquee. One in parts scrolls as a whole.</summary>
        protected override void TakeLine(int length)
        {
            int kind = Command[0] == Escape ? Command[1] : 0;
            bool isBottom = kind is 0x06 or 0x0B or 0x14 or 0x16;
            if (isBottom)
            {
                Clock.Hide();
            }

            Display.Marquees.Start(isBottom ? LastRow : 0, Line, 0, length, kind is 0x07 or 0x0B or 0x13 or 0x14);
        }

        private static int IbmPageOf(int number) => number switch
        {
            0 => 437,
            1 => TillFont.Katakana,
            2 => 858,
            3 => 852,
            4 => 855,
            5 => 857,
            6 => 862,
            7 => 863,
            9 => 865,
            10 => 866,
            11 => 869,
            _ => TillFont.Unknown,
        };

        private int StepEscape(int function)
        {
            byte[] c = Command;
            if (function == '%' && c[2] <= 6)
            {
                // Page 0 is the maker's own, whose table is not known.
                Font.SelectPage(c[2] switch { 0 => Font.PowerOnPage, 1 => 437, 2 => 850, 3 => 858, 4 => 863, 5 => 865, _ => 852 });
            }
            else if (function == 0x1A && TwoDigits(2) is int hours and < 24 && TwoDigits(5) is int minutes and < 60 && c[4] == ':')
            {
                Screen.Blank(LastRow * Screen.Width, Screen.Cells.Length);
                Clock.Set(hours, minutes);
                Clock.Show();
            }

            return function is 0x06 or 0x07 or 0x0B or (>= 0x13 and <= 0x16) ? BeginLine() : Done;
        }

        private int TwoDigits(int at) => (uint)(Command[at] - '0') <= 9 && (uint)(Command[at + 1] - '0') <= 9 ? Decimal(at) : int.MaxValue;

        private void Move(int code, int cell)
        {
            if (code == '\n')
            {
                Cursor.MoveDown(1);
                return;
            }

            if (code == '\b')
            {
                // It erases, and never scrolls.
                cell = (Cursor.Cell + Screen.Cells.Length - 1) % Screen.Cells.Length;
                Screen.Blank(cell, cell + 1);
            }

            if (code == '\t')
            {
                Cursor.MoveAcross(1);
            }
            else if (code == '\r')
            {
                Cursor.ToRowStart();
            }
            else if (cell >= 0 && cell < Screen.Cells.Length)
            {
                Cursor.MoveTo(cell / Screen.Width, cell % Screen.Width);
            }

            Display.Marquees.Stop(Cursor.Row);
        }
    }
}
