namespace VfdFirmware.Core
{
    /// <summary>The commands that reach beyond the picture. Each sends its own refusal.</summary>
    internal interface IControl
    {
        void Set(string name, string value);

        void Save();

        void RestoreDefaults();

        void ReportStatus();

        void StartTest();
    }
}
