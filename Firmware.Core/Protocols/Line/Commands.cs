using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The commands that reach beyond the picture. Each that can fail returns the reason, or null.</summary>
    internal interface IControl
    {
        string Set(string name, string value);

        string Save();

        void RestoreDefaults();

        void ReportStatus();

        void StartTest();
    }

    /// <summary>Carries out the line protocol's commands. Each reads all its arguments before it changes anything.</summary>
    internal sealed class Commands
    {
        internal readonly CommandLine Line = new();

        /// <summary>Replaced when the module is changed.</summary>
        internal Display Display;

        private readonly byte[] _row = Utf8.Bytes("row");
        private readonly byte[] _column = Utf8.Bytes("column");
        private readonly byte[] _width = Utf8.Bytes("width");
        private readonly byte[] _percent = Utf8.Bytes("percent");
        private readonly byte[] _brightness = Utf8.Bytes("brightness");
        private readonly byte[] _glyph = Utf8.Bytes("glyph");
        private readonly byte[] _badRows = Utf8.Bytes("a glyph has seven rows, each hex 00..1F");
        private readonly byte[] _badCursor = Utf8.Bytes("cursor must be off, block or underline");
        private readonly byte[] _badDigits = Utf8.Bytes("big text may hold only 0..9, colon, point, minus and space");
        private readonly byte[] _noRoom = Utf8.Bytes("all marquees together may have " + Marquees.Capacity.ToString() + " characters");
        private readonly byte[] _ok = Utf8.Bytes("@ok");
        private readonly byte[] _info = Utf8.Bytes("@info ");

        /// <summary>In the order of <see cref="CursorStyle"/>.</summary>
        private readonly long[] _cursorWords = { CommandLine.Pack("off"), CommandLine.Pack("block"), CommandLine.Pack("underline") };

        private readonly CommandNames _names = new();
        private readonly Arguments _arguments;
        private readonly ReplyQueue _replies;
        private readonly IControl _control;

        internal Commands(Display display, ReplyQueue replies, IControl control)
        {
            Display = display;
            _replies = replies;
            _control = control;
            _arguments = new Arguments(Line, _names, replies);
        }

        internal int Refused => _arguments.Refused;

        /// <summary>Carries out <see cref="Line"/>, or refuses it.</summary>
        /// <returns>Whether it was one of our own replies.</returns>
        internal bool Execute()
        {
            CommandKind command = _arguments.Command = _names.Find(Line.ReadWord());
            switch (command)
            {
                case CommandKind.Row:
                case CommandKind.Center:
                case CommandKind.Right:
                case CommandKind.Marquee:
                    ReplaceRow(command);
                    break;
                case CommandKind.At:
                case CommandKind.Bar:
                case CommandKind.Put:
                    DrawAt(command);
                    break;
                case CommandKind.Sync:
                    Sync();
                    break;
                case CommandKind.Glyph:
                    DefineGlyph();
                    break;
                case CommandKind.Big:
                    DrawBig();
                    break;
                case CommandKind.Brightness:
                    SetBrightness();
                    break;
                case CommandKind.Cursor:
                    SetCursor();
                    break;
                case CommandKind.Set:
                    ChangeSetting();
                    break;
                case CommandKind.Echo:
                    return true;
                case CommandKind.Unknown:
                    _arguments.RefuseUnknown();
                    break;
                default:
                    if (_arguments.End())
                    {
                        ExecuteBare(command);
                    }

                    break;
            }

            return false;
        }

        /// <returns>Whether the line is one of our own replies, which must not get a reply in turn.</returns>
        internal bool RefuseLong()
        {
            bool isEcho = _names.Find(Line.ReadWord()) == CommandKind.Echo;
            if (!isEcho)
            {
                _arguments.RefuseLong();
            }

            return isEcho;
        }

        private void ExecuteBare(CommandKind command)
        {
            switch (command)
            {
                case CommandKind.Begin:
                    Display.Text.PlaceCursor();
                    Display.Frames.Begin();
                    _replies.NoteBegin();
                    break;
                case CommandKind.End:
                    Display.Frames.End();
                    break;
                case CommandKind.Clear:
                    Display.Text.Clear();
                    break;
                case CommandKind.On:
                case CommandKind.Off:
                    Display.Screen.On = command == CommandKind.On;
                    break;
                case CommandKind.Get:
                    SendRows();
                    break;
                case CommandKind.Status:
                    _control.ReportStatus();
                    break;
                case CommandKind.Help:
                    _replies.Send(_names.Help);
                    break;
                case CommandKind.Save:
                    SaveSettings();
                    break;
                case CommandKind.Defaults:
                    _control.RestoreDefaults();
                    break;
                case CommandKind.Test:
                    _control.StartTest();
                    break;
            }
        }

        private void ReplaceRow(CommandKind command)
        {
            Screen screen = Display.Screen;
            int row = _arguments.Number(_row, 1, screen.Height) - 1;
            if (row < 0)
            {
                return;
            }

            int from = Line.StartOfText();
            if (command == CommandKind.Marquee)
            {
                if (!Display.Marquees.Start(row, Line.Text, from, Line.Length))
                {
                    _arguments.Refuse(_noRoom);
                }

                return;
            }

            int width = screen.Width;
            int spare = width - (Line.Length - from);
            int start = row * width;
            if (spare > 0)
            {
                screen.Blank(start, start + width);
                start += command == CommandKind.Row ? 0 : command == CommandKind.Right ? spare : spare / 2;
                width -= spare;
            }
            else
            {
                screen.Mark(start, start + width);
            }

            Array.Copy(Line.Text, from, screen.Cells, start, width);
        }

        private void DrawAt(CommandKind command)
        {
            Screen screen = Display.Screen;
            int row = _arguments.Number(_row, 1, screen.Height) - 1;
            int column = row < 0 ? row : _arguments.Number(_column, 1, screen.Width) - 1;
            if (column < 0)
            {
                return;
            }

            int room = screen.Width - column;
            if (command == CommandKind.At)
            {
                int from = Line.StartOfText();
                int count = Line.Length - from < room ? Line.Length - from : room;
                if (count > 0)
                {
                    int cell = (row * screen.Width) + column;
                    Array.Copy(Line.Text, from, screen.Cells, cell, count);
                    screen.Mark(cell, cell + count);
                }

                Display.Text.MoveTo(row, column + count);
            }
            else if (command == CommandKind.Bar)
            {
                int cells = _arguments.Number(_width, 1, room);
                int percent = cells < 0 ? cells : _arguments.Number(_percent, 0, 100);
                if (percent >= 0 && _arguments.End())
                {
                    Bars.DrawHorizontal(screen, row, column, cells, ((cells * Shape.Columns * percent) + 50) / 100, false);
                }
            }
            else
            {
                int glyph = _arguments.Number(_glyph, 0, Screen.GlyphCount - 1);
                if (glyph >= 0 && _arguments.End())
                {
                    screen.Put(row, column, (char)(Screen.FirstGlyph + glyph));
                }
            }
        }

        private void DefineGlyph()
        {
            int glyph = _arguments.Number(_glyph, 0, Screen.GlyphCount - 1);
            if (glyph < 0)
            {
                return;
            }

            long shape = 0;
            for (int row = 0; row < Shape.Rows; row++)
            {
                int dots = Line.ReadHex();
                if (dots < 0 || dots > Shape.RowMask || (row == Shape.Rows - 1 && Line.SkipSpaces()))
                {
                    _arguments.Refuse(_badRows);
                    return;
                }

                shape |= (long)dots << (row * Shape.Columns);
            }

            Display.Screen.SetGlyph(glyph, shape);
        }

        private void DrawBig()
        {
            int column = _arguments.Number(_column, 1, Display.Screen.Width) - 1;
            if (column < 0)
            {
                return;
            }

            int from = Line.StartOfText();
            for (int i = from; i < Line.Length; i++)
            {
                if (!BigDigits.CanDraw(Line.Text[i]))
                {
                    _arguments.Refuse(_badDigits);
                    return;
                }
            }

            Display.BigDigits.Draw(column, Line.Text, from, Line.Length);
        }

        private void SetBrightness()
        {
            int percent = _arguments.Number(_brightness, 0, 100);
            if (percent >= 0 && _arguments.End())
            {
                Display.Screen.Brightness = percent;
            }
        }

        private void SetCursor()
        {
            Line.SkipSpaces();
            long word = Line.ReadWord();
            for (int style = 0; style < _cursorWords.Length; style++)
            {
                if (word == _cursorWords[style])
                {
                    Display.Screen.Cursor = _arguments.End() ? (CursorStyle)style : Display.Screen.Cursor;
                    return;
                }
            }

            _arguments.Refuse(_badCursor);
        }

        private void Sync()
        {
            int from = Line.SkipSpaces() ? Line.At - 1 : Line.Length;
            if (_replies.Begin(_ok.Length + ((Line.Length - from) * 3) + 2))
            {
                int start = _replies.End;
                _replies.Add(_ok);
                _replies.Add(Line.Text, from, Line.Length);
                _replies.EndLine();
                _replies.HoldForGlass(start);
            }
        }

        private void SendRows()
        {
            Screen screen = Display.Screen;
            if (_replies.Begin(screen.Height * (_info.Length + (screen.Width * 3) + 2)))
            {
                for (int start = 0; start < screen.Cells.Length; start += screen.Width)
                {
                    _replies.Add(_info);
                    _replies.Add(screen.Cells, start, start + screen.Width);
                    _replies.EndLine();
                }
            }
        }

        private void ChangeSetting()
        {
            string name = Line.ReadString();
            string value = Line.ReadString();
            if (_arguments.End())
            {
                RefuseIf(_control.Set(name, value));
            }
        }

        private void SaveSettings() => RefuseIf(_control.Save());

        private void RefuseIf(string error)
        {
            if (error != null)
            {
                _arguments.Refuse(error);
            }
        }
    }
}
