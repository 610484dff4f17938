using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Carries out the line protocol's commands. Each reads all its arguments before it changes anything.</summary>
    internal sealed partial class Commands
    {
        private readonly string _ok = "@ok";
        private readonly string _info = "@info ";
        private readonly string _unended = "no line end";
        private readonly ProtocolContext _context;
        private readonly CommandLine _line;
        private readonly CommandTable _table;
        private readonly Arguments _arguments;
        private readonly ReplyQueue _replies;
        private readonly IControl _control;

        internal Commands(ProtocolContext context, CommandLine line)
        {
            _context = context;
            _line = line;
            _replies = context.Replies;
            _control = context.Control;
            _table = new CommandTable(
                new("row R TEXT", ShowRow),
                new("at R C [TEXT]", ShowAt),
                new("bar R C WIDTH PERCENT", ShowBar),
                new("center R TEXT", ShowCenter),
                new("right R TEXT", ShowRight),
                new("begin", Begin, CommandKind.Plain),
                new("end", End),
                new("sync [TAG]", Sync, CommandKind.Plain),
                new("put R C N", PutGlyph),
                new("glyph N B1 B2 B3 B4 B5 B6 B7", DefineGlyph),
                new("big C TEXT", ShowBig),
                new("marquee R TEXT", ShowMarquee),
                new("clear", Clear),
                new("brightness 0..100", SetBrightness),
                new("on", SwitchOn),
                new("off", SwitchOff),
                new("cursor off|block|underline", SetCursor),
                new("get", SendRows, CommandKind.Plain),
                new("status", ReportStatus, CommandKind.Control),
                new("help", SendHelp, CommandKind.Plain),
                new("set NAME VALUE", ChangeSetting, CommandKind.Control),
                new("save", SaveSettings, CommandKind.Control),
                new("splash [off]", SaveSplash, CommandKind.Control),
                new("defaults", RestoreDefaults, CommandKind.Control),
                new("test", StartTest, CommandKind.Control),
                new("ok", null, CommandKind.Echo),
                new("err", null, CommandKind.Echo),
                new("info", null, CommandKind.Echo));
            _arguments = new Arguments(line, _table, _replies);
        }

        /// <summary>Carries out the command line, or refuses it.</summary>
        internal CommandKind Execute()
        {
            int row = _arguments.Begin(false);
            if (row == CommandTable.Unknown)
            {
                _arguments.RefuseUnknown();
                return CommandKind.Plain;
            }

            int kind = _table.Kinds[row];
            if (kind < CommandTable.Bare || _line.At == _line.Length || _arguments.End())
            {
                _table.Handlers[row]?.Invoke();
            }

            return (CommandKind)(kind & ~CommandTable.Bare);
        }

        internal bool Has(long word) => _table.Find(word) is int row and not CommandTable.Unknown && _table.KindOf(row) != CommandKind.Echo;

        /// <summary>Carries out what there is of a command that only draws, if it is right so far.</summary>
        internal void Preview()
        {
            int row = _arguments.Begin(true);
            if (row != CommandTable.Unknown && _table.KindOf(row) == CommandKind.Drawing && (_table.Kinds[row] < CommandTable.Bare || _arguments.End()))
            {
                _table.Handlers[row]();
            }
        }

        /// <summary>Another command starts, so this one has ended. One that controls the board may have been cut short, and is refused.</summary>
        internal void Abandon()
        {
            int row = _arguments.Begin(false);
            if (row == CommandTable.Unknown || _table.KindOf(row) != CommandKind.Control)
            {
                Execute();
            }
            else
            {
                _arguments.Refuse(_unended);
            }
        }

        /// <returns>Whether the line is one of our own replies, which must not get a reply in turn.</returns>
        internal bool RefuseLong()
        {
            int row = _arguments.Begin(false);
            bool isEcho = row != CommandTable.Unknown && _table.KindOf(row) == CommandKind.Echo;
            if (!isEcho)
            {
                _arguments.RefuseLong();
            }

            return isEcho;
        }

        private void Begin()
        {
            _context.Display.Text.PlaceCursor();
            _context.Display.Frames.Begin();
            _replies.NoteBegin();
        }

        private void End() => _context.Display.Frames.End();

        private void Sync()
        {
            int from = _line.SkipSpaces() ? _line.At - 1 : _line.Length;
            if (_replies.Begin(_ok.Length + ((_line.Length - from) * 3) + 2))
            {
                int start = _replies.End;
                _replies.Add(_ok);
                _replies.Add(_line.Text, from, _line.Length);
                _replies.EndLine();
                _replies.HoldForGlass(start);
            }
        }

        private void SendRows()
        {
            Screen screen = _context.Display.Screen;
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

        private void SendHelp() => _replies.Send(_table.Help, _table.Help.Length);

        private void ChangeSetting()
        {
            string name = _line.ReadString();
            string value = _line.ReadString();
            if (_arguments.End())
            {
                _control.Set(name, value);
            }
        }

        private void SaveSettings() => _control.Save();

        private void SaveSplash()
        {
            bool off = _line.SkipSpaces();
            if (off && _line.ReadWord(_line.At) != _off)
            {
                _arguments.RefuseMore();
            }
            else if (_arguments.End())
            {
                _control.SaveSplash(off);
            }
        }

        private void RestoreDefaults() => _control.RestoreDefaults();

        private void ReportStatus() => _control.ReportStatus();

        private void StartTest() => _control.StartTest();
    }
}
