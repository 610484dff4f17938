using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The line protocol, and without commands the text protocol.</summary>
    /// <remarks>
    /// A byte passes the decoder and the ANSI filter, and the <see cref="LineFramer"/> says what kind of line it is in. Text goes to the
    /// <see cref="TextArea"/> at once. A command collects in the <see cref="CommandLine"/>, and at its line end <see cref="Commands"/> runs
    /// it: one that draws edits the screen, and any other calls the session's method of that name, through <see cref="IControl"/>.
    /// </remarks>
    internal sealed class LineProtocol : Protocol, ITextSink
    {
        private readonly string _textNotice = "@info protocol text\r\n";
        private readonly AnsiFilter _ansi = new();
        private readonly Graphemes _graphemes = new();
        private readonly PlainText _plainText = new();
        private readonly ProtocolContext _context;
        private readonly TextDecoder _decoder;
        private readonly LineFramer _framer;
        private readonly CommandLine _command;
        private readonly Commands _commands;

        /// <summary>Whether no character or sequence is under way, so that <see cref="TakePlain"/> may be tried.</summary>
        private bool _isIdle = true;

        /// <summary>The text's waiting line ends after the first of some CRs.</summary>
        private int _lineEndsAtCr;

        internal LineProtocol(ProtocolContext context, bool takesCommands)
        {
            _context = context;
            _decoder = new TextDecoder(this);
            _framer = new LineFramer(takesCommands);
            _command = new CommandLine(_plainText);
            _commands = new Commands(context, _command);
        }

        internal override bool IsHoldingText => _decoder.IsHolding || _framer.Lookahead.Count != 0 || _framer.State == LineState.Command;

        /// <summary>Takes a character from the decoder.</summary>
        public void Accept(int codePoint, int size)
        {
            AnsiFilter.Verdict verdict = _ansi.Push(codePoint);
            bool isText = verdict == AnsiFilter.Verdict.Text;
            if (isText && _framer.Hold(codePoint))
            {
                return;
            }

            if (_framer.State == LineState.Undecided && verdict != AnsiFilter.Verdict.Swallowed)
            {
                Decide(isText && CommandLookahead.IsBlank(codePoint));
            }

            if (isText)
            {
                TakeCharacter(codePoint, size);
                return;
            }

            Count(size);
            _framer.TakeControl();
            if (verdict == AnsiFilter.Verdict.Sequence)
            {
                TakeSequence();
            }
        }

        internal void UsePage(char[] page) => _decoder.Page = _plainText.Page = page;

        /// <summary>Whether a byte belongs to the command that has begun, or to the end of the last.</summary>
        internal bool Continues(int b) => !_decoder.IsIdle || _framer.IsInCommand || _framer.JoinsLineEnd(b);

        internal bool MayFinishSetUp(long word, bool isWhole) => _commands.MayFinishSetUp(word, isWhole);

        internal override void Start()
        {
            UsePage(_context.Page);
            _context.Display.Reset();
        }

        internal override int Feed(byte[] bytes, int from, int to)
        {
            Effort = 0;
            while (from < to && Effort < MostEffort)
            {
                int next = _isIdle ? TakePlain(bytes, from, to) : from;
                if (next == from)
                {
                    Effort += 50;
                    _decoder.Push(bytes[next++], !_framer.IsInCommand);
                    NoteIdle();
                }

                from = next;
            }

            Display display = _context.Display;
            if (display.Screen.Cursor != CursorStyle.Off)
            {
                display.Text.PlaceCursor();
            }

            return from;
        }

        internal override void Silence()
        {
            _decoder.Flush();
            _ansi.Cancel();
            if (_framer.State == LineState.Undecided)
            {
                Decide(true);
            }

            // A half-typed command stays, since a person at a terminal may take their time. But what it would draw shows.
            if (_framer.State == LineState.Command)
            {
                _commands.Preview();
            }

            _framer.TakeSilence();
            NoteIdle();
            _context.Display.Text.PlaceCursor();
        }

        private void NoteIdle() => _isIdle = _decoder.IsIdle && _ansi.IsIdle && _graphemes.IsIdle && _framer.State != LineState.Undecided;

        /// <summary>The short cut that most input takes: a run of <see cref="PlainText"/>, and the line end after it.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        private int TakePlain(byte[] bytes, int from, int to)
        {
            int b = bytes[from];
            if (b >= ' ' && b != 0x7F)
            {
                LineState state = _framer.State;
                from = state < LineState.Text ? StartLine(bytes, from, to)
                    : state == LineState.Text ? _context.Display.Text.Write(_plainText, bytes, from, to)
                    : state == LineState.Command ? _command.Append(bytes, from, to)
                    : state == LineState.Dropped && b < 0x7F ? from + 1
                    : from;
                b = from < to ? bytes[from] : 0;
            }

            if (b != '\n' && b != '\r')
            {
                return from;
            }

            EndLine(b == '\r');
            return from + 1;
        }

        /// <summary>The same at the start of a line, if its first bytes show what it is.</summary>
        private int StartLine(byte[] bytes, int from, int to)
        {
            int first = from;
            while (bytes[first] == ' ' && first + 1 < to)
            {
                first++;
            }

            int b = bytes[first];
            if (_framer.TakesCommands && (b == '@' || b == ' ' || b == '\t'))
            {
                if (first != from || b != '@' || from + 1 == to || (uint)(bytes[from + 1] - 'a') >= 26)
                {
                    return from;
                }

                _framer.Enter(LineState.Command);
                return _command.Start(bytes, from + 1, to);
            }

            if (bytes[from] > '~' && !_plainText.StartsCell(b))
            {
                return from;
            }

            _framer.Enter(LineState.Text);
            return _context.Display.Text.Write(_plainText, bytes, from, to);
        }

        private void EndLine(bool isCr)
        {
            bool isFirstCr = isCr && _framer.State != LineState.AfterCr;
            _decoder.Page = _plainText.Page = _context.Page;
            Effort += 35;
            switch (_framer.TakeLineEnd(isCr, _context.CrReturns))
            {
                case LineEnd.OfCommand:
                    RunCommand();
                    break;
                case LineEnd.OfText:
                    _context.Display.Text.EndLine();
                    break;
                case LineEnd.AfterCrs:
                    _context.Display.Text.KeepLineEnds(_lineEndsAtCr);
                    break;
                case LineEnd.Return:
                    _context.Display.Text.CarriageReturn();
                    break;
            }

            if (isFirstCr)
            {
                _lineEndsAtCr = _context.Display.Text.LineEnds;
            }
        }

        private void RunCommand()
        {
            CommandKind kind = _commands.Execute();
            if ((kind & CommandKind.Echo) != 0)
            {
                _framer.Enter(LineState.AfterEcho);
            }

            // A control command may have changed the protocol, or left garbage, so the loop has its turn.
            Effort += (kind & CommandKind.Drawing) != 0 ? 40 : (kind & CommandKind.Control) != 0 ? MostEffort : 115;
        }

        /// <summary>Lets go of what the framer has held back: as a new command, or as more of the line that it was in.</summary>
        private void Decide(bool wordIsWhole)
        {
            CommandLookahead held = _framer.Lookahead;
            _framer.Resume();
            int from = 0;
            if (wordIsWhole && _commands.Has(held.Word))
            {
                if (_framer.State == LineState.Command)
                {
                    _commands.Abandon();
                }

                StartAfresh();
                from = held.AtSignAt;
            }

            Effort += 15 * held.Count;
            for (; from < held.Count; from++)
            {
                TakeCharacter(held.Held[from], 1);
            }

            held.Clear();
        }

        /// <summary>Goes to the start of a line, whatever the last sender left unfinished.</summary>
        private void StartAfresh()
        {
            TextArea text = _context.Display.Text;
            if (_framer.State == LineState.Text && !text.IsAtTop)
            {
                text.EndLine();
            }

            _framer.Enter(LineState.Start);
            UsePage(_context.Page);
        }

        /// <summary>Holds a command to its limit. A long echo of our own reply must not get a reply in turn.</summary>
        private void Count(int size)
        {
            if (_framer.State == LineState.Command && _command.Overruns(size) && _commands.RefuseLong())
            {
                _framer.Enter(LineState.Dropped);
            }
        }

        private void TakeCharacter(int c, int size)
        {
            int cell = _graphemes.Classify(c);
            if (c == '\n' || c == '\r')
            {
                EndLine(c == '\r');
                return;
            }

            bool shows = cell != Graphemes.Invisible || c == '\t';
            if (shows && _framer.Take(c) == LineState.AtSign)
            {
                _command.Clear();
            }

            Count(size);
            if (!shows)
            {
                TakeControl(c);
            }
            else if (_framer.State == LineState.Text)
            {
                _context.Display.Text.Write(c, cell);
            }
            else if (_framer.State == LineState.Command)
            {
                _command.Append(c, cell);
            }
        }

        /// <summary>In a command, a control does nothing. In text, it never starts a new line, where a command could follow.</summary>
        private void TakeControl(int code)
        {
            _framer.TakeControl();
            if (code == '\f' && _framer.State <= LineState.Text)
            {
                _context.Display.Text.Clear();
            }
            else if (code == '\b' && _framer.State <= LineState.Text)
            {
                _context.Display.Text.BackSpace();
            }
        }

        private void TakeSequence()
        {
            int final = _ansi.Final;
            int marker = _ansi.Marker;
            if (marker == '=' && final == '@')
            {
                // Our own: go to the start of a line. With a 1, a command follows, which the text protocol must not show.
                StartAfresh();
                if (_ansi.First == 1 && !_framer.TakesCommands)
                {
                    _framer.Enter(LineState.Dropped);
                    _context.Replies.Send(_textNotice);
                }
            }
            else if (marker == '=' && final == 'u')
            {
                // Our own: the rest of this line is UTF-8, whatever the charset.
                UsePage(null);
            }
            else if (marker == AnsiFilter.Reset)
            {
                TakeControl('\f');
            }
            else if (marker == 0 && _framer.State <= LineState.Text)
            {
                _context.Display.Text.Control(final, _ansi.First, _ansi.Second);
            }
        }
    }
}
