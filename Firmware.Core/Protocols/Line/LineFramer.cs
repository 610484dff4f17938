namespace VfdFirmware.Core
{
    /// <summary>Where the input stands in a line. The first four are at its start.</summary>
    internal enum LineState
    {
        Start,
        AfterCr,
        AfterLf,
        AfterEcho,
        Text,
        AtSign,
        Command,
        Undecided,
        Dropped,
        Damaged,
    }

    /// <summary>What a CR or an LF means.</summary>
    internal enum LineEnd
    {
        Nothing,
        OfText,
        OfCommand,

        /// <summary>An LF after CRs, which together end one line.</summary>
        AfterCrs,

        /// <summary>A CR under <c>cr return</c>.</summary>
        Return,
    }

    /// <summary>Decides where a line starts and ends, and whether it is a command. It draws nothing and runs nothing.</summary>
    /// <remarks>
    /// <code>
    /// State      '@'        Blank      Other       CR                  LF                  A second of silence
    /// Start      AtSign     Undecided  Text        ends text: AfterCr  ends text: AfterLf
    /// AfterCr    as from Start                     ends text           joins them: Start
    /// AfterLf    as from Start                     joins it: Start     ends text
    /// AfterEcho  as from Start                     ignored             ignored             Start
    /// Text       stays                             as from Start       as from Start       Undecided
    /// AtSign     Text       Command    Command     as from Command     as from Command
    /// Command    stays; Dropped when too long      runs it: AfterCr    runs it: AfterLf    Undecided
    /// Dropped    stays                             AfterCr             AfterLf             Undecided
    /// Damaged    stays: bytes were lost            AfterCr             AfterLf             Start
    /// Undecided  holds an indent, an '@' and a name. A command's name starts that command; anything else goes to the state before.
    /// </code>
    /// A command that was an echo of our own reply leads to AfterEcho. Without commands, every line is text.
    /// </remarks>
    internal sealed class LineFramer
    {
        internal readonly bool TakesCommands;
        internal readonly CommandLookahead Lookahead = new();

        /// <summary>Only this class changes it. It is a field because it is read for every run of bytes.</summary>
        internal LineState State;

        private LineState _beforeUndecided;

        internal LineFramer(bool takesCommands)
        {
            TakesCommands = takesCommands;
        }

        /// <summary>Whether the line is a command, or what is left of one.</summary>
        internal bool IsInCommand => (State == LineState.Undecided ? _beforeUndecided : State) > LineState.Text;

        /// <summary>Whether a byte is the rest of the last line's end.</summary>
        internal bool JoinsLineEnd(int b) => b == '\r'
            ? State is LineState.AfterCr or LineState.AfterLf or LineState.AfterEcho
            : b == '\n' && State is LineState.AfterCr or LineState.AfterEcho;

        /// <summary>Goes on in a state that is known from more than the next character.</summary>
        internal void Enter(LineState state) => State = state;

        /// <summary>Takes a character that shows.</summary>
        /// <returns>The state that it belongs to.</returns>
        internal LineState Take(int c)
        {
            if (State < LineState.Text)
            {
                State = c == '@' && TakesCommands ? LineState.AtSign : LineState.Text;
            }
            else if (State == LineState.AtSign)
            {
                State = c == '@' ? LineState.Text : LineState.Command;
            }

            return State;
        }

        /// <summary>Something that does not show parts the two halves of a line end.</summary>
        internal void TakeControl() => State = State is LineState.AfterCr or LineState.AfterLf ? LineState.Start : State;

        /// <summary>LF, CR, CRLF and LFCR each end one line, and so does CR CR LF, which is CRLF translated twice.</summary>
        internal LineEnd TakeLineEnd(bool isCr, bool crReturns)
        {
            LineState before = State;
            State = isCr ? LineState.AfterCr : LineState.AfterLf;
            switch (before)
            {
                case LineState.AtSign or LineState.Command:
                    return LineEnd.OfCommand;
                case LineState.Dropped or LineState.Damaged:
                    return LineEnd.Nothing;
                case LineState.AfterEcho:
                    State = before;
                    return LineEnd.Nothing;
                case LineState.AfterCr when !isCr:
                case LineState.AfterLf when isCr:
                    State = LineState.Start;
                    return isCr ? LineEnd.Nothing : LineEnd.AfterCrs;
                case var _ when isCr && crReturns:
                    State = before == LineState.AfterCr ? before : LineState.Start;
                    return LineEnd.Return;
                default:
                    return LineEnd.OfText;
            }
        }

        /// <summary>A command may also start after an indent, and in mid-line after a silence, if its name is a known one.</summary>
        /// <returns>Whether the character is held back until that is clear.</returns>
        internal bool Hold(int c)
        {
            if (State < LineState.Text && (c == ' ' || c == '\t'))
            {
                Suspend();
            }

            bool mayStart = c == '@' || Lookahead.Count != 0 || _beforeUndecided < LineState.Text;
            return State == LineState.Undecided && TakesCommands && mayStart && c != '\n' && c != '\r' && Lookahead.Hold(c);
        }

        /// <summary>Ends <see cref="LineState.Undecided"/>. What was held is then to be taken again.</summary>
        internal void Resume() => State = _beforeUndecided;

        internal void TakeSilence()
        {
            if (State is LineState.Text or LineState.Command or LineState.Dropped)
            {
                Suspend();
            }
            else if (State is LineState.AfterEcho or LineState.Damaged)
            {
                State = LineState.Start;
            }
        }

        private void Suspend()
        {
            _beforeUndecided = State;
            State = LineState.Undecided;
        }
    }
}
