using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Digits as tall as the display and three cells wide. On one row they are plain text.</summary>
    internal sealed class BigDigits
    {
        private const int DigitWidth = 3;
        private const int Minus = 10;
        private const int Space = 11;
        private const int Shapes = 12;

        // The digits 0 to 9, the minus and the space. '#' is a full block, '^' and '_' are strokes at the top
        // and at the bottom of a cell, and '=' is both.
        private const string FourRows =
            "#^#" + "_# " + "^^#" + "^^#" + "# #" + "#^^" + "#^^" + "^^#" + "#^#" + "#^#" + "   " + "   " +
            "# #" + " # " + "__#" + " _#" + "#_#" + "#__" + "#__" + "  #" + "#_#" + "#_#" + "___" + "   " +
            "# #" + " # " + "#  " + "  #" + "  #" + "  #" + "# #" + "  #" + "# #" + "  #" + "   " + "   " +
            "#_#" + "_#_" + "#__" + "__#" + "  #" + "__#" + "#_#" + "  #" + "#_#" + "__#" + "   " + "   ";

        private const string TwoRows =
            "#^#" + "^# " + "==#" + "==#" + "#_#" + "#==" + "#==" + "^^#" + "#=#" + "#=#" + "___" + "   " +
            "#_#" + "_#_" + "#__" + "__#" + "  #" + "__#" + "#_#" + "  #" + "#_#" + "__#" + "   " + "   ";

        private readonly Screen _screen;
        private readonly char[] _art;

        internal BigDigits(Screen screen, int glyphSlots)
        {
            _screen = screen;
            _art = (screen.Height == 4 ? FourRows : TwoRows).ToCharArray();

            // With two slots and no block in the ROM, '_' and '=' have to stand for themselves.
            char[] strokes = (screen.Height == 4 ? "█▀▃=" : glyphSlots > 2 ? "█\uF8F5▂〓" : "█\uF8F5_=").ToCharArray();
            char[] art = _art;
            for (int i = 0, c; i < art.Length; i++)
            {
                if ((c = art[i]) != ' ')
                {
                    art[i] = strokes[c == '#' ? 0 : c == '^' ? 1 : c == '_' ? 2 : 3];
                }
            }
        }

        internal static bool CanDraw(char c) => (c >= '0' && c <= '9') || c == ':' || c == '.' || c == '-' || c == ' ';

        /// <summary>Draws text that <see cref="CanDraw"/> allows, cut at the right edge.</summary>
        internal void Draw(int column, char[] text, int from, int to)
        {
            bool afterDigit = false;
            for (int i = from; i < to && column < _screen.Width; i++)
            {
                // A colon or a point is all the gap that two digits need, so 12:34 fits sixteen columns.
                char c = text[i];
                bool isDigit = c != ':' && c != '.';
                if (isDigit && afterDigit && _screen.Height > 1)
                {
                    column += DrawPunctuation(column, ' ');
                }

                column += isDigit ? DrawDigit(column, c) : DrawPunctuation(column, c);
                afterDigit = isDigit;
                _screen.MarkAll();
            }
        }

        /// <returns>The columns that it took.</returns>
        private int DrawDigit(int column, char c)
        {
            if (_screen.Height == 1)
            {
                return DrawPunctuation(column, c);
            }

            int shape = c == '-' ? Minus : c == ' ' ? Space : c - '0';
            int width = _screen.Width - column < DigitWidth ? _screen.Width - column : DigitWidth;
            for (int row = 0; row < _screen.Height && width > 0; row++)
            {
                System.Array.Copy(_art, ((row * Shapes) + shape) * DigitWidth, _screen.Cells, (row * _screen.Width) + column, width);
            }

            return DigitWidth;
        }

        private int DrawPunctuation(int column, char c)
        {
            int rows = _screen.Height;
            char[] cells = _screen.Cells;
            for (int row = 0, cell = column; row < rows && column < _screen.Width; row++, cell += _screen.Width)
            {
                cells[cell] = c == ' ' || rows == 1 ? c
                    : c == ':' ? (row == rows / 2 || row == (rows / 2) - 1 ? '·' : ' ')
                    : row == rows - 1 ? '.' : ' ';
            }

            return 1;
        }
    }
}
