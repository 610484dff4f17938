namespace VfdFirmware.Core
{
    /// <summary>
    /// SparkFun's SerLCD and OpenLCD: an HD44780 behind FE, with the rows filled in order, and settings after 7C.
    /// Nothing here writes to flash.
    /// </summary>
    internal sealed class SerLcdProtocol : Hd44780Protocol
    {
        private const int SettingPrefix = 0x7C;
        private const int GlyphRows = 8;
        private const int BacklightSteps = 30;

        private const int Restart = 0x08;
        private const int Contrast = 0x18;
        private const int I2cAddress = 0x19;
        private const int DefineGlyph = 0x1B;
        private const int PrintGlyph = 0x23;
        private const int Colour = 0x2B;
        private const int ClearScreen = 0x2D;
        private const int Backlight = 0x80;

        /// <summary>Red, green and blue in percent. A host that knows of one backlight sets only the first.</summary>
        private readonly int[] _light = { 100, 0, 0 };

        private int _columns;
        private int _rows;

        internal SerLcdProtocol(ProtocolContext context)
            : base(context, 2 + GlyphRows, SettingPrefix)
        {
            _columns = Screen.Width;
            _rows = Screen.Height;
            AddCommand('\b', 0);
            AddCommandsAfter(SettingPrefix, 1, Contrast, I2cAddress);
            AddCommandsAfter(SettingPrefix, 3, Colour);
        }

        /// <summary>Rows 3 and 4 follow rows 1 and 2 on their lines.</summary>
        private int Row => (Address / SecondLine) + (_rows > 2 && Address % SecondLine >= Screen.Width ? 2 : 0);

        private int Column => (Address % SecondLine) - (Row / 2 * Screen.Width);

        protected override int TakeText(byte[] bytes, int from, int to)
        {
            Effort += 40;
            int before = Address;
            int row = Row;
            int room = _columns - Column;
            int end = from + 1;
            while (end < to && end - from < room && bytes[end] is not (SettingPrefix or (byte)'\b'))
            {
                end++;
            }

            // The address stays in the middle of a UTF-8 character.
            int next = base.TakeText(bytes, from, end);
            if (next - from >= room && Address != before)
            {
                MoveTo((row + 1) * _columns);
            }

            return next;
        }

        protected override int Execute(int count)
        {
            int code = Command[1];
            if (Command[0] == '\b')
            {
                EraseBackwards();
                return Done;
            }

            return Command[0] == SettingPrefix ? ExecuteSetting(code, count)
                : code is >= 0x40 and < 0x80 ? TakeGlyph((code - 0x40) / GlyphRows, count)
                : base.Execute(count);
        }

        private int ExecuteSetting(int code, int count)
        {
            switch (code)
            {
                case ClearScreen or Restart:
                    Screen.On |= code == Restart;
                    Clear();
                    break;
                case 0x03 or 0x04:
                    Resize(code == 0x03 ? 20 : 16, _rows);
                    break;
                case 0x05 or 0x06 or 0x07:
                    Resize(_columns, code == 0x05 ? 4 : code == 0x06 ? 2 : 1);
                    break;
                case >= DefineGlyph and < DefineGlyph + Hd44780Font.Glyphs:
                    return TakeGlyph(code - DefineGlyph, count);
                case >= PrintGlyph and < PrintGlyph + Hd44780Font.Glyphs:
                    Print(code - PrintGlyph);
                    break;
                case SettingPrefix:
                    Print(code);
                    break;
                case Colour:
                    SetLight(0, Command[2] * 100 / 0xFF);
                    SetLight(1, Command[3] * 100 / 0xFF);
                    SetLight(2, Command[4] * 100 / 0xFF);
                    break;
                case >= Backlight and < Backlight + (3 * BacklightSteps):
                    SetLight((code - Backlight) / BacklightSteps, (code - Backlight) % BacklightSteps * 100 / (BacklightSteps - 1));
                    break;
            }

            return Done;
        }

        private int TakeGlyph(int glyph, int count)
        {
            if (count < 2 + GlyphRows)
            {
                return 2 + GlyphRows;
            }

            Effort += 50;
            Screen.SetGlyph(glyph, Hd44780Font.ShapeOf(Command, 2));
            return Done;
        }

        private void Print(int code)
        {
            Command[1] = (byte)code;
            TakeText(Command, 1, 2);
        }

        private void EraseBackwards()
        {
            int previous = ((Row + _rows) * _columns) + (Column < _columns ? Column : _columns) - 1;
            MoveTo(previous);
            Print(' ');
            MoveTo(previous);
        }

        /// <param name="cell">Counted row by row. After the last comes the first.</param>
        private void MoveTo(int cell)
        {
            int row = cell / _columns % _rows;
            Address = (row % 2 * SecondLine) + (row / 2 * Screen.Width) + (cell % _columns);
        }

        private void Resize(int columns, int rows)
        {
            _columns = columns < Screen.Width ? columns : Screen.Width;
            _rows = rows < Screen.Height ? rows : Screen.Height;
            Clear();
        }

        /// <summary>The brightest colour counts.</summary>
        private void SetLight(int colour, int percent)
        {
            _light[colour] = percent;
            int brightest = UnlitBrightness;
            foreach (int level in _light)
            {
                brightest = level > brightest ? level : brightest;
            }

            Screen.Brightness = brightest;
        }
    }
}
