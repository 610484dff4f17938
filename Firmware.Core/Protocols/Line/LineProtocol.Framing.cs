namespace VfdFirmware.Core
{
    // Where lines, and so commands, begin and end.
    internal sealed partial class LineProtocol
    {
        private readonly CommandLookahead _lookahead = new();
        private readonly string _textNotice = "@info protocol text\r\n";
        private LineEnd _lastEnd;
        private int _lineEndsAtCr;
        private bool _afterEcho;
        private bool _isUtf8Line;

        /// <summary>Whether the line was silent in the middle of a line, and nothing has come since.</summary>
        private bool _afterSilence;

        /// <summary>What the last character was, if it ended a line and may have a second half.</summary>
        private enum LineEnd
        {
            None,
            Cr,
            Lf,
        }

        private bool EndsSettingsCommands(int b) => _decoder.IsPlain
            && (_mode == Mode.AfterAtSign ? (b | 0x20) != 's' : _mode <= Mode.Text && b != '@' && !(b == '\r' ? _lastEnd != LineEnd.None : b == '\n' && _lastEnd == LineEnd.Cr));

        /// <summary>Decides from a line's first one or two characters whether it is text or a command.</summary>
        /// <returns>Whether the character is part of that text or command.</returns>
        private bool Route(int c)
        {
            _lastEnd = LineEnd.None;
            if (_mode == Mode.AfterAtSign)
            {
                _mode = c == '@' ? Mode.Text : Mode.Command;
                return true;
            }

            if (c == '@' && _takesCommands)
            {
                _mode = Mode.AfterAtSign;
                _command.Clear();
                return false;
            }

            _mode = Mode.Text;
            return true;
        }

        /// <summary>A command may also start after an indent, and in mid-line after a silence, if its name is a known one.</summary>
        /// <returns>Whether the character is held back until that is clear.</returns>
        private bool LooksAhead(int c, bool isText)
        {
            bool afterSilence = _afterSilence;
            _afterSilence = false;
            if (_lookahead.Count == 0)
            {
                bool mayStart = _mode == Mode.LineStart ? c == ' ' || c == '\t' : afterSilence && c == '@' && _mode != Mode.AfterAtSign;
                return mayStart && isText && _takesCommands && _lookahead.Hold(c);
            }

            if (isText && _lookahead.Hold(c))
            {
                return true;
            }

            Resolve(isText && (c == ' ' || c == '\t' || c == '\n' || c == '\r'));
            return false;
        }

        private void Resolve(bool wordIsWhole)
        {
            int from = 0;
            if (wordIsWhole && _commands.Has(_lookahead.Word))
            {
                if (_mode == Mode.Command)
                {
                    _commands.Abandon();
                }

                StartAfresh(false);
                from = _lookahead.NameAt - 1;
            }

            Effort += 15 * _lookahead.Count;
            for (; from < _lookahead.Count; from++)
            {
                Take(AnsiFilter.Verdict.Text, _lookahead.Held[from], 1);
            }

            _lookahead.Clear();
        }

        /// <summary>Goes to the start of a line, whatever the last sender left unfinished.</summary>
        /// <param name="commandFollows">Whether the sender wants no more of this line shown, and to be told, if commands are not taken.</param>
        private void StartAfresh(bool commandFollows)
        {
            if (_mode == Mode.Text)
            {
                _context.Display.Text.EndLine();
            }

            _mode = commandFollows && !_takesCommands ? Mode.Discard : Mode.LineStart;
            UsePage(_context.Page);
            if (_mode == Mode.Discard)
            {
                _context.Replies.Send(_textNotice);
            }
        }

        /// <summary>LF, CR, CRLF and LFCR each end one line, and so does CR CR LF, which is CRLF translated twice.</summary>
        private void EndLine(int c)
        {
            Mode mode = _mode;
            LineEnd last = _lastEnd;
            _mode = Mode.LineStart;
            _lastEnd = c == '\n' ? LineEnd.Lf : LineEnd.Cr;
            if (_isUtf8Line)
            {
                UsePage(_context.Page);
            }

            if (mode == Mode.Command || mode == Mode.AfterAtSign)
            {
                CommandKind kind = _commands.Execute();
                _afterEcho = kind == CommandKind.Echo;
                _lineEndsAtCr = -1;

                // A control command may have left work or garbage for the loop.
                Effort += kind == CommandKind.Drawing ? 75 : kind == CommandKind.Control ? MostEffort : 150;
            }
            else if (mode == Mode.Discard)
            {
                _lineEndsAtCr = -1;
            }
            else
            {
                EndTextLine(c == '\r', last, mode == Mode.Text || !_afterEcho);
            }
        }

        private void EndTextLine(bool isCr, LineEnd last, bool counts)
        {
            TextArea text = _context.Display.Text;
            Effort += 35;
            if (last == (isCr ? LineEnd.Lf : LineEnd.Cr))
            {
                // The second half.
                _lastEnd = LineEnd.None;
                if (!isCr && _lineEndsAtCr >= 0)
                {
                    text.KeepLineEnds(_lineEndsAtCr);
                }
            }
            else if (isCr && _context.CrReturns)
            {
                // It only keeps its LF from counting if a command's CR came just before.
                _lastEnd = last;
                text.CarriageReturn();
            }
            else if (counts)
            {
                _afterEcho = false;
                _lineEndsAtCr = last == LineEnd.Cr && _lineEndsAtCr < 0 ? text.LineEnds : _lineEndsAtCr;
                text.EndLine();
                _lineEndsAtCr = isCr && last != LineEnd.Cr ? text.LineEnds : _lineEndsAtCr;
            }
        }
    }
}
