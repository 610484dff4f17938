using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>One thread, one loop: read what has arrived, parse it, paint a slice, do what is due. It allocates nothing.</summary>
    internal sealed class MainLoop
    {
        /// <summary>Set when BOOT has been held for long enough.</summary>
        internal bool DefaultsRequested;

        /// <summary>Shorter than the platform's tick, so that the chores are done after every sleep.</summary>
        private const int ChoresUs = 8_000;

        /// <summary>A shorter wait for the module is spun out, since a sleep may take 10 ms.</summary>
        private const int ShortestSleepUs = 2_500;

        private const int SilenceUs = 1_000_000;
        private const int BootHoldUs = 3_000_000;

        /// <summary>A new speed waits for such a pause, so that the rest of a script still arrives at the old one.</summary>
        private const int LineSwitchPauseUs = 200_000;

        private readonly byte[] _overflowReply = Utf8.Bytes("@err input overflow: bytes were lost; use flow control or a lower baud rate\r\n");
        private readonly IBoard _board;
        private readonly Clock _clock;
        private readonly Session _session;
        private readonly HostLink _host;
        private readonly ReplyQueue _replies;
        private long _heardAt;
        private bool _heard;
        private bool _silent = true;
        private bool _painting = true;
        private long _choresAt;

        /// <summary>When BOOT went down; 0 if it is up; -1 until it is first seen up, so that one press acts once.</summary>
        private long _bootDownAt = -1;

        internal MainLoop(IBoard board, Session session)
        {
            _board = board;
            _clock = board.Clock;
            _session = session;
            _host = session.Host;
            _replies = session.Replies;
        }

        /// <summary>Whether all that was received is on the glass and answered, and no time-out can still change that.</summary>
        internal bool IsSettled
        {
            get
            {
                Display display = _session.Display;
                return !_painting && !_heard && !display.Painter.HasNews && !display.Frames.IsHeld && !display.Idle.MayWake
                    && !_session.Test.Running && !_session.Input.IsHoldingText && _replies.IsEmpty;
            }
        }

        internal void Step()
        {
            long now = _clock.Now();
            int waiting = _host.Poll();
            if (waiting > 0)
            {
                _session.Receive(waiting);
                _heardAt = now;
                _heard = true;
                _silent = false;
            }

            if (now >= _choresAt)
            {
                DoChores(now);
            }

            Display display = _session.Display;
            bool wasPainting = _painting;
            Paint(display, now);
            if (_replies.Start != _replies.End)
            {
                _host.Send(_replies);
            }

            // A sleep may end early, so it is only ever a rest, and never a wait.
            if (waiting == 0 && (_painting ? display.Driver.ReadyAt - now > ShortestSleepUs : !wasPainting))
            {
                _board.Sleep();
            }
        }

        private void Paint(Display display, long now)
        {
            if (_session.Test.Running)
            {
                _painting = true;
                _session.Test.Step();
                return;
            }

            bool hasReplies = _replies.Start != _replies.End;
            if (hasReplies && !_painting)
            {
                _replies.NoteFrameTaken(display.Frames.IsHeld);
            }

            _painting = display.Painter.Paint(now);
            if (hasReplies && !_painting)
            {
                _replies.NoteFrameShown();
            }
        }

        private void DoChores(long now)
        {
            _choresAt = now + ChoresUs;
            long quietUs = now - _heardAt;
            if (!_silent && quietUs >= SilenceUs)
            {
                _silent = _heard = true;
                _session.Input.Silence();
            }

            _session.Display.Tick(now, _heard, quietUs);
            _heard = false;
            if (_replies.Gaps != 0)
            {
                _session.SendLateReply();
            }

            if (_host.JustOverflowed)
            {
                _host.JustOverflowed = false;
                if (_session.Input.TakesCommands)
                {
                    _replies.Send(_overflowReply);
                }
            }

            if (_host.SwitchPending && quietUs >= LineSwitchPauseUs && _replies.IsEmpty)
            {
                _host.SwitchLine(now);
            }

            WatchBootButton(now);
        }

        private void WatchBootButton(long now)
        {
            if (!_board.BootPressed)
            {
                _bootDownAt = 0;
            }
            else if (_bootDownAt == 0)
            {
                _bootDownAt = now;
            }
            else if (_bootDownAt > 0 && now - _bootDownAt >= BootHoldUs)
            {
                DefaultsRequested = true;
            }
        }
    }
}
