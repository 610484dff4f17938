namespace VfdFirmware.Core
{
    /// <summary>Carries out the commands for the time, the clocks and notices.</summary>
    internal sealed class TimeCommands
    {
        private const int LongestNoticeSeconds = 86_400;
        private const int LongestReply = 48;

        private readonly string _row = "row";
        private readonly string _column = "column";
        private readonly string _seconds = "seconds";
        private readonly string _badTime = "the time must be whole seconds since 1970, as from date +%s";
        private readonly string _badFormat = "the format must be strftime's, such as %H:%M, in up to 64 characters";
        private readonly string _info = "@info time ";
        private readonly string _unset = "@info time unset\r\n";
        private readonly char[] _isoFormat = "%FT%T%:z".ToCharArray();
        private readonly ProtocolContext _context;
        private readonly CommandLine _line;
        private readonly Arguments _arguments;

        internal TimeCommands(ProtocolContext context, CommandLine line, Arguments arguments)
        {
            _context = context;
            _line = line;
            _arguments = arguments;
        }

        internal void SetOrTellTime()
        {
            if (!_line.SkipSpaces())
            {
                TellTime();
                return;
            }

            long seconds = _line.ReadSeconds();
            if (seconds < 0)
            {
                _arguments.Refuse(_badTime);
            }
            else if (_arguments.End())
            {
                _context.Time.Set(seconds);
                _context.Display.ShowTime();
            }
        }

        internal void StartClock(bool isBig)
        {
            Display display = _context.Display;
            int place = isBig ? _arguments.Number(_column, 1, display.Screen.Width) : _arguments.Number(_row, 1, display.Screen.Height);
            int from = _line.StartOfText();
            if (place > 0 && (from == _line.Length || !display.Clocks.Start(isBig, place - 1, _line.Text, from, _line.Length)))
            {
                _arguments.Refuse(_badFormat);
            }
        }

        internal void ShowNotice()
        {
            int seconds = _arguments.Number(_seconds, 0, LongestNoticeSeconds);
            if (seconds >= 0)
            {
                _context.Display.ShowNotice(seconds, _line.Text, _line.StartOfText(), _line.Length);
            }
        }

        private void TellTime()
        {
            WallClock time = _context.Time;
            ReplyQueue replies = _context.Replies;
            time.Update();
            if (!time.Local.IsSet)
            {
                replies.Send(_unset);
            }
            else if (replies.Begin(LongestReply))
            {
                time.Format.Write(_isoFormat, 0, _isoFormat.Length, time.Local);
                replies.Add(_info);
                replies.Add(time.Format.Text, 0, time.Format.Length);
                replies.EndLine();
            }
        }
    }
}
