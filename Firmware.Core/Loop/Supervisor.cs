using System;

namespace VfdFirmware.Core
{
    /// <summary>Runs the loop, and starts it afresh after any exception. The ESP32 has no watchdog that would.</summary>
    internal sealed class Supervisor : IDisposable
    {
        /// <summary>After so many starts in a row have failed, the host's port goes back to its defaults.</summary>
        private const int MostFailedStarts = 3;

        private const int PauseTicks = 10;

        private readonly IBoard _board;
        private MainLoop _loop;
        private int _failedStarts;

        internal Supervisor(IBoard board)
        {
            _board = board;
        }

        /// <summary>Null until the first step.</summary>
        internal LastingState State { get; private set; }

        /// <summary>Null while the loop is not running.</summary>
        internal Session Session { get; private set; }

        internal bool IsSettled => _loop != null && _loop.IsSettled;

        public void Dispose()
        {
            _loop = null;
            try
            {
                Session?.Dispose();
            }
            catch (Exception)
            {
                // What would not close fails again when it is opened, and is reported then.
            }

            Session = null;
        }

        /// <summary>One turn of the loop. Never throws.</summary>
        internal void Step()
        {
            try
            {
                if (_loop == null)
                {
                    Start();
                }

                _loop.Step();
                if (_loop.DefaultsRequested)
                {
                    RestoreDefaults();
                }
            }
            catch (Exception e)
            {
                Recover(e);
            }
        }

        private void Start()
        {
            State ??= new LastingState(_board);
            if (++_failedStarts > MostFailedStarts)
            {
                State.RestoreHostDefaults();
            }

            Session = new Session(_board, State);
            Session.Open();
            _loop = new MainLoop(_board, Session);
            _failedStarts = 0;
        }

        private void RestoreDefaults()
        {
            Dispose();
            State.Wanted = new Settings(_board.Chip);
            State.RestoreHostDefaults();
            State.AdoptSafeChanges();
        }

        private void Recover(Exception e)
        {
            // First, since after an out-of-memory error this is what frees the heap.
            Dispose();
            if (State != null)
            {
                State.Restarts++;
                State.LastError = e.Message;
            }

            for (int i = 0; i < PauseTicks; i++)
            {
                _board.Sleep();
            }
        }
    }
}
