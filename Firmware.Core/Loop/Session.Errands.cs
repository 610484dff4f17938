namespace VfdFirmware.Core
{
    // The commands that reach beyond the picture, and the work that waits for a collection.
    internal sealed partial class Session
    {
        /// <summary>Null until it is asked for, and again after any slow work. A small heap keeps none.</summary>
        private StatusReport _status;

        private Errand _errand;

        // The words of the last @set.
        private string _name;
        private string _value;

        /// <summary>The setting whose values are to be listed, or <see cref="Setting.Count"/> for the settings' names.</summary>
        private Setting _mistyped;

        /// <summary>What a command or the start has left to do. It waits for a collection, since it needs much of the heap.</summary>
        private enum Errand
        {
            None,
            Start,
            ShowStart,
            MakeProtocol,
            Disconnect,
            Connect,
            Set,
            ListChoices,
            RestoreDefaults,
            TakeSplash,
            DropSplash,
            Save,
            WordStatus,
        }

        /// <summary>No more input may be taken until it is run.</summary>
        internal bool HasErrand => _errand != Errand.None;

        public void Set(string name, string value)
        {
            _name = name;
            _value = value;
            Plan(Errand.Set);
        }

        public void Save()
        {
            _state.Store.File.Settings.CopyFrom(_state.Wanted);
            Plan(Errand.Save);
        }

        /// <summary>Settings that were changed but not saved stay so.</summary>
        public void SaveSplash(bool off) => Plan(off ? Errand.DropSplash : Errand.TakeSplash);

        public void RestoreDefaults() => Plan(Errand.RestoreDefaults);

        public void ReportStatus()
        {
            // After @sync or @test, the counters are to say how that went.
            if (Replies.IsHolding)
            {
                Replies.OpenGap(LateReply.Status);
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

        public void ChangeProtocol() => Plan(Errand.MakeProtocol);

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
                    OpenAlivePin();
                    ShowStart();
                    _errand = Errand.MakeProtocol;
                    break;
                case Errand.MakeProtocol:
                    Input.MakeProtocol();
                    break;
                case Errand.Disconnect:
                    Disconnect();
                    _errand = Errand.Connect;
                    break;
                case Errand.Connect:
                    Connect();
                    break;
                case Errand.Set:
                    ChangeSetting();
                    break;
                case Errand.RestoreDefaults:
                    _state.Wanted.RestoreAll();
                    Apply(true);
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
                    _status = new StatusReport(_state, _module.Problem, _aliveProblem);
                    SendStatus();
                    _status = _heap.CanSpare(StatusReport.HeapBytes) ? _status : null;
                    break;
            }
        }

        /// <summary>Words the next late reply, if its turn has come.</summary>
        internal void SendLateReply()
        {
            LateReply due = Replies.Due;
            if (due == LateReply.Status && !HasErrand)
            {
                SendStatus();
            }
            else if (due == LateReply.Test && !Test.Running)
            {
                Replies.FillGap(Test.Result, Test.Result.Length);
            }
        }

        private void ChangeSetting()
        {
            Settings wanted = _state.Wanted;
            Setting setting = wanted.Table.Find(_name.ToLower());
            int parsed = setting == Setting.Count ? SettingRow.Invalid : wanted.Parse(setting, _value);
            _name = _value = null;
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

        /// <summary>Sends it into its gap if it has one. It may have to be worded first.</summary>
        private void SendStatus()
        {
            if (_status == null)
            {
                Plan(Errand.WordStatus);
                return;
            }

            _status.Count(Display.Driver, Host.Overflows, Replies, _state.Restarts, (int)(_board.Clock.Now() / 1_000_000), _heap.FreeBytes);
            if (Replies.Due == LateReply.Status)
            {
                Replies.FillGap(_status.Text, _status.Length);
            }
            else
            {
                Replies.Send(_status.Text, _status.Length);
            }
        }

        private void Plan(Errand errand)
        {
            BeginSlowWork();
            _errand = errand;
        }

        /// <summary>Before what allocates freely, and may keep the loop from the UART for long. That may outdate the status, and needs its room.</summary>
        private void BeginSlowWork()
        {
            _status = null;
            Host.Hold();
            _heap.Demand();
        }

        private void RefuseIf(string error)
        {
            if (error != null)
            {
                byte[] reason = Utf8.Bytes(error);
                Replies.Refuse(reason, reason.Length);
            }
        }
    }
}
