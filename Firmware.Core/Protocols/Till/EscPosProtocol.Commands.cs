using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    // The control codes, and the commands after 1F and ESC.
    internal partial class EscPosProtocol
    {
        protected override int Step(int count)
        {
            int code = Command[0];
            int wanted = code == Unit ? StepUnit(count) : code == Escape ? StepEscape(count) : StepControl(code, count);
            if (wanted == Done && (HasWindows || Clock.IsShown) && !(code == Unit && (Command[1] | 1) == 'U'))
            {
                NoteCursor();
            }

            return wanted;
        }

        protected override void TakeLine(int length)
        {
            if (Command[2] == 'D')
            {
                _hasMarquee = Display.Marquees.Start(0, Line, 0, length);
                BeginDiversion(Diversion.Playing, 0);
                return;
            }

            int start = Command[2] == 'A' ? 0 : LastRow * Screen.Width;
            if (start == LastRow * Screen.Width)
            {
                Clock.Hide();
            }

            Screen.Blank(start, start + Screen.Width);
            Array.Copy(Line, 0, Screen.Cells, start, length < Screen.Width ? length : Screen.Width);
            NotePrinted(Screen.Width);
        }

        protected virtual void SetMode(EdgeMode mode) => Cursor.Mode = mode;

        /// <summary>The sets of ESC R, by the CD5220's letters. The tables of its Slavonic and Russian ones are not known.</summary>
        private static int SetOf(int letter) => letter switch
        {
            'A' or 'L' or 'R' => 0,
            'F' => 1,
            'G' => 2,
            'U' => 3,
            'D' => 4,
            'W' => 5,
            'I' => 6,
            'S' => 7,
            'J' => 8,
            'N' => 9,
            'E' => 10,
            _ => -1,
        };

        private static int PageOf(int number) => number switch
        {
            0x00 => 437,
            0x01 => TillFont.Katakana,
            0x02 => 850,
            0x03 => 860,
            0x04 => 863,
            0x05 => 865,

            // The DM-D110 lacks these two. escpos-php takes its euro from Aures' 0C, and python-escpos from the printers' 0F.
            0x0C => 1251,
            0x0F => 28597,
            0x10 => 1252,
            0x11 => 866,
            0x12 => 852,
            0x13 => 858,
            0xFE or 0xFF => TillFont.Blank,
            _ => 0,
        };

        private int StepControl(int code, int count)
        {
            switch (code)
            {
                case 0x02:
                    // The clones' set-up is 02 05, a function, a value and 03.
                    return Command[1] != 0x05 ? NotMine : count == 2 ? 5 : Done;
                case '\b' or '\t':
                    Cursor.MoveAcross(code == '\t' ? 1 : -1);
                    break;
                case '\n':
                    Cursor.MoveDown(1);
                    break;
                case '\v':
                    Cursor.Home();
                    break;
                case '\r':
                    Cursor.ToRowStart();
                    break;
                case '\f' or 0x18:
                    Clear(code == 0x18);
                    break;
            }

            return Done;
        }

        private int StepUnit(int count)
        {
            byte[] c = Command;
            int wanted = count > 2 ? count : c[1] switch
            {
                (byte)'C' or (byte)'X' or (byte)'E' or (byte)'r' or (byte)'v' or (byte)'.' or (byte)',' or (byte)';' => 3,
                (byte)'$' or (byte)'T' or (byte)'^' or (byte)'#' => 4,
                (byte)'(' => 5,
                _ => 2,
            };
            if (count < wanted)
            {
                return wanted;
            }

            switch ((int)c[1])
            {
                case 0x01 or 0x02 or 0x03:
                    SetMode((EdgeMode)(c[1] - 1));
                    break;
                case '\n':
                    Cursor.MoveDown(-1);
                    break;
                case '\r':
                    Cursor.ToRowEnd();
                    break;
                case 'B':
                    // The lists say only "bottom". escpos-screen counts on the last cell.
                    Cursor.ToLastCell();
                    break;
                case '$' when count == 6:
                    MoveTo(Decimal(4) - 1, Decimal(2) - 1);
                    break;
                case '$' when c[2] >= '0' && c[2] <= '9' && c[3] >= '0' && c[3] <= '9':
                    // LCDd 0.5.9 sends a position as four digits, which no column is.
                    return 6;
                case '$':
                    MoveTo(c[3] - 1, c[2] - 1);
                    break;
                case 'C' when Switch(c[2]) >= 0:
                    ShowCursor(Switch(c[2]) == 1);
                    break;
                case 'X':
                    SetLevel(c[2]);
                    break;
                case 'E':
                    _blinkUs = c[2] == 0xFF ? 0 : c[2] * BlinkUnitUs;
                    _blinkAt = 0;
                    Screen.On = c[2] != 0xFF;
                    break;
                case 'T' when c[2] < 24 && c[3] < 60:
                    Clear(false);
                    Clock.Set(c[2], c[3]);
                    ShowClock();
                    break;
                case 'U':
                    ShowClock();
                    break;
                case '.' or ',' or ';' when c[2] >= ' ':
                    // Our cells have no point or comma of their own.
                    NoteCursor();
                    Print(c[2]);
                    break;
                case '@':
                    Reset(true);
                    break;
                case ':':
                    _macroLength = 0;
                    return BeginDiversion(Diversion.Recording, 0);
                case '^' when _macroLength != 0:
                    _macroCharacterUs = c[2] * 20_000;
                    _macroPauseUs = c[3] * 50_000;
                    _playAt = _macroAt = 0;
                    return BeginDiversion(Diversion.Playing, 0);
                case '(':
                    return BeginDiversion(Diversion.Skip, c[3] + (c[4] << 8));
            }

            return Done;
        }

        private int StepEscape(int count)
        {
            byte[] c = Command;
            int letter = c[1];
            int wanted = count > 2 ? count : letter switch
            {
                '=' or 't' or 'R' or '%' or '?' or '#' or 'Q' or '[' or '_' or '*' or 'f' or 'c' or 's' or 'd' => 3,
                'l' => 4,
                '(' or '&' => 5,
                _ => 2,
            };
            if (count < wanted)
            {
                return wanted;
            }

            int n = c[2];
            switch (letter)
            {
                case '=':
                    Select(n);
                    break;
                case '@':
                    Reset(false);
                    break;
                case 0x11 or 0x12 or 0x13:
                    SetMode((EdgeMode)(letter - 0x11));
                    break;
                case 't' when PageOf(n) != 0:
                    // uniCenta's ld200 sends its euro as EE on this page.
                    Font.SelectPage(PageOf(n), n == 0x13 ? 0xEE : 0);
                    break;
                case 'c' when n is 'A' or 'J' or 'R' or 'L':
                    Font.SelectPage(n == 'J' ? TillFont.Katakana : n == 'R' ? 866 : n == 'L' ? 852 : Font.PowerOnPage);
                    break;
                case 'R' when n < TillFont.Sets:
                case 'f' when SetOf(n) >= 0:
                    Effort += 400;
                    Font.SelectSet(letter == 'R' ? n : SetOf(n));
                    break;
                case '%' when Switch(n) >= 0:
                    Effort += 300;
                    Font.ShowGlyphs(Switch(n) == 1);
                    break;
                case '?':
                    Font.Forget(n);
                    break;
                case '_' when Switch(n) >= 0:
                    ShowCursor(Switch(n) == 1);
                    break;
                case '*':
                    SetLevel(n);
                    break;
                case 'l':
                    MoveTo(c[3] - 1, n - 1);
                    break;
                case '[':
                    MoveBy(n);
                    break;
                case 'Q' when n is 'A' or 'B' or 'D':
                    return BeginLine();
                case '(':
                    return BeginDiversion(Diversion.Skip, c[3] + (c[4] << 8));
                case '&':
                    return StepGlyphs(count);
                case 'W':
                    return StepWindow(count);
            }

            return Done;
        }

        private void ShowClock()
        {
            MoveTo(0, 0);
            Clock.Show();
        }

        private void MoveBy(int letter)
        {
            switch (letter)
            {
                case 'A' or 'B':
                    Cursor.MoveDown(letter == 'B' ? 1 : -1);
                    break;
                case 'C' or 'D':
                    Cursor.MoveAcross(letter == 'C' ? 1 : -1);
                    break;
                case 'H':
                    Cursor.Home();
                    break;
                case 'L':
                    Cursor.ToRowStart();
                    break;
                case 'R':
                    Cursor.ToRowEnd();
                    break;
                case 'K':
                    Cursor.ToLastCell();
                    break;
            }
        }

        /// <summary>ESC &amp; 01 first last, and for each code a width and its columns. Bit 0 is the bottom dot, as LCDd has it, and it needs codes above 7E.</summary>
        private int StepGlyphs(int count)
        {
            byte[] c = Command;
            if (c[2] != 1 || c[3] < ' ' || c[3] > c[4] || (count > 5 && c[5] > Shape.Columns))
            {
                return Done;
            }

            if (count == 5 || count < 6 + c[5])
            {
                return count == 5 ? 6 : 6 + c[5];
            }

            long shape = 0;
            for (int column = 0; column < c[5]; column++)
            {
                // Spreads seven bits out to every fifth, the highest to the top row.
                long dots = c[6 + column];
                dots = ((dots >> 6) & 1) | (dots & 0x20) | ((dots & 0x10) << 6) | ((dots & 8) << 12) | ((dots & 4) << 18) | ((dots & 2) << 24) | ((dots & 1) << 30);
                shape |= dots << (Shape.Columns - 1 - column);
            }

            Effort += 60;
            Font.Define(c[3], shape);
            Count = 5;
            return c[3]++ == c[4] ? Done : 6;
        }
    }
}
