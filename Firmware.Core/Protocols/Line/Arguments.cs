namespace VfdFirmware.Core
{
    /// <summary>
    /// Reads a command's arguments, and refuses the command at the first that is wrong. The messages are
    /// bytes made at start-up, because a string literal allocates each time that it is used.
    /// </summary>
    internal sealed class Arguments
    {
        /// <summary>The command being read, for its usage.</summary>
        internal CommandKind Command;

        private const int LongestError = 128;
        private const int LongestQuote = 16;

        private readonly byte[] _error = Utf8.Bytes("@err ");
        private readonly byte[] _mustBe = Utf8.Bytes(" must be ");
        private readonly byte[] _usage = Utf8.Bytes("; usage: ");
        private readonly byte[] _tooMany = Utf8.Bytes("too many arguments");
        private readonly byte[] _unknown = Utf8.Bytes("unknown command @");
        private readonly byte[] _seeHelp = Utf8.Bytes("; @help lists them, and @@ starts text with @");
        private readonly byte[] _tooLong = Utf8.Bytes("command too long: the limit is " + CommandLine.MostBytes.ToString() + " bytes");
        private readonly CommandLine _line;
        private readonly CommandNames _names;
        private readonly ReplyQueue _replies;

        internal Arguments(CommandLine line, CommandNames names, ReplyQueue replies)
        {
            _line = line;
            _names = names;
            _replies = replies;
        }

        /// <summary>The commands that were refused.</summary>
        internal int Refused { get; private set; }

        /// <returns>The number, or a negative one if the command was refused.</returns>
        internal int Number(byte[] name, int min, int max)
        {
            int number = _line.ReadNumber();
            if (number >= min && number <= max)
            {
                return number;
            }

            if (BeginError(LongestError))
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
            if (BeginError(LongestError))
            {
                _replies.Add(cause);
                AddUsage();
            }
        }

        /// <summary>Refuses with a message that was made just now.</summary>
        internal void Refuse(string message) => RefusePlainly(Utf8.Bytes(message));

        internal void RefuseLong() => RefusePlainly(_tooLong);

        internal void RefuseUnknown()
        {
            if (BeginError(LongestError))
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

        private void RefusePlainly(byte[] message)
        {
            if (BeginError(_error.Length + message.Length + 2))
            {
                _replies.Add(message);
                _replies.EndLine();
            }
        }

        private bool BeginError(int size)
        {
            Refused++;
            if (!_replies.Begin(size))
            {
                return false;
            }

            _replies.Add(_error);
            return true;
        }

        private void AddUsage()
        {
            _replies.Add(_usage);
            _names.AddUsage(Command, _replies);
        }
    }
}
