using VfdFirmware.Drivers;
using static VfdFirmware.Core.CommandKind;

namespace VfdFirmware.Core
{
    /// <summary>Carries out the line protocol's commands. Each reads all its arguments before it changes anything.</summary>
    internal sealed partial class Commands
    {
        private readonly string _ok = "@ok";
        private readonly string _info = "@info ";
        private readonly string _poll = "@info poll ";
        private readonly string _unended = "no line end";
        private readonly ProtocolContext _context;
        private readonly CommandLine _line;
        private readonly CommandTable _table;
        private readonly Arguments _arguments;
        private readonly ReplyQueue _replies;
        private readonly IControl _control;
        private readonly TimeCommands _time;

        internal Commands(ProtocolContext context, CommandLine line)
        {
            _context = context;
            _line = line;
            _replies = context.Replies;
            _control = context.Control;
            _table = new CommandTable(
                new("row R TEXT", () => ReplaceRow(Alignment.Left)),
                new("at R C [TEXT]", ShowAt),
                new("bar R C WIDTH PERCENT", ShowBar),
                new("center R TEXT", () => ReplaceRow(Alignment.Center)),
                new("right R TEXT", () => ReplaceRow(Alignment.Right)),
                new("print TEXT", () => _context.Display.Text.WriteLine(_line.Text, _line.StartOfText(), _line.Length), Plain),
                new("begin", Begin, Plain),
                new("end", () => _context.Display.Frames.End()),
                new("sync [TAG]", Sync, Plain | FinishesSetUp),
                new("put R C N", PutGlyph),
                new("glyph N B1 B2 B3 B4 B5 B6 B7", DefineGlyph),
                new("big C TEXT", ShowBig),
                new("marquee R TEXT", () => ShowMarquee(onlyIfTooLong: false)),
                new("scroll R TEXT", () => ShowMarquee(onlyIfTooLong: true)),
                new("clock R FORMAT", () => _time.StartClock(isBig: false)),
                new("bigclock C FORMAT", () => _time.StartClock(isBig: true)),
                new("notice SECONDS TEXT", () => _time.ShowNotice()),
                new("time [SECONDS]", () => _time.SetOrTellTime(), Quiet),
                new("poll", AnswerPoll, Quiet),
                new("clear", () => _context.Display.Text.Clear()),
                new("brightness 0..100", SetBrightness),
                new("on", () => _context.Display.Screen.On = true),
                new("off", () => _context.Display.Screen.On = false),
                new("cursor off|block|underline", SetCursor),
                new("get", SendRows, Plain),
                new("status", _control.ReportStatus, Control | FinishesSetUp),
                new("help", () => _replies.Send(_table.Help, _table.Help.Length), Plain),
                new("set NAME VALUE", ChangeSetting, Control | FinishesSetUp),
                new("save", _control.Save, Control | FinishesSetUp),
                new("splash [off]", SaveSplash, Control | FinishesSetUp),
                new("defaults", _control.RestoreDefaults, Control),
                new("test", _control.StartTest, Control),
                new("ok", null, Echo | FinishesSetUp | Quiet),
                new("err", null, Echo | FinishesSetUp | Quiet),
                new("info", null, Echo | FinishesSetUp | Quiet));
            _arguments = new Arguments(line, _table, _replies);
            _time = new TimeCommands(context, line, _arguments);
        }

        /// <summary>Carries out the command line, or refuses it.</summary>
        internal CommandKind Execute()
        {
            int row = _arguments.Begin(false);
            if (row == CommandTable.Unknown)
            {
                _arguments.RefuseUnknown();
                return Plain;
            }

            CommandKind kind = (CommandKind)_table.Kinds[row];
            if ((kind & Bare) == 0 || _line.At == _line.Length || _arguments.End())
            {
                _table.Handlers[row]?.Invoke();
            }

            return kind;
        }

        internal bool Has(long word) => _table.Find(word) is int row and not CommandTable.Unknown && !_table.Is(row, Echo);

        internal bool MayFinishSetUp(long word, bool isWhole) =>
            isWhole ? _table.Is(_table.Find(word), FinishesSetUp) : _table.AnyStartsWith(word, FinishesSetUp);

        /// <summary>Carries out what there is of a command that only draws, if it is right so far.</summary>
        internal void Preview()
        {
            int row = _arguments.Begin(true);
            if (_table.Is(row, Drawing) && (!_table.Is(row, Bare) || _arguments.End()))
            {
                _table.Handlers[row]();
            }
        }

        /// <summary>Another command starts, so this one has ended. One that controls the board may have been cut short.</summary>
        internal void Abandon()
        {
            int row = _arguments.Begin(false);
            if (_table.Is(row, Control | Quiet) && !_table.Is(row, Echo))
            {
                _arguments.Refuse(_unended);
            }
            else
            {
                Execute();
            }
        }

        /// <returns>False if the line is one of our own replies, which must not get a reply in turn.</returns>
        internal bool RefuseLong()
        {
            bool refuses = !_table.Is(_arguments.Begin(false), Echo);
            if (refuses)
            {
                _arguments.RefuseLong();
            }

            return refuses;
        }

        private void Begin()
        {
            _context.Display.Text.PlaceCursor();
            _context.Display.Frames.Begin();
            _replies.NoteBegin();
        }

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

        private void AnswerPoll()
        {
            int count = _context.CountPoll();
            if (_replies.Begin(_poll.Length + 12))
            {
                _replies.Add(_poll);
                _replies.AddNumber(count);
                _replies.EndLine();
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

        private void ChangeSetting()
        {
            string name = _line.ReadString();
            string value = _line.ReadString();
            if (_arguments.End())
            {
                _control.Set(name, value);
            }
        }

        private void SaveSplash()
        {
            int start = _line.At;
            bool off = _line.SkipSpaces() && _line.ReadWord(_line.At) == _off;
            _line.At = off ? _line.At : start;
            if (_arguments.End())
            {
                _control.SaveSplash(off);
            }
        }
    }
}
