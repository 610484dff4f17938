using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Everything that one run of the loop works with, built from the settings and rebuilt when they change.</summary>
    internal sealed partial class Session : IControl, IDisposable
    {
        internal readonly ProtocolContext Context;
        internal readonly SelfTest Test = new();

        private readonly IBoard _board;
        private readonly LastingState _state;
        private readonly HeapWatch _heap;
        private ModuleConnection _module;
        private string _aliveProblem;

        internal Session(IBoard board, LastingState state, HeapWatch heap)
        {
            _board = board;
            _state = state;
            _heap = heap;
            Context = new ProtocolContext(this);
        }

        internal HostLink Host { get; private set; }

        internal ProtocolSwitch Input { get; private set; }

        /// <summary>Null while the module is being changed, which is an errand.</summary>
        internal Display Display => Context.Display;

        /// <summary>Null without <c>pin.alive</c>.</summary>
        internal AlivePin Alive { get; private set; }

        internal ReplyQueue Replies => Context.Replies;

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
            Input = new ProtocolSwitch(Context, running[Setting.Protocol]);
            Plan(Errand.Start);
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

        private void Connect()
        {
            _module = new ModuleConnection(_board, _state);
            _module.Driver.CallDuringLongWork(Host.Watch);
            _module.Driver.EagerReads = HeapWatch.EagerReads;
            Context.Attach(new Display(_module.Driver));
            ConfigureDisplay();
            if (Test.Running)
            {
                Test.Restart(Display);
            }
        }

        private void Disconnect()
        {
            _module.Dispose();
            _module = null;
            Context.Attach(null);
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
            Display.Painter.AsciiOnly = running[Setting.Rom] != 0;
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
                _errand = Errand.Disconnect;
            }
            else
            {
                ConfigureDisplay();
            }
        }
    }
}
