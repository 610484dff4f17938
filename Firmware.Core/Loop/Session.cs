using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Everything that one run of the loop works with, built from the settings and rebuilt when they change.</summary>
    internal sealed class Session : IControl, IDisposable
    {
        internal readonly ProtocolContext Context;
        internal readonly SelfTest Test = new();

        private readonly IBoard _board;
        private readonly LastingState _state;
        private readonly HeapWatch _heap;
        private ModuleConnection _module;
        private string _aliveProblem;

        /// <summary>Null until it is asked for, and again after any slow work.</summary>
        private StatusReport _status;

        private Errand _errand;

        /// <summary>The setting whose values are to be listed, or <see cref="Setting.Count"/> for the settings' names.</summary>
        private Setting _mistyped;

        internal Session(IBoard board, LastingState state, HeapWatch heap)
        {
            _board = board;
            _state = state;
            _heap = heap;
            Context = new ProtocolContext(this);
        }

        /// <summary>What a command or the start has left to do. It waits for a collection, since it needs much of the heap.</summary>
        private enum Errand
        {
            None,
            Start,
            ShowStart,
            MakeProtocol,
            Connect,
            ListChoices,
            TakeSplash,
            DropSplash,
            Save,
            WordStatus,
        }

        internal HostLink Host { get; private set; }

        internal ProtocolSwitch Input { get; private set; }

        /// <summary>Null while the module is being changed, which is an errand.</summary>
        internal Display Display => Context.Display;

        /// <summary>Null without <c>pin.alive</c>.</summary>
        internal AlivePin Alive { get; private set; }

        internal ReplyQueue Replies => Context.Replies;

        /// <summary>No more input may be taken until it is run.</summary>
        internal bool HasErrand => _errand != Errand.None;

        public void Set(string name, string value)
        {
            BeginSlowWork();
            Settings wanted = _state.Wanted;
            Setting setting = wanted.Table.Find(name.ToLower());
            int parsed = setting == Setting.Count ? SettingRow.Invalid : wanted.Parse(setting, value);
            if (parsed == SettingRow.Invalid)
            {
                _mistyped = setting;
                _errand = Errand.ListChoices;
                return;
            }

            string error = wanted.Change(setting, parsed);
            if (error == null)
            {
                Apply(setting == Setting.Protocol);
            }

            RefuseIf(error);
        }

        public void Save()
        {
            BeginSlowWork();
            _state.Store.File.Settings.CopyFrom(_state.Wanted);
            _errand = Errand.Save;
        }

        /// <summary>Settings that were changed but not saved stay so.</summary>
        public void SaveSplash(bool off)
        {
            BeginSlowWork();
            _errand = off ? Errand.DropSplash : Errand.TakeSplash;
        }

        public void RestoreDefaults()
        {
            BeginSlowWork();
            _state.Wanted.RestoreAll();
            Apply(true);
        }

        public void ReportStatus()
        {
            // After @sync or @test, the counters are to say how that went.
            if (Replies.IsHolding)
            {
                Replies.OpenGap(LateReply.Status);
            }
            else if (_status == null)
            {
                BeginSlowWork();
                _errand = Errand.WordStatus;
            }
            else
            {
                SendStatus();
            }
        }

        public void StartTest()
        {
            BeginSlowWork();
            Test.Start(Display);
            Replies.OpenGap(LateReply.Test);
        }

        public void ChangeProtocol()
        {
            BeginSlowWork();
            _errand = Errand.MakeProtocol;
        }

        public void Dispose()
        {
            _state.Store.EndSave();
            try
            {
                _module?.Dispose();
                Alive?.Dispose();
            }
            finally
            {
                Host?.Dispose();
            }
        }

        /// <summary>Opens the host's port first, so that nothing is lost while the rest is built. The display is left as an errand.</summary>
        internal void Open()
        {
            Settings running = _state.Running;
            int rx = running.IsOnUsb ? _board.Chip.BridgeRx : running[Setting.PinRx];
            int tx = running.IsOnUsb ? _board.Chip.BridgeTx : running[Setting.PinTx];
            Host = new HostLink(_board, _heap, rx, tx, running[Setting.PinCts], running[Setting.Baud], running.Parity);
            ConfigureHost();
            BeginSlowWork();
            Input = new ProtocolSwitch(Context, running[Setting.Protocol]);
            _errand = Errand.Start;
        }

        internal void RunErrand()
        {
            Errand errand = _errand;
            _errand = Errand.None;
            BeginSlowWork();
            switch (errand)
            {
                case Errand.Start:
                    Connect();
                    _errand = Errand.ShowStart;
                    break;
                case Errand.ShowStart:
                    ShowStart();
                    OpenAlivePin();
                    _errand = Errand.MakeProtocol;
                    break;
                case Errand.MakeProtocol:
                    Input.MakeProtocol();
                    break;
                case Errand.Connect:
                    Connect();
                    break;
                case Errand.ListChoices:
                    TextBuffer choices = _mistyped == Setting.Count ? _state.Wanted.Table.Expectation() : _state.Wanted.Expectation(_mistyped);
                    Replies.Refuse(choices.Bytes, choices.Length);
                    break;
                case Errand.TakeSplash or Errand.DropSplash:
                    _state.Store.File.SetSplash(errand == Errand.TakeSplash ? Display.Screen : null);
                    _errand = Errand.Save;
                    break;
                case Errand.Save:
                    RefuseIf(_state.Store.TakeSaveStep());
                    _errand = _state.Store.IsSaving ? Errand.Save : Errand.None;
                    break;
                case Errand.WordStatus:
                    SendStatus();
                    break;
            }
        }

        /// <summary>Words the next late reply, if its turn has come.</summary>
        internal void SendLateReply()
        {
            LateReply due = Replies.Due;
            if (due == LateReply.Status)
            {
                CountStatus();
                Replies.FillGap(_status.Text, _status.Length);
            }
            else if (due == LateReply.Test && !Test.Running)
            {
                Replies.FillGap(Test.Result, Test.Result.Length);
            }
        }

        private void SendStatus()
        {
            CountStatus();
            Replies.Send(_status.Text, _status.Length);
        }

        private void CountStatus()
        {
            if (_status == null)
            {
                WordStatus();
            }

            _status.Count(Display.Driver, Host.Overflows, Replies, _state.Restarts, (int)(_board.Clock.Now() / 1_000_000), _heap.FreeBytes);
        }

        private void WordStatus()
        {
            BeginSlowWork();
            _status = new StatusReport(_state, _module.Problem, _aliveProblem);
        }

        /// <summary>Before what allocates freely, and may keep the loop from the UART for long. That may outdate the status, and needs its room.</summary>
        private void BeginSlowWork()
        {
            _status = null;
            Host.Hold();
            _heap.Demand();
        }

        /// <summary>A pin that cannot be had must not stop the display.</summary>
        private void OpenAlivePin()
        {
            int pin = _state.Running[Setting.PinAlive];
            try
            {
                _aliveProblem = _state.Running.FindDanger(1L << (int)Setting.PinAlive);
                Alive = pin == ModuleBus.NoPin || _aliveProblem != null || _state.PinsAreBarred ? null : new AlivePin(_board.Gpio, pin);
            }
            catch (Exception e)
            {
                _aliveProblem = e.Message;
            }
        }

        private void RefuseIf(string error)
        {
            if (error != null)
            {
                byte[] reason = Utf8.Bytes(error);
                Replies.Refuse(reason, reason.Length);
            }
        }

        private void Connect()
        {
            _module = new ModuleConnection(_board, _state);
            _module.Driver.CallDuringLongWork(Host.Watch);
            Context.Attach(new Display(_module.Driver));
            ConfigureDisplay();
            if (Test.Running)
            {
                Test.Restart(Display);
            }
        }

        private void ShowStart()
        {
            if (_state.HostWasReset || !_state.Store.File.DrawSplash(Display.Screen))
            {
                StartupScreen.Draw(Display.Screen, _state.Running);
            }
        }

        private void ConfigureHost() => Host.Apply(_state.Running.Flow, _state.Running[Setting.Baud], _state.Running.Parity);

        private void ConfigureDisplay()
        {
            Settings running = _state.Running;
            Input.Configure(running[Setting.Charset], running[Setting.Cr] != 0);
            Display.Driver.Busy = (BusyMode)running[Setting.Busy];
            Display.Driver.KeepFlickerless(running[Setting.Flickerless] != 0);
            Display.Painter.Refresh.SetPeriod(running[Setting.Refresh]);
            Display.SetStale(running[Setting.Stale]);
            Display.Idle.SetTimes(running[Setting.IdleDim], running[Setting.IdleOff]);
        }

        private void Apply(bool protocolWasSet)
        {
            long changed = _state.AdoptSafeChanges();
            ConfigureHost();
            if (protocolWasSet)
            {
                Input.Select(_state.Running[Setting.Protocol]);
            }

            if ((changed & ((1L << (int)Setting.Module) | _state.Running.Bus.Needs)) != 0)
            {
                _errand = Errand.Connect;
                _module.Dispose();
                _module = null;
                Context.Attach(null);
            }
            else
            {
                ConfigureDisplay();
            }
        }
    }
}
