namespace VfdFirmware.Core
{
    /// <summary>
    /// Reads a command's arguments, and refuses the command at the first that is wrong. The messages are
    /// bytes made at start-up, because a string literal allocates each time that it is used.
    /// </summary>
    internal sealed class Arguments
    {
        private const int LongestError = 128;
        private const int LongestQuote = 16;

        private readonly byte[] _mustBe = Utf8.Bytes(" must be ");
        private readonly byte[] _usage = Utf8.Bytes("; usage: ");
        private readonly byte[] _tooMany = Utf8.Bytes("too many arguments");
        private readonly byte[] _unknown = Utf8.Bytes("unknown command @");
        private readonly byte[] _seeHelp = Utf8.Bytes("; @help lists them, and @@ starts text with @");
        private readonly byte[] _tooLong = Utf8.Bytes("command too long: the limit is " + CommandLine.MostBytes.ToString() + " bytes");
        private readonly CommandLine _line;
        private readonly CommandTable _table;
        private readonly ReplyQueue _replies;

        /// <summary>The row of the command being read, for its usage.</summary>
        private int _command;

        internal Arguments(CommandLine line, CommandTable table, ReplyQueue replies)
        {
            _line = line;
            _table = table;
            _replies = replies;
        }

        /// <summary>Reads the command's name.</summary>
        /// <returns>Its row in the table, or <see cref="CommandTable.Unknown"/>.</returns>
        internal int Begin() => _command = _table.Find(_line.ReadWord());

        /// <returns>The number, or a negative one if the command was refused.</returns>
        internal int Number(byte[] name, int min, int max)
        {
            int number = _line.ReadNumber();
            if (number >= min && number <= max)
            {
                return number;
            }

            if (_replies.BeginRefusal(LongestError))
            {
                _replies.Add(name);
                _replies.Add(_mustBe);
                _replies.AddNumber(min);
                _replies.AddByte('.');
                _replies.AddByte('.');
                _replies.AddNumber(max);
                AddUsage();
            }

            return CommandLine.NoNumber;
        }

        /// <returns>Whether nothing follows; otherwise the command is refused.</returns>
        internal bool End()
        {
            if (!_line.SkipSpaces())
            {
                return true;
            }

            Refuse(_tooMany);
            return false;
        }

        internal void Refuse(byte[] cause)
        {
            if (_replies.BeginRefusal(LongestError))
            {
                _replies.Add(cause);
                AddUsage();
            }
        }

        internal void RefuseLong() => _replies.Refuse(_tooLong);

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
