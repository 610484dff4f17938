using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>One thread, one loop: read what has arrived, parse it, paint a slice, do what is due. It allocates nothing.</summary>
    internal sealed class MainLoop
    {
        /// <summary>Shorter than the platform's tick, so that the chores are done after every sleep.</summary>
        private const int ChoresUs = 8_000;

        /// <summary>A shorter wait for the module is spun out, since a sleep may take 10 ms.</summary>
        private const int ShortestSleepUs = 2_500;

        /// <summary>Less input than this is no part of a stream, so the loop may rest straight after it.</summary>
        private const int BriefBytes = 32;

        /// <summary>The fill level is looked at again after so many bytes.</summary>
        private const int PieceBytes = 128;

        /// <summary>A host that sends more than can be parsed must not freeze the glass.</summary>
        private const int LongestReceiveUs = 200_000;

        /// <summary>With a smaller backlog than this, the parser can spare the time for more slices.</summary>
        private const int CalmBytes = 1024;

        private const int MostExtraSlices = 4;

        private const int SilenceUs = 1_000_000;

        /// <summary>A new speed waits for such a pause, so that the rest of a script still arrives at the old one.</summary>
        private const int LineSwitchPauseUs = 200_000;

        private readonly string _overflowReply = "@err input overflow: bytes were lost; use flow control or a lower baud rate\r\n";
        private readonly IBoard _board;
        private readonly Clock _clock;
        private readonly Session _session;
        private readonly ProtocolContext _context;
        private readonly HostLink _host;
        private readonly HostReader _reader;
        private readonly ProtocolSwitch _input;
        private readonly ReplyQueue _replies;
        private readonly HeapWatch _heap;
        private readonly BootButton _boot;

        // The part of the reader's bytes that is not parsed yet.
        private int _from;
        private int _to;

        private bool _heard;
        private bool _silent = true;
        private bool _painting = true;
        private long _choresAt;
        private int _overflowsReported;

        internal MainLoop(IBoard board, Session session, HeapWatch heap, BootButton boot)
        {
            _board = board;
            _clock = board.Clock;
            _session = session;
            _context = session.Context;
            _host = session.Host;
            _reader = _host.Reader;
            _input = session.Input;
            _replies = session.Replies;
            _heap = heap;
            _boot = boot;
        }

        /// <summary>Whether BOOT has been held for long enough.</summary>
        internal bool DefaultsRequested { get; private set; }

        /// <summary>Whether anything that was read is still to be carried out.</summary>
        internal bool HasInput => _from < _to || _session.HasErrand;

        internal bool IsPainting => _painting;

        /// <summary>Whether all that was received is on the glass and answered, and no time-out can still change that.</summary>
        internal bool IsSettled => !_painting && !_heard && !HasInput && _context.Display.IsSettled
            && !_session.Test.Running && !_input.IsHoldingText && _replies.IsEmpty;

        internal void Step()
        {
            if (_session.HasErrand)
            {
                _session.RunErrand();
                return;
            }

            long now = _clock.Now();
            int waiting = _host.Poll();
            bool hasInput = waiting > 0 || _from < _to;
            if (hasInput)
            {
                // On a slow line, a silence may only show in hindsight.
                if (!_silent && _from == _to && _reader.PauseUs(now) >= SilenceUs)
                {
                    NoteSilence();
                }

                // What a silence has changed goes back before anything is answered.
                _choresAt = _silent ? 0 : _choresAt;
                _heard = true;
                _silent = false;
                if (!Receive(waiting, now))
                {
                    return;
                }
            }

            if (now >= _choresAt)
            {
                DoChores(now);
            }

            bool wasPainting = _painting;
            if (hasInput || wasPainting)
            {
                _host.HoldIfFast();
                _heap.NoteWork();
            }

            Paint(now);
            if (!hasInput || (waiting is > 0 and < BriefBytes && !_painting))
            {
                Rest(now, wasPainting);
            }
            else if (waiting > PieceBytes)
            {
                PaintMore();
            }
        }

        /// <summary>Parses all that was waiting, but not what comes meanwhile: a host that never pauses must leave time to paint.</summary>
        /// <returns>False if a command needs the heap collected before anything else is done.</returns>
        internal bool Receive(int waiting, long now)
        {
            while (true)
            {
                if (_from == _to)
                {
                    _from = 0;
                    _to = _reader.Read(now);
                    waiting -= _to;
                }

                _from = _input.Feed(_reader.Bytes, _from, _to - _from > PieceBytes ? _from + PieceBytes : _to);
                if (_heap.IsDue)
                {
                    return false;
                }

                _host.Poll();
                if (_from == _to && (waiting <= 0 || _clock.Now() - now > LongestReceiveUs))
                {
                    return true;
                }
            }
        }

        private void Paint(long now)
        {
            Display display = _context.Display;
            bool hasReplies = _replies.HasUnsent;
            if (_session.Test.Running)
            {
                _painting = true;
                if (display.Driver.IsReady())
                {
                    _host.Hold();
                    _session.Test.Step();
                    _heap.Demand();
                }
            }
            else if (hasReplies)
            {
                PaintForReplies(display, now);
            }
            else
            {
                _painting = display.Painter.Paint(now);
            }

            if (hasReplies)
            {
                _host.Send(_replies);
            }

            int reads = display.Driver.Bus.TakeReads();
            if (reads != 0)
            {
                _heap.NoteGarbage(reads * HeapWatch.ReadBytes);
            }
        }

        /// <summary>In a stream, a slow board parses for long between two turns. With one slice a turn, a frame would take seconds.</summary>
        private void PaintMore()
        {
            for (int slices = 0; slices < MostExtraSlices && _painting && !_heap.IsDue && _host.Poll() < CalmBytes; slices++)
            {
                _host.HoldIfFast();
                Paint(_clock.Now());
            }
        }

        /// <summary>A reply to <c>@sync</c> waits for the end of the first frame that begins after it.</summary>
        private void PaintForReplies(Display display, long now)
        {
            if (!_painting)
            {
                _replies.NoteFrameTaken(display.Frames.IsHeld);
            }

            _painting = display.Painter.Paint(now);
            if (!_painting)
            {
                _replies.NoteFrameShown();
            }
        }

        /// <summary>A sleep may end early, so it is only ever a rest, and never a wait.</summary>
        private void Rest(long now, bool wasPainting)
        {
            if (_painting)
            {
                long readyAt = _context.Display.Driver.ReadyAt;
                if (readyAt - now > ShortestSleepUs && readyAt - _clock.Now() > ShortestSleepUs)
                {
                    Nap.Take(_board);
                }
            }
            else if (!wasPainting)
            {
                _heap.NoteQuiet(now);
                Nap.Take(_board);
            }
        }

        private void DoChores(long now)
        {
            _choresAt = now + ChoresUs;
            long quietUs = _reader.QuietUs(now);
            if (!_silent && quietUs >= SilenceUs)
            {
                NoteSilence();
            }

            _context.Display.Tick(now, _input.Tick(now, quietUs) | _heard, quietUs, _reader.LagUs);
            _heard = false;
            if (!_replies.IsEmpty)
            {
                _session.SendLateReply();
            }
            else if (_host.SwitchPending && quietUs >= LineSwitchPauseUs)
            {
                _host.SwitchLine(now);
            }

            if (_host.Overflows != _overflowsReported)
            {
                _overflowsReported = _host.Overflows;
                if (_input.TakesCommands)
                {
                    _replies.Send(_overflowReply);
                }
            }

            _session.Alive?.Tick(now);
            DefaultsRequested = _boot.WasHeld(now);

            // The chores and the slice of painting that follows can together take too long.
            _host.Watch();
        }

        private void NoteSilence()
        {
            _silent = _heard = true;
            _input.Silence();
        }
    }
}
