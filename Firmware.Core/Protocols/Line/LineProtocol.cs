namespace VfdFirmware.Core
{
    /// <summary>
    /// The line protocol, and without commands the text protocol. Each byte passes the decoder, the ANSI
    /// filter and the grapheme rules, and ends in the text area or in a command. <see cref="PlainText"/> and
    /// line ends go straight there whenever those three have nothing under way.
    /// </summary>
    internal sealed class LineProtocol : Protocol, ITextSink
    {
        /// <summary>Whether a line that starts with '@' is a command.</summary>
        internal bool TakesCommands;

        /// <summary>Whether another protocol takes over at the first line that does not start with "@s", as @set, @save, @sync and @status do.</summary>
        internal bool Leaving;

        private readonly TextDecoder _decoder;
        private readonly AnsiFilter _ansi = new();
        private readonly Graphemes _graphemes = new();
        private readonly CommandLine _command;
        private readonly Commands _commands;
        private Mode _mode;
        private bool _plain = true;
        private bool _afterCarriageReturn;
        private bool _afterEcho;

        internal LineProtocol(Commands commands)
        {
            _decoder = new TextDecoder(this);
            _commands = commands;
            _command = commands.Line;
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

        internal override void Start()
        {
            _mode = Mode.Discard;
            Silence();
            _mode = Mode.LineStart;
            _afterCarriageReturn = _afterEcho = false;
            _commands.Display.Reset();
        }

        internal override int Feed(byte[] bytes, int from, int to)
        {
            while (from < to)
            {
                int b = bytes[from];
                if (Leaving && EndsSettingsCommands(b))
                {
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

                    if ((_mode == Mode.LineStart || _mode == Mode.AfterAtSign) && b >= ' ' && b <= '~' && !Route(b))
                    {
                        from++;
                        continue;
                    }

                    int next = b < ' ' || b == 0x7F ? from
                        : _mode == Mode.Command ? _command.Append(bytes, from, to)
                        : _mode == Mode.Text ? _commands.Display.Text.Write(bytes, from, to)
                        : _mode == Mode.Discard && b <= '~' ? from + 1
                        : from;
                    if (next > from)
                    {
                        from = next;
                        continue;
                    }
                }

                from++;
                _decoder.Push(b);
                _plain = _decoder.IsPlain && _ansi.IsIdle && _graphemes.IsIdle;
            }

            if (_commands.Display.Screen.Cursor != Drivers.CursorStyle.Off)
            {
                _commands.Display.Text.PlaceCursor();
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
            _commands.Display.Text.PlaceCursor();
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

            TextArea text = _commands.Display.Text;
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
                _commands.Display.Text.Clear();
                _mode = Mode.LineStart;
            }
            else if (_mode <= Mode.Text && code == '\b')
            {
                _commands.Display.Text.BackSpace();
            }
        }

        private void AcceptSequence(int final)
        {
            if (_ansi.Marker == '=' && final == '@')
            {
                // Our own: back to the start of a line, whatever the last sender left unfinished.
                if (_mode == Mode.Text)
                {
                    _commands.Display.Text.EndLine();
                }

                _mode = Mode.LineStart;
            }
            else if (_ansi.Marker == 0 && _mode <= Mode.Text)
            {
                _commands.Display.Text.Control(final, _ansi.First, _ansi.Second);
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
                _afterEcho = _commands.Execute();
            }
            else if (mode == Mode.Text || (mode == Mode.LineStart && !isSecondHalf && !_afterEcho))
            {
                _afterEcho = false;
                _commands.Display.Text.EndLine();
            }
        }
    }
}
