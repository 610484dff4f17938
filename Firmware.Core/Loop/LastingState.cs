namespace VfdFirmware.Core
{
    /// <summary>What outlives a restart of the loop.</summary>
    internal sealed class LastingState
    {
        internal LastingState(IBoard board)
        {
            Store = new SettingsStore(board.Storage, board.Chip);
            Store.TakeFlashed(board.FlashedSettings);
            Wanted = new Settings(Store.File.Settings);
            Running = new Settings(Wanted);
        }

        internal SettingsStore Store { get; }

        /// <summary>What the user has asked for, and what <c>@save</c> stores.</summary>
        internal Settings Wanted { get; }

        /// <summary>What is in force. Its wiring is that of power-up.</summary>
        internal Settings Running { get; }

        /// <summary>How often an exception restarted the loop.</summary>
        internal int Restarts { get; private set; }

        internal string LastError { get; private set; }

        /// <summary>Whether no pin but the host's is to be opened until the next power-up.</summary>
        internal bool PinsAreBarred { get; private set; }

        /// <summary>Whether the host's settings were given their defaults, which the usual start-up screen then has to tell.</summary>
        internal bool HostWasReset { get; private set; }

        internal void BarPins() => PinsAreBarred = true;

        internal void NoteRestart(string error)
        {
            Restarts++;
            LastError = error;
        }

        /// <summary>Puts the default port, speed and protocol in force, so that a user who was locked out can get in.</summary>
        internal void RestoreHostDefaults()
        {
            HostWasReset = true;
            for (Setting setting = 0; setting < Setting.Count; setting++)
            {
                if (SettingTable.Holds(Running.Table.OfHost, setting))
                {
                    Running.Restore(setting);
                }
            }
        }

        /// <summary>
        /// Puts in force each wanted setting that leaves every line its role, and goes with the running wiring. Another
        /// family, bus or pin waits for the next power-up.
        /// </summary>
        /// <returns>A bit for each setting that changed.</returns>
        internal long AdoptSafeChanges()
        {
            long wanted = Wanted.Differences(Running);
            long adopted = Adopt(wanted & ~Wanted.Table.WaitForPowerUp);

            // Whether the module is allowed depends on its baud rate, and the reverse.
            const long Module = 1L << (int)Setting.Module;
            if ((wanted & Module) != 0 && Wanted.Module.Family == Running.Module.Family)
            {
                adopted |= Adopt(Module) | Adopt(wanted & ~adopted & (1L << (int)Setting.ModuleBaud));
            }

            return adopted;
        }

        private long Adopt(long settings)
        {
            long adopted = 0;
            for (Setting setting = 0; settings != 0; setting++, settings >>= 1)
            {
                if ((settings & 1) != 0 && Running.Adopt(setting, Wanted))
                {
                    adopted |= 1L << (int)setting;
                }
            }

            return adopted;
        }
    }
}
