using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The <c>line</c> protocol. With its commands switched off, it is also the <c>text</c> protocol.</summary>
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
        private readonly LineSkipper _skipper;
        private readonly CommandLine _command;
        private readonly Commands _commands;

        /// <summary>Whether no character or sequence is under way, so that <see cref="TakePlain"/> may be tried.</summary>
        private bool _isIdle = true;

        /// <summary>CR CR LF ends one line, so an LF takes the count of line ends back to its value after the first CR.</summary>
        private int _lineEndsAtCr;

        private int _quietBytes;

        internal LineProtocol(ProtocolContext context, bool takesCommands)
        {
            _context = context;
            _decoder = new TextDecoder(this);
            _framer = new LineFramer(takesCommands);
            _skipper = new LineSkipper(context, _plainText, takesCommands);
            _command = new CommandLine(_plainText);
            _commands = new Commands(context, _command);
        }

        internal override bool IsHoldingText => _decoder.IsHolding || _framer.Lookahead.Count != 0 || _framer.State == LineState.Command;

        /// <summary>A command that is under way may yet turn out to be a quiet one.</summary>
        internal override int QuietBytes => _quietBytes + (_framer.State is LineState.AtSign or LineState.Command ? _command.Size : 0);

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

            CountCommandBytes(size);
            _framer.TakeControl();
            if (verdict == AnsiFilter.Verdict.Sequence)
            {
                TakeSequence();
            }
        }

        internal void UsePage(char[] page) => _decoder.Page = _plainText.Page = page;

        /// <summary>Whether a byte belongs to the command that has begun, or to the end of the last.</summary>
        internal bool Continues(int b) => !_decoder.IsIdle || _framer.IsInCommand || _framer.JoinsLineEnd(b);

        /// <summary>Whether these packed letters are, or start, the name of a command that runs after <c>@set protocol</c>.</summary>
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
                int next = !_isIdle ? from
                    : bytes[from] == '@' && _framer.State < LineState.Text && _framer.TakesCommands ? TakeCommands(bytes, from, to)
                    : TakePlain(bytes, from, to);
                if (next == from)
                {
                    Effort += 50;
                    _decoder.Push(bytes[next++], mayStartUtf16: !_framer.IsInCommand);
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

        internal override int Skip(byte[] bytes, int from, int to, out int lookedTo)
        {
            lookedTo = from;
            if (!_isIdle || bytes[from] == '@' || _framer.State > LineState.Text || _framer.State == LineState.AfterEcho)
            {
                return from;
            }

            lookedTo = _skipper.FindObstacle(bytes, from, to);
            int cut = _skipper.FindCut(bytes, from, lookedTo, _context.Display.Screen.Height);
            if (cut != from)
            {
                _framer.Enter(LineState.Text);
            }

            return cut;
        }

        /// <summary>The line's first part may be a command that is cut short, and its rest may be a command's end.</summary>
        internal override void NoteLoss()
        {
            Settle();
            StartAfresh();
            _framer.Enter(LineState.Damaged);
            NoteIdle();
        }

        internal override void Silence()
        {
            Settle();

            // A half-typed command stays, since a person at a terminal may take their time. But what it would draw shows.
            if (_framer.State == LineState.Command)
            {
                _commands.Preview();
            }

            _framer.TakeSilence();
            NoteIdle();
            _context.Display.Text.PlaceCursor();
        }

        /// <summary>Ends the character, the sequence or the name that is under way.</summary>
        private void Settle()
        {
            _decoder.Flush();
            _ansi.Cancel();
            if (_framer.State == LineState.Undecided)
            {
                Decide(true);
            }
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
                    : state >= LineState.Dropped && b < 0x7F ? from + 1
                    : from;
                b = from < to ? bytes[from] : 0;
            }
            else if (_framer.State <= LineState.Text && TakeFiller(bytes, from, to) is int next && next != from)
            {
                return next;
            }

            if (b != '\n' && b != '\r')
            {
                return from;
            }

            EndLine(b == '\r');
            return from + 1;
        }

        /// <summary>The same for a run of commands in lower case. One whose line is not whole and plain is only begun.</summary>
        private int TakeCommands(byte[] bytes, int from, int to)
        {
            while (from + 1 < to && bytes[from] == '@' && (uint)(bytes[from + 1] - 'a') < 26 && Effort < MostEffort)
            {
                int end = _command.Start(bytes, from + 1, to);
                int lf = end + 1 < to && bytes[end] == '\r' ? end + 1 : end;
                if (lf == to || bytes[lf] != '\n')
                {
                    _framer.Enter(LineState.Command);
                    return end;
                }

                _framer.Enter(lf == end ? LineState.AfterLf : LineState.Start);
                Effort += 3 * (end - from);
                _quietBytes += lf - end;
                RunCommand();
                from = lf + 1;
            }

            return from;
        }

        /// <summary>The same for what changes nothing in text: NULs, a colour, and line ends when enough are waiting already.</summary>
        private int TakeFiller(byte[] bytes, int from, int to)
        {
            int at = from;
            int b = bytes[at];
            if (b == 0 || b == AnsiFilter.Escape)
            {
                at = b == 0 ? PlainText.SkipNuls(bytes, from, to) : AnsiFilter.SkipColour(bytes, from, to);
                _framer.TakeControl();
            }
            else if (_framer.State is LineState.Start or LineState.AfterLf && _context.Display.Text.HasMostLineEnds)
            {
                at = PlainText.SkipLineEnds(bytes, from, to);
            }

            Effort += 10;
            return at;
        }

        /// <summary>The same at the start of a line, if its first bytes show that it is text.</summary>
        private int StartLine(byte[] bytes, int from, int to)
        {
            int first = from;
            while (bytes[first] == ' ' && first + 1 < to)
            {
                first++;
            }

            int b = bytes[first];
            bool mayBeCommand = _framer.TakesCommands && (b == '@' || b == ' ' || b == '\t');
            if (mayBeCommand || (bytes[from] > '~' && !_plainText.StartsCell(b)))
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
                case LineEnd.Nothing:
                    _quietBytes++;
                    break;
                case LineEnd.AfterCrs:
                    _quietBytes++;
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
            _decoder.Page = _plainText.Page = _context.Page;
            CommandKind kind = _commands.Execute();
            if ((kind & CommandKind.Quiet) != 0)
            {
                _quietBytes += _command.Size + 1;
                _framer.Enter((kind & CommandKind.Echo) != 0 ? LineState.AfterEcho : _framer.State);
            }

            // A control command may have changed the protocol, or allocated, so the loop has its turn.
            Effort += (kind & CommandKind.Control) != 0 ? MostEffort : 120;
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

        /// <summary>Refuses a command as soon as it is too long.</summary>
        private void CountCommandBytes(int size)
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

            CountCommandBytes(size);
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
