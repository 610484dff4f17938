using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    // The commands that change the picture.
    internal sealed partial class Commands
    {
        private readonly string _row = "row";
        private readonly string _column = "column";
        private readonly string _width = "width";
        private readonly string _percent = "percent";
        private readonly string _brightness = "brightness";
        private readonly string _glyph = "glyph";
        private readonly string _badRows = "a glyph has seven rows, each hex 00..1F";
        private readonly string _badCursor = "cursor must be off, block or underline";
        private readonly long _off = CommandLine.Pack("off");
        private readonly long _block = CommandLine.Pack("block");
        private readonly long _underline = CommandLine.Pack("underline");

        private void ReplaceRow(Alignment alignment)
        {
            Screen screen = _context.Display.Screen;
            int row = _arguments.Number(_row, 1, screen.Height) - 1;
            if (row >= 0)
            {
                screen.ReplaceRow(row, _line.Text, _line.StartOfText(), _line.Length, alignment);
            }
        }

        private void ShowMarquee(bool onlyIfTooLong)
        {
            Display display = _context.Display;
            int row = _arguments.Number(_row, 1, display.Screen.Height) - 1;
            int from = _line.StartOfText();
            if (row >= 0 && onlyIfTooLong && _line.Length - from <= display.Screen.Width)
            {
                display.Screen.ReplaceRow(row, _line.Text, from, _line.Length, Alignment.Left);
            }
            else if (row >= 0)
            {
                display.Marquees.Start(row, _line.Text, from, _line.Length);
            }
        }

        /// <summary>Reads a row and a column.</summary>
        /// <returns>The cell, or a negative number if the command was refused.</returns>
        private int ReadCell(Screen screen)
        {
            int row = _arguments.Number(_row, 1, screen.Height) - 1;
            int column = row < 0 ? row : _arguments.Number(_column, 1, screen.Width) - 1;
            return column < 0 ? column : (row * screen.Width) + column;
        }

        private void ShowAt()
        {
            Display display = _context.Display;
            Screen screen = display.Screen;
            int cell = ReadCell(screen);
            if (cell < 0)
            {
                return;
            }

            int from = _line.StartOfText();
            int column = cell % screen.Width;
            int count = _line.Length - from;
            count = count < screen.Width - column ? count : screen.Width - column;
            if (count > 0)
            {
                Array.Copy(_line.Text, from, screen.Cells, cell, count);
                screen.Mark(cell, cell + count);
            }

            display.Text.MoveTo(cell / screen.Width, column + count);
        }

        private void ShowBar()
        {
            Screen screen = _context.Display.Screen;
            Arguments arguments = _arguments;
            int row = arguments.Number(_row, 1, screen.Height) - 1;
            int column = row < 0 ? row : arguments.Number(_column, 1, screen.Width) - 1;
            int cells = column < 0 ? column : arguments.Number(_width, 1, screen.Width - column);
            int percent = cells < 0 ? cells : arguments.Percent(_percent, true);
            if (percent >= 0)
            {
                int dots = ((cells * Shape.Columns * percent) + (50 * CommandLine.One)) / (100 * CommandLine.One);
                Bars.DrawHorizontal(screen, row, column, cells, dots, false);
            }
        }

        private void PutGlyph()
        {
            Screen screen = _context.Display.Screen;
            int cell = ReadCell(screen);
            int glyph = cell < 0 ? cell : _arguments.Number(_glyph, 0, Screen.GlyphCount - 1);
            if (glyph >= 0 && _arguments.End())
            {
                screen.Put(cell / screen.Width, cell % screen.Width, (char)(Screen.FirstGlyph + glyph));
            }
        }

        private void DefineGlyph()
        {
            int glyph = _arguments.Number(_glyph, 0, Screen.GlyphCount - 1);
            if (glyph < 0)
            {
                return;
            }

            // An eighth row, as LCD glyphs have, is dropped.
            long shape = 0;
            for (int row = 0; row < Shape.Rows || _line.SkipSeparators(); row++)
            {
                int dots = _line.ReadDots();
                if (dots < 0 || dots > Shape.RowMask || row > Shape.Rows)
                {
                    _arguments.Refuse(_badRows);
                    return;
                }

                shape |= row < Shape.Rows ? (long)dots << (row * Shape.Columns) : 0;
            }

            _context.Display.Screen.SetGlyph(glyph, shape);
        }

        private void ShowBig()
        {
            Display display = _context.Display;
            int column = _arguments.Number(_column, 1, display.Screen.Width) - 1;
            if (column >= 0)
            {
                display.BigDigits.Replace(column, _line.Text, _line.StartOfText(), _line.Length);
            }
        }

        private void SetBrightness()
        {
            // Only 0 itself is dark.
            int percent = _arguments.Percent(_brightness, false);
            if (percent >= 0)
            {
                _context.Display.Screen.Brightness = (percent + CommandLine.One - 1) / CommandLine.One;
            }
        }

        private void SetCursor()
        {
            _line.SkipSpaces();
            long word = _line.ReadWord(_line.At);
            if (word != _off && word != _block && word != _underline)
            {
                _arguments.Refuse(_badCursor);
            }
            else if (_arguments.End())
            {
                CursorStyle style = word == _block ? CursorStyle.Block : word == _underline ? CursorStyle.Underline : CursorStyle.Off;
                _context.Display.Screen.Cursor = style;
            }
        }
    }
}
