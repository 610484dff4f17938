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
        private readonly HeapWatch _heap = new();
        private readonly BootButton _boot;
        private MainLoop _loop;
        private int _failedStarts;
        private bool _hasLookedAtBoot;

        internal Supervisor(IBoard board)
        {
            _board = board;
            _boot = new BootButton(board);
        }

        /// <summary>Null until the first step.</summary>
        internal LastingState State { get; private set; }

        /// <summary>Null while the loop is not running.</summary>
        internal Session Session { get; private set; }

        /// <summary>Null while the loop is not running.</summary>
        internal MainLoop Loop => _loop;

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
        /// <returns>
        /// Whether the caller is to collect garbage now, and then call <see cref="NoteCollected"/>. That is left to the entry
        /// point, because the collector can trip over an instance call that the runtime has inlined and is still in.
        /// </returns>
        internal bool Step()
        {
            try
            {
                if (_loop == null)
                {
                    Start();
                    return true;
                }

                _loop.Step();
                if (_loop.DefaultsRequested)
                {
                    RestoreDefaults();
                    return true;
                }

                return _heap.IsDue;
            }
            catch (Exception e)
            {
                Recover(e);
                return true;
            }
        }

        internal void NoteCollected(int freeBytes) => _heap.NoteCollected(freeBytes);

        /// <summary>The settings take a step of their own, so that their garbage is gone before the rest is built.</summary>
        private void Start()
        {
            if (State == null)
            {
                State = new LastingState(_board);
                _boot.Ignore(State.Running.IsOnUsb);
                return;
            }

            if (!_hasLookedAtBoot && IsBootUndecided())
            {
                Nap.Take(_board);
                return;
            }

            _hasLookedAtBoot = true;
            if (++_failedStarts > MostFailedStarts || State.Running.FindDanger(State.Running.Table.OfHost) != null)
            {
                State.RestoreHostDefaults();
            }

            Session = new Session(_board, State, _heap);
            Session.Open();
            _loop = new MainLoop(_board, Session, _heap, _boot);
            _failedStarts = 0;
        }

        /// <summary>While BOOT is down at the start no pin is opened, since the saved ones may be what keeps the owner out.</summary>
        private bool IsBootUndecided()
        {
            if (!_boot.IsDown)
            {
                return false;
            }

            if (!_boot.WasHeld(_board.Clock.Now()))
            {
                return true;
            }

            RestoreDefaults();
            State.BarPins();
            return false;
        }

        private void RestoreDefaults()
        {
            Dispose();
            State.Wanted.RestoreAll();
            State.RestoreHostDefaults();
            State.AdoptSafeChanges();
        }

        private void Recover(Exception e)
        {
            // First, since after an out-of-memory error this is what frees the heap.
            Dispose();
            State?.NoteRestart(e.Message);
            for (int i = 0; i < PauseTicks; i++)
            {
                Nap.Take(_board);
            }
        }
    }
}
