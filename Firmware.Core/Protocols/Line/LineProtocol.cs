namespace VfdFirmware.Core
{
    /// <summary>
    /// The line protocol, and without commands the text protocol. Each byte passes the decoder, the ANSI
    /// filter and the grapheme rules, and ends in the text area or in a command. <see cref="PlainText"/> and
    /// line ends go straight there whenever those three have nothing under way.
    /// </summary>
    internal sealed class LineProtocol : Protocol, ITextSink
    {
        private readonly ProtocolContext _context;
        private readonly TextDecoder _decoder;
        private readonly AnsiFilter _ansi = new();
        private readonly Graphemes _graphemes = new();
        private readonly CommandLine _command = new();
        private readonly Commands _commands;
        private Mode _mode;
        private bool _plain = true;
        private bool _afterCarriageReturn;
        private bool _afterEcho;
        private bool _leaving;

        internal LineProtocol(ProtocolContext context, IControl control)
        {
            _context = context;
            _decoder = new TextDecoder(this);
            _commands = new Commands(context, _command, control);
        }

        private enum Mode
        {
            LineStart,
            Text,
            Command,
            AfterAtSign,

            /// <summary>The rest of a command that was too long.</summary>
            Discard,
        }

        /// <summary>Whether a line that starts with '@' is a command.</summary>
        internal bool TakesCommands { get; private set; }

        /// <summary>Whether <see cref="Feed"/> stopped at a byte that belongs to the next protocol.</summary>
        internal bool HasHandedOver { get; private set; }

        /// <summary>Whether the last byte was an '@' that may yet start a command.</summary>
        internal bool IsAfterAtSign => _mode == Mode.AfterAtSign;

        internal override bool IsHoldingText => _decoder.IsHolding;

        public void Accept(int codePoint, int size)
        {
            AnsiFilter.Verdict verdict = _ansi.Push(codePoint);
            if (verdict == AnsiFilter.Verdict.Text && (codePoint == '\n' || codePoint == '\r'))
            {
                _graphemes.Classify(codePoint);
                EndLine(codePoint);
                return;
            }

            _afterCarriageReturn = false;
            if (_mode == Mode.Command && (_command.Size += size) > CommandLine.MostBytes)
            {
                _mode = Mode.Discard;
                _afterEcho = _commands.RefuseLong();
            }

            if (verdict == AnsiFilter.Verdict.Sequence)
            {
                AcceptSequence(codePoint);
            }
            else if (verdict == AnsiFilter.Verdict.Text)
            {
                AcceptCharacter(codePoint, _graphemes.Classify(codePoint), size);
            }
        }

        internal void AllowCommands(bool allowed) => TakesCommands = allowed;

        /// <summary>Whether another protocol is to take over at the first line that does not start with "@s", as @set, @save, @sync and @status do.</summary>
        internal void PlanHandover(bool leaving)
        {
            _leaving = leaving;
            HasHandedOver = false;
        }

        internal override void Start()
        {
            _mode = Mode.Discard;
            Silence();
            _mode = Mode.LineStart;
            _afterCarriageReturn = _afterEcho = false;
            _context.Display.Reset();
        }

        internal override int Feed(byte[] bytes, int from, int to)
        {
            Effort = 0;
            while (from < to && Effort < MostEffort)
            {
                int b = bytes[from];
                if (_leaving && EndsSettingsCommands(b))
                {
                    HasHandedOver = true;
                    break;
                }

                if (_plain)
                {
                    if (b == '\n' || b == '\r')
                    {
                        from++;
                        EndLine(b);
                        continue;
                    }

                    if ((_mode == Mode.LineStart || _mode == Mode.AfterAtSign) && PlainText.StartsCell(b) && !Route(b))
                    {
                        from++;
                        continue;
                    }

                    int next = b < ' ' || b == 0x7F ? from
                        : _mode == Mode.Command ? _command.Append(bytes, from, to)
                        : _mode == Mode.Text ? _context.Display.Text.Write(bytes, from, to)
                        : _mode == Mode.Discard && b <= '~' ? from + 1
                        : from;
                    if (next > from)
                    {
                        from = next;
                        continue;
                    }
                }

                from++;
                Effort += 50;
                _decoder.Push(b);
                _plain = _decoder.IsPlain && _ansi.IsIdle && _graphemes.IsIdle;
            }

            // There is no display while the module is being changed.
            if (_context.Display != null && _context.Display.Screen.Cursor != Drivers.CursorStyle.Off)
            {
                _context.Display.Text.PlaceCursor();
            }

            return from;
        }

        internal override void Silence()
        {
            // A half-typed command stays: a person at a terminal may take their time.
            _decoder.Flush();
            _ansi.Reset();
            _afterEcho = false;
            _plain = _graphemes.IsIdle;
            _context.Display.Text.PlaceCursor();
        }

        private bool EndsSettingsCommands(int b) => _decoder.IsPlain
            && (_mode == Mode.AfterAtSign ? (b | 0x20) != 's' : _mode <= Mode.Text && b != '@' && !(b == '\n' && _afterCarriageReturn));

        /// <summary>Decides from a line's first one or two characters whether it is text or a command.</summary>
        /// <returns>Whether the character is part of that text or command.</returns>
        private bool Route(int c)
        {
            _afterCarriageReturn = false;
            if (_mode == Mode.AfterAtSign)
            {
                _mode = c == '@' ? Mode.Text : Mode.Command;
                return true;
            }

            if (c == '@' && TakesCommands)
            {
                _mode = Mode.AfterAtSign;
                _command.Clear();
                return false;
            }

            _mode = Mode.Text;
            return true;
        }

        private void AcceptCharacter(int codePoint, int cell, int size)
        {
            if (cell == Graphemes.Invisible && codePoint != '\t')
            {
                AcceptControl(codePoint);
                return;
            }

            if (_mode == Mode.LineStart || _mode == Mode.AfterAtSign)
            {
                if (!Route(codePoint))
                {
                    return;
                }

                _command.Size += size;
            }

            TextArea text = _context.Display.Text;
            if (_mode == Mode.Text)
            {
                if (codePoint == '\t')
                {
                    text.Tab();
                }
                else if (cell == Graphemes.Mark)
                {
                    text.AddMark(codePoint);
                }
                else
                {
                    text.Write((char)cell);
                }
            }
            else if (_mode == Mode.Command && cell == Graphemes.Mark)
            {
                _command.AddMark(codePoint);
            }
            else if (_mode == Mode.Command)
            {
                _command.Append(codePoint == '\t' ? ' ' : (char)cell);
            }
        }

        private void AcceptControl(int code)
        {
            if (_mode <= Mode.Text && code == '\f')
            {
                _context.Display.Text.Clear();
                _mode = Mode.LineStart;
            }
            else if (_mode <= Mode.Text && code == '\b')
            {
                _context.Display.Text.BackSpace();
            }
        }

        private void AcceptSequence(int final)
        {
            if (_ansi.Marker == '=' && final == '@')
            {
                // Our own: back to the start of a line, whatever the last sender left unfinished.
                if (_mode == Mode.Text)
                {
                    _context.Display.Text.EndLine();
                }

                _mode = Mode.LineStart;
            }
            else if (_ansi.Marker == 0 && _mode <= Mode.Text)
            {
                _context.Display.Text.Control(final, _ansi.First, _ansi.Second);
            }
        }

        private void EndLine(int c)
        {
            bool isSecondHalf = c == '\n' && _afterCarriageReturn;
            Mode mode = _mode;
            _afterCarriageReturn = c == '\r';
            _mode = Mode.LineStart;
            if (mode == Mode.Command || mode == Mode.AfterAtSign)
            {
                CommandKind kind = _commands.Execute();
                _afterEcho = kind == CommandKind.Echo;

                // A control command may have left work or garbage for the loop.
                Effort += kind == CommandKind.Control ? MostEffort : 200;
            }
            else if (mode == Mode.Text || (mode == Mode.LineStart && !isSecondHalf && !_afterEcho))
            {
                _afterEcho = false;
                Effort += 35;
                _context.Display.Text.EndLine();
            }
        }
    }
}
