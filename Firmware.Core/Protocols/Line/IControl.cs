namespace VfdFirmware.Core
{
    /// <summary>The commands that reach beyond the picture. Each sends its own refusal.</summary>
    internal interface IControl
    {
        void Set(string name, string value);

        void Save();

        /// <param name="off">Whether to go back to the usual start-up screen.</param>
        void SaveSplash(bool off);

        void RestoreDefaults();

        void ReportStatus();

        void StartTest();
    }
}
