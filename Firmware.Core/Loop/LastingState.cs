namespace VfdFirmware.Core
{
    /// <summary>What outlives a restart of the loop.</summary>
    internal sealed class LastingState
    {
        internal LastingState(IBoard board)
        {
            Store = new SettingsStore(board.Storage, board.Chip);
            Wanted = Store.File.Settings;
            Running = Wanted.Copy();
        }

        internal SettingsStore Store { get; }

        /// <summary>What the user has asked for, and what <c>@save</c> stores.</summary>
        internal Settings Wanted { get; set; }

        /// <summary>What is in force. Its wiring is that of power-up.</summary>
        internal Settings Running { get; }

        /// <summary>How often an exception restarted the loop.</summary>
        internal int Restarts { get; set; }

        internal string LastError { get; set; }

        /// <summary>Puts the default port, speed and protocol in force, so that a user who was locked out can get in.</summary>
        internal void RestoreHostDefaults()
        {
            for (Setting setting = Setting.Protocol; setting <= Setting.Flow; setting++)
            {
                Running.Restore(setting);
            }

            for (Setting setting = Setting.PinRx; setting <= Setting.PinCts; setting++)
            {
                Running.Restore(setting);
            }
        }

        /// <summary>
        /// Puts in force each wanted setting that leaves every line its role. Another family, bus or pin waits for the
        /// next power-up: the module that is connected now could take the new levels for a read, and drive against the board.
        /// </summary>
        internal void AdoptSafeChanges()
        {
            // The module goes last, since whether it is allowed depends on the module's baud rate.
            for (Setting setting = Setting.Busy; setting < Setting.PinD0; setting++)
            {
                Adopt(setting);
            }

            if (Wanted.Module.Family == Running.Module.Family)
            {
                Adopt(Setting.Module);
                Adopt(Setting.ModuleBaud);
            }
        }

        private void Adopt(Setting setting)
        {
            // One that does not go with the running wiring waits too.
            if (Wanted[setting] != Running[setting])
            {
                Running.Change(setting, Wanted.Format(setting));
            }
        }
    }
}
