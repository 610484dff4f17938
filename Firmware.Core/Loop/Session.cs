using System;

namespace VfdFirmware.Core
{
    /// <summary>Everything that one run of the loop works with, built from the settings and rebuilt when they change.</summary>
    internal sealed class Session : IControl, IDisposable
    {
        internal readonly ReplyQueue Replies = new();
        internal readonly SelfTest Test = new();
        internal HostLink Host;
        internal Display Display;
        internal ProtocolSwitch Input;

        private readonly IBoard _board;
        private readonly LastingState _state;
        private readonly StatusReport _status = new();
        private ModuleConnection _module;
        private Commands _commands;

        internal Session(IBoard board, LastingState state)
        {
            _board = board;
            _state = state;
        }

        public string Set(string name, string value)
        {
            Setting setting = SettingSyntax.Find(name);
            string error = setting == Setting.Count ? SettingSyntax.UnknownName() : _state.Wanted.Change(setting, value);
            if (error == null)
            {
                Apply(setting == Setting.Protocol);
            }

            return error;
        }

        public string Save() => _state.Store.Save(_state.Wanted);

        public void RestoreDefaults()
        {
            _state.Wanted = new Settings(_board.Chip);
            Apply(true);
        }

        public void ReportStatus()
        {
            // After @sync or @test, the counters are to say how that went.
            if (Replies.IsHolding)
            {
                Replies.OpenGap(LateReply.Status);
            }
            else
            {
                CountStatus();
                Replies.Send(_status.Text, _status.Length);
            }
        }

        public void StartTest()
        {
            Test.Start(Display);
            Replies.OpenGap(LateReply.Test);
        }

        public void Dispose()
        {
            try
            {
                _module?.Dispose();
            }
            finally
            {
                Host?.Dispose();
            }
        }

        /// <summary>Opens the host's port first, so that nothing is lost while the rest is built.</summary>
        internal void Open()
        {
            Settings running = _state.Running;
            Host = new HostLink(_board, running);
            Host.Apply(running);
            Connect();
            _commands = new Commands(Display, Replies, this);
            Input = new ProtocolSwitch(new LineProtocol(_commands), running.Protocol, Display, Replies);
            StartupScreen.Draw(Display.Screen, running);
            _status.Prepare(_state, _module.Problem);
        }

        /// <summary>Takes all that was waiting, but not what comes meanwhile: a host that never pauses must leave time to paint.</summary>
        internal void Receive(int waiting)
        {
            while (true)
            {
                int count = waiting < HostLink.ChunkBytes ? waiting : HostLink.ChunkBytes;
                Host.Read(count);
                Input.Feed(Host.Chunk, count);
                if ((waiting -= count) == 0)
                {
                    return;
                }

                Host.Poll();
            }
        }

        /// <summary>Words the next late reply, if its turn has come.</summary>
        internal void SendLateReply()
        {
            if (Replies.Due == LateReply.Status)
            {
                CountStatus();
                Replies.FillGap(_status.Text, _status.Length);
            }
            else if (Replies.Due == LateReply.Test && !Test.Running)
            {
                Replies.FillGap(Test.Result, Test.Result.Length);
            }
        }

        private void CountStatus() =>
            _status.Count(Display.Driver, Host.Overflows, _commands.Refused, Replies.Dropped, _state.Restarts, (int)(_board.Clock.Now() / 1_000_000));

        private void Connect()
        {
            _module = new ModuleConnection(_board, _state.Running);
            Display = new Display(_module.Driver);
            Display.Apply(_state.Running);
        }

        private void Apply(bool protocolWasSet)
        {
            Settings running = _state.Running;
            Settings before = running.Copy();
            _state.AdoptSafeChanges();
            bool reconnect = before[Setting.Module] != running[Setting.Module]
                || (running.Bus == BusKind.Serial && (before.ModuleBaud != running.ModuleBaud || before.ModuleParity != running.ModuleParity));
            if (reconnect)
            {
                _module.Dispose();
                Connect();
                _commands.Display = Display;
                if (Test.Running)
                {
                    Test.Restart(Display);
                }
            }

            if (protocolWasSet || (reconnect && Input.IsAboutToSwitch))
            {
                Input.Select(running.Protocol, Display, Replies);
            }

            Host.Apply(running);
            Display.Apply(running);
            _status.Prepare(_state, _module.Problem);
        }
    }
}
