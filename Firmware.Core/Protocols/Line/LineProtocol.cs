namespace VfdFirmware.Core
{
    /// <summary>
    /// The line protocol, and without commands the text protocol. Each byte passes the decoder, the ANSI
    /// filter and the grapheme rules, and ends in the text area or in a command. <see cref="PlainText"/> and
    /// line ends go straight there whenever those three have nothing under way.
    /// </summary>
    internal sealed partial class LineProtocol : Protocol, ITextSink
    {
        private readonly ProtocolContext _context;
        private readonly TextDecoder _decoder;
        private readonly AnsiFilter _ansi = new();
        private readonly Graphemes _graphemes = new();
        private readonly PlainText _plainText = new();
        private readonly CommandLine _command;
        private readonly Commands _commands;

        /// <summary>Whether a line that starts with '@' is a command.</summary>
        private readonly bool _takesCommands;

        private Mode _mode;
        private bool _plain = true;
        private bool _leaving;

        internal LineProtocol(ProtocolContext context, bool takesCommands)
        {
            _context = context;
            _decoder = new TextDecoder(this);
            _command = new CommandLine(_plainText);
            _commands = new Commands(context, _command);
            _takesCommands = takesCommands;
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

        /// <summary>Whether <see cref="Feed"/> stopped at a byte that belongs to the next protocol.</summary>
        internal bool HasHandedOver { get; private set; }

        /// <summary>Whether the last byte was an '@' that may yet start a command.</summary>
        internal bool IsAfterAtSign => _mode == Mode.AfterAtSign;

        internal override bool IsHoldingText => _decoder.IsHolding || _lookahead.Count != 0 || (_mode == Mode.Command && !_afterSilence);

        public void Accept(int codePoint, int size)
        {
            AnsiFilter.Verdict verdict = _ansi.Push(codePoint);
            if (verdict == AnsiFilter.Verdict.Swallowed || !LooksAhead(codePoint, verdict == AnsiFilter.Verdict.Text))
            {
                Take(verdict, codePoint, size);
            }
        }

        internal void UsePage(char[] page)
        {
            _decoder.Page = _plainText.Page = page;
            _isUtf8Line = false;
        }

        /// <summary>Whether another protocol is to take over at the first line that does not start with "@s", as @set, @save, @sync and @status do.</summary>
        internal void PlanHandover(bool leaving) => _leaving = leaving;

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
                int b = bytes[from];
                if (_leaving && EndsSettingsCommands(b))
                {
                    HasHandedOver = true;
                    break;
                }

                int next = from;
                if (_plain && b >= ' ' && b != 0x7F)
                {
                    Mode mode = _mode;
                    next = mode == Mode.LineStart ? StartLine(bytes, from, to)
                        : mode == Mode.Text ? _context.Display.Text.Write(_plainText, bytes, from, to)
                        : mode == Mode.Command ? _command.Append(bytes, from, to)
                        : mode == Mode.Discard && b <= '~' ? from + 1
                        : from;
                }

                if (_plain && next < to && ((b = bytes[next]) == '\n' || b == '\r'))
                {
                    next++;
                    EndLine(b);
                }

                if (next == from)
                {
                    Effort += 50;
                    _decoder.Push(bytes[next++]);
                    NotePlain();
                }

                from = next;
            }

            Display display = _context.Display;
            if (display.Screen.Cursor != Drivers.CursorStyle.Off)
            {
                display.Text.PlaceCursor();
            }

            return from;
        }

        internal override void Silence()
        {
            _decoder.Flush();
            _ansi.Reset();
            if (_lookahead.Count != 0)
            {
                Resolve(true);
            }

            // A half-typed command stays, since a person at a terminal may take their time. But what it would draw shows.
            if (_mode == Mode.Command)
            {
                _commands.Preview();
            }

            _afterEcho = false;
            _afterSilence = _mode != Mode.LineStart;
            NotePlain();
            _context.Display.Text.PlaceCursor();
        }

        private void NotePlain() => _plain = _decoder.IsPlain && _ansi.IsIdle && _graphemes.IsIdle && !_afterSilence && _lookahead.Count == 0;

        /// <summary>The short cut for a line whose first bytes show what it is.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        private int StartLine(byte[] bytes, int from, int to)
        {
            int b = bytes[from];
            if (b == '@' && _takesCommands)
            {
                if (++from == to || _leaving || (uint)(bytes[from] - 'a') >= 26)
                {
                    Route(b);
                    return from;
                }

                _lastEnd = LineEnd.None;
                _mode = Mode.Command;
                return _command.Start(bytes, from, to);
            }

            for (int at = from; b == ' ' && _takesCommands;)
            {
                if (++at == to || (b = bytes[at]) == '@' || b == '\t')
                {
                    return from;
                }
            }

            if (bytes[from] > '~' && !_plainText.StartsCell(b))
            {
                return from;
            }

            _lastEnd = LineEnd.None;
            _mode = Mode.Text;
            return _context.Display.Text.Write(_plainText, bytes, from, to);
        }

        private void Take(AnsiFilter.Verdict verdict, int codePoint, int size)
        {
            if (verdict == AnsiFilter.Verdict.Text && (codePoint == '\n' || codePoint == '\r'))
            {
                _graphemes.Classify(codePoint);
                EndLine(codePoint);
                return;
            }

            _lastEnd = LineEnd.None;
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
            TextArea text = _context.Display.Text;
            if (_ansi.Marker == '=' && final == '@')
            {
                StartAfresh(_ansi.First == 1);
            }
            else if (_ansi.Marker == '=' && final == 'u')
            {
                // Our own: the rest of this line is UTF-8, whatever the charset.
                UsePage(null);
                _isUtf8Line = true;
            }
            else if (_mode <= Mode.Text && _ansi.Marker == AnsiFilter.Short && final == 'c')
            {
                AcceptControl('\f');
            }
            else if (_mode <= Mode.Text && _ansi.Marker <= 0)
            {
                text.Control(_ansi.Marker == 0 ? final : final == '7' ? 's' : final == '8' ? 'u' : 'A', _ansi.First, _ansi.Second);
            }
        }
    }
}
