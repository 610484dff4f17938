using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Logic Controls' pole displays, with IBM SurePOS's code pages and UTC's clears.</summary>
    internal sealed class LogicControlsProtocol : TillProtocol
    {
        private const int SetPosition = 0x10;

        private readonly GlyphLayout _layout = GlyphLayout.InOrder();

        internal LogicControlsProtocol(ProtocolContext context)
            : base(context, new TillFont(context, 437, 850, 858, 863, 865, 852, 855, 857, 862, 866, 869), false, Escape, SetPosition)
        {
            AddCommand(0x00, 1);
            AddCommand(0x02, 1);
            AddCommand(0x03, 1 + GlyphLayout.Bytes);
            AddCommand(0x04, 1);
            AddCommandsAfter(Escape, 1, '%');
            AddCommandsAfter(Escape, 5, 0x1A);

            // LCDd 0.5.9 sends a position as two digits. Up to 48 cells, no position is a digit.
            AddCommandsAfter(SetPosition, Screen.Cells.Length <= '0' ? 1 : 0, '0', '1', '2', '3', '4', '5', '6', '7', '8', '9');
        }

        protected override void Reset(bool keepsMemory)
        {
            base.Reset(keepsMemory);
            Cursor.Mode = EdgeMode.ScrollVertically;
            ShowCursor(true);
            Font.ShowGlyphs(true);
        }

        protected override int Execute(int count)
        {
            // Nearly every command is a position, so that one does not go through the rest.
            if (Command[0] == SetPosition)
            {
                MoveTo(count == 3 ? Decimal(1) : Command[1]);
                return Done;
            }

            return ExecuteOther(Command[0]);
        }

        protected override bool SelectsDisplay(int b) => b == 0x02;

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

        private int ExecuteOther(int code)
        {
            byte[] c = Command;
            switch (code)
            {
                case 0x00:
                    // uniCenta's 00 01 selects IBM's mode, and not the printer. LCDd 0.5.9 puts a lone 00 before its text.
                    return c[1] <= 1 ? Done : DoneBeforeLastByte;
                case 0x01:
                    BeginPrinterData('!', '#');
                    break;
                case 0x02 when c[1] <= 0x0B:
                    // IBM's 808 is 866 with a euro sign.
                    Font.SelectPage(IbmPageOf(c[1]), c[1] == 0x0A ? 0xFD : 0);
                    break;
                case 0x03 when c[1] >= ' ':
                    Effort += 150;
                    Font.DefineGlyph(c[1], _layout.Unpack(c, 2));
                    break;
                case 0x04:
                    SetLevel(c[1] switch { 0x20 => 1, 0x40 => 2, 0x60 => 3, 0xFF => 4, _ => 0 });
                    break;
                case 0x05:
                    BeginLine();
                    break;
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
                    ExecuteEscape(c[1]);
                    break;
                case '\n':
                    Cursor.MoveDown(1);
                    break;
                case '\t':
                    Cursor.MoveAcross(1);
                    Display.Marquees.Stop(Cursor.Row);
                    break;
                case '\b':
                    // It erases, and never scrolls.
                    MoveTo((Cursor.Cell + Screen.Cells.Length - 1) % Screen.Cells.Length);
                    Screen.Blank(Cursor.Cell, Cursor.Cell + 1);
                    break;
                case '\r':
                    MoveTo(Cursor.Row * Screen.Width);
                    break;
            }

            return Done;
        }

        private void ExecuteEscape(int function)
        {
            byte[] c = Command;
            if (function == '%' && c[2] <= 6)
            {
                // Page 0 is the maker's own, whose table is not known.
                Font.SelectPage(c[2] switch { 0 => Font.PowerOnPage, 1 => 437, 2 => 850, 3 => 858, 4 => 863, 5 => 865, _ => 852 });
            }
            else if (function == 0x1A && AreDigits(2) && c[4] == ':' && AreDigits(5) && Decimal(2) < 24 && Decimal(5) < 60)
            {
                Screen.Blank(LastRow * Screen.Width, Screen.Cells.Length);
                Clock.Set(Decimal(2), Decimal(5));
                Clock.Show();
            }
            else if (function is 0x06 or 0x07 or 0x0B or (>= 0x13 and <= 0x16))
            {
                BeginLine();
            }
        }

        private void MoveTo(int cell)
        {
            if (cell >= 0 && cell < Screen.Cells.Length)
            {
                Cursor.MoveTo(cell / Screen.Width, cell % Screen.Width);
            }

            Display.Marquees.Stop(Cursor.Row);
        }
    }
}
