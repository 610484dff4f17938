namespace VfdFirmware.Core
{
    /// <summary>What reaches beyond the picture. Each command sends its own refusal.</summary>
    internal interface IControl
    {
        void Set(string name, string value);

        void Save();

        /// <param name="off">Whether to go back to the usual start-up screen.</param>
        void SaveSplash(bool off);

        void RestoreDefaults();

        void ReportStatus();

        void StartTest();

        /// <summary>Comes before work that allocates, and may keep the loop from the UART for long.</summary>
        void BeginSlowWork();

        /// <summary>Comes in the middle of long work that allocates nothing.</summary>
        void WatchHost();
    }
}
