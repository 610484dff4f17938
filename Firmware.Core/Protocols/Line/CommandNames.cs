namespace VfdFirmware.Core
{
    /// <summary>The commands, in the order of <see cref="CommandNames"/>' list: the most frequent first.</summary>
    internal enum CommandKind
    {
        Row,
        At,
        Bar,
        Center,
        Right,
        Begin,
        End,
        Sync,
        Put,
        Glyph,
        Big,
        Marquee,
        Clear,
        Brightness,
        On,
        Off,
        Cursor,
        Get,
        Status,
        Help,
        Set,
        Save,
        Defaults,
        Test,

        /// <summary>One of our own replies, which a Linux port sends back by default.</summary>
        Echo,

        Unknown,
    }

    /// <summary>How each command is spelled and used.</summary>
    internal sealed class CommandNames
    {
        private const string Usages =
            "row R TEXT,at R C [TEXT],bar R C WIDTH PERCENT,center R TEXT,right R TEXT,begin,end,sync [TAG],put R C N,"
            + "glyph N B1 B2 B3 B4 B5 B6 B7,big C TEXT,marquee R TEXT,clear,brightness 0..100,on,off,"
            + "cursor off|block|underline,get,status,help,set NAME VALUE,save,defaults,test";

        private const int EchoWords = 3;

        private readonly long[] _words = new long[(int)CommandKind.Echo + EchoWords];

        /// <summary>Where each command's usage starts in <see cref="Help"/>, and one more for the end.</summary>
        private readonly ushort[] _starts = new ushort[(int)CommandKind.Echo + 1];

        internal CommandNames()
        {
            string[] usages = (Usages + ",ok,err,info").Split(',');
            string help = string.Empty;
            for (int i = 0; i < usages.Length; i++)
            {
                _words[i] = CommandLine.Pack(usages[i].Split(' ')[0]);
                if (i < (int)CommandKind.Echo)
                {
                    help += "@info @" + usages[i] + "\r\n";
                    _starts[i + 1] = (ushort)help.Length;
                }
            }

            Help = Utf8.Bytes(help);
        }

        /// <summary>The whole reply to <c>@help</c>.</summary>
        internal byte[] Help { get; }

        /// <summary>Finds a command by its packed word.</summary>
        internal CommandKind Find(long word)
        {
            long[] words = _words;
            int i = 0;
            while (i < words.Length && words[i] != word)
            {
                i++;
            }

            return i < (int)CommandKind.Echo ? (CommandKind)i : i < words.Length ? CommandKind.Echo : CommandKind.Unknown;
        }

        /// <summary>Adds a command's usage and a line end to a reply.</summary>
        internal void AddUsage(CommandKind command, ReplyQueue replies)
        {
            const int InfoLength = 6;
            replies.Add(Help, _starts[(int)command] + InfoLength, _starts[(int)command + 1]);
        }
    }
}
