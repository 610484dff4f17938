namespace VfdFirmware.Core
{
    /// <summary>
    /// Reads a command's arguments, and refuses the command at the first that is wrong. The messages are
    /// fields, because a string literal allocates a header each time that it is used.
    /// </summary>
    internal sealed class Arguments
    {
        private const int LongestError = 128;
        private const int LongestQuote = 16;
        private const int Refused = -1;

        private readonly string _mustBe = " must be ";
        private readonly string _usage = "; usage: ";
        private readonly string _tooMany = "too many arguments";
        private readonly string _unknown = "unknown command @";
        private readonly string _seeHelp = "; @help lists them, and @@ starts text with @";
        private readonly string _tooLong = "command too long: the limit is " + Utf8.Digits(CommandLine.MostBytes) + " bytes";
        private readonly CommandLine _line;
        private readonly CommandTable _table;
        private readonly ReplyQueue _replies;

        /// <summary>The row of the command being read, for its usage.</summary>
        private int _command;

        private bool _quietly;

        internal Arguments(CommandLine line, CommandTable table, ReplyQueue replies)
        {
            _line = line;
            _table = table;
            _replies = replies;
        }

        /// <summary>Reads the command's name.</summary>
        /// <returns>Its row in the table, or <see cref="CommandTable.Unknown"/>.</returns>
        /// <param name="quietly">Whether a wrong argument is to get no reply, since more may yet come.</param>
        internal int Begin(bool quietly)
        {
            _quietly = quietly;
            return _command = _table.Find(_line.ReadName());
        }

        /// <returns>The number, or a negative one if the command was refused.</returns>
        internal int Number(string name, int min, int max)
        {
            int number = _line.ReadNumber();
            return number >= min && number <= max ? number : RefuseNumber(name, min, max);
        }

        /// <summary>Reads the last argument.</summary>
        /// <param name="name">Its name.</param>
        /// <param name="clamps">Whether a number below 0 or above 100 stands for that end.</param>
        /// <returns>The percentage in units of <see cref="CommandLine.One"/>, or a negative number if the command was refused.</returns>
        internal int Percent(string name, bool clamps)
        {
            const int Full = 100 * CommandLine.One;
            int number = _line.ReadDecimal();
            return number == CommandLine.NoNumber || !(clamps || (uint)number <= Full) ? RefuseNumber(name, 0, 100)
                : _line.At < _line.Length && !End() ? Refused
                : number < 0 ? 0 : number > Full ? Full : number;
        }

        internal int RefuseNumber(string name, int min, int max)
        {
            if (!_quietly && _replies.BeginRefusal(LongestError))
            {
                _replies.Add(name);
                _replies.Add(_mustBe);
                _replies.AddNumber(min);
                _replies.AddByte('.');
                _replies.AddByte('.');
                _replies.AddNumber(max);
                AddUsage();
            }

            return Refused;
        }

        /// <returns>Whether nothing follows; otherwise the command is refused.</returns>
        internal bool End()
        {
            if (_line.At == _line.Length || !_line.SkipSpaces())
            {
                return true;
            }

            Refuse(_tooMany);
            return false;
        }

        internal void Refuse(string cause)
        {
            if (!_quietly && _replies.BeginRefusal(LongestError))
            {
                _replies.Add(cause);
                AddUsage();
            }
        }

        internal void RefuseLong()
        {
            if (_replies.BeginRefusal(LongestError))
            {
                _replies.Add(_tooLong);
                _replies.EndLine();
            }
        }

        internal void RefuseUnknown()
        {
            if (_replies.BeginRefusal(LongestError))
            {
                int length = 0;
                while (length < _line.Length && length < LongestQuote && _line.Text[length] != ' ')
                {
                    length++;
                }

                _replies.Add(_unknown);
                _replies.Add(_line.Text, 0, length);
                _replies.Add(_seeHelp);
                _replies.EndLine();
            }
        }

        private void AddUsage()
        {
            _replies.Add(_usage);
            _table.AddUsage(_command, _replies);
        }
    }
}
