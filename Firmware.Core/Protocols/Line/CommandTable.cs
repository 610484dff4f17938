using System;

namespace VfdFirmware.Core
{
    internal enum CommandKind
    {
        Plain,

        /// <summary>It may allocate or leave work for the loop, which therefore gets a turn after it.</summary>
        Control,

        /// <summary>One of our own replies, which a Linux port sends back by default.</summary>
        Echo,
    }

    /// <summary>How each command is spelled, used and carried out. Rows are numbered in the order in which they are added.</summary>
    internal sealed class CommandTable
    {
        internal const int Unknown = -1;

        internal readonly Action[] Handlers;

        private const string Info = "@info ";

        private readonly long[] _words;

        /// <summary>Where each command's usage starts in <see cref="Help"/>, and one more for the end.</summary>
        private readonly ushort[] _starts;

        private readonly byte[] _kinds;

        /// <summary>A bit for each row that takes no arguments.</summary>
        private readonly long _bare;

        internal CommandTable(params Row[] rows)
        {
            Handlers = new Action[rows.Length];
            _words = new long[rows.Length];
            _starts = new ushort[rows.Length + 1];
            _kinds = new byte[rows.Length];
            TextBuffer help = new(800);
            for (int i = 0; i < rows.Length; i++)
            {
                Row row = rows[i];
                int space = row.Usage.IndexOf(' ');
                Handlers[i] = row.Handler;
                _words[i] = CommandLine.Pack(space < 0 ? row.Usage : row.Usage.Substring(0, space));
                _kinds[i] = (byte)row.Kind;
                if (row.Kind != CommandKind.Echo)
                {
                    _bare |= space < 0 ? 1L << i : 0;
                    help.Add(Info + "@" + row.Usage + "\r\n");
                }

                _starts[i + 1] = (ushort)help.Length;
            }

            Help = help.ToArray();
        }

        /// <summary>The whole reply to <c>@help</c>.</summary>
        internal byte[] Help { get; }

        /// <summary>Finds a command's row by its packed word.</summary>
        internal int Find(long word)
        {
            long[] words = _words;
            for (int row = 0; row < words.Length; row++)
            {
                if (words[row] == word)
                {
                    return row;
                }
            }

            return Unknown;
        }

        internal CommandKind KindOf(int row) => (CommandKind)_kinds[row];

        internal bool IsBare(int row) => ((_bare >> row) & 1) != 0;

        /// <summary>Adds a command's usage and a line end to a reply.</summary>
        internal void AddUsage(int row, ReplyQueue replies)
        {
            const int InfoLength = 6;
            replies.Add(Help, _starts[row] + InfoLength, _starts[row + 1]);
        }

        internal sealed class Row
        {
            internal readonly string Usage;
            internal readonly Action Handler;
            internal readonly CommandKind Kind;

            internal Row(string usage, Action handler, CommandKind kind = CommandKind.Plain)
            {
                Usage = usage;
                Handler = handler;
                Kind = kind;
            }
        }
    }
}
