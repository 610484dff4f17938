namespace VfdFirmware.Core
{
    /// <summary>A part of every day, as one number: the minutes after midnight at which it starts, and at which it ends.</summary>
    internal static class NightWindow
    {
        internal const int Off = 0;

        private const int DayMinutes = 24 * 60;

        internal static int Of(int start, int end) => (start * DayMinutes) + end;

        internal static int Start(int window) => window / DayMinutes;

        internal static int End(int window) => window % DayMinutes;

        /// <summary>There is no night until the time is set.</summary>
        internal static bool Holds(int window, CivilTime time)
        {
            int sinceStart = ((time.SecondOfDay / 60) - Start(window) + DayMinutes) % DayMinutes;
            return time.IsSet && sinceStart < (End(window) - Start(window) + DayMinutes) % DayMinutes;
        }
    }
}
