using System;
using System.Collections;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The reply to <c>@status</c>. All but the counters is put into words beforehand, so that asking allocates nothing.</summary>
    internal sealed class StatusReport
    {
        internal const string Version = "1.0.0";

        private const int LongestCounters = 256;
        private const int LongestProblem = 240;

        private readonly byte[] _answers = Utf8.Bytes("@info module-answers yes\r\n");
        private readonly byte[] _silent = Utf8.Bytes("@info module-answers no\r\n");
        private readonly byte[] _timeouts = Utf8.Bytes("@info timeouts ");
        private readonly byte[] _repairs = Utf8.Bytes("@info repairs ");
        private readonly byte[] _overflows = Utf8.Bytes("@info overflows ");
        private readonly byte[] _refused = Utf8.Bytes("@info refused ");
        private readonly byte[] _dropped = Utf8.Bytes("@info dropped-replies ");
        private readonly byte[] _restarts = Utf8.Bytes("@info restarts ");
        private readonly byte[] _uptime = Utf8.Bytes("@info uptime-seconds ");
        private readonly byte[] _lineEnd = Utf8.Bytes("\r\n");
        private int _settingsLength;

        /// <summary>The reply, up to <see cref="Length"/>.</summary>
        internal byte[] Text { get; private set; }

        internal int Length { get; private set; }

        /// <param name="state">The settings and what went wrong so far.</param>
        /// <param name="moduleProblem">Why the module's lines are not driven, or null.</param>
        internal void Prepare(LastingState state, string moduleProblem)
        {
            ArrayList lines = new() { Line("version " + Version), Line("chip " + state.Wanted.Chip.Name) };
            for (Setting setting = 0; setting < Setting.Count; setting++)
            {
                if (state.Wanted.Uses(setting))
                {
                    string later = state.Wanted[setting] != state.Running[setting] ? " (after @save and a restart)" : string.Empty;
                    lines.Add(Line(SettingSyntax.NameOf(setting) + " " + state.Wanted.Format(setting) + later));
                }
            }

            foreach (string problem in state.Store.File.Problems)
            {
                lines.Add(Line("settings-file " + problem));
            }

            if (moduleProblem != null)
            {
                lines.Add(Line("module-not-driven " + moduleProblem));
            }

            if (state.LastError != null)
            {
                lines.Add(Line("last-error " + state.LastError));
            }

            lines.Add(new byte[LongestCounters]);
            Text = Utf8.Concat(lines);
            _settingsLength = Text.Length - LongestCounters;
        }

        internal void Count(ModuleDriver driver, int overflows, int refused, int dropped, int restarts, int uptimeSeconds)
        {
            Length = _settingsLength;
            Add(driver.Answers ? _answers : _silent);
            AddCounter(_timeouts, driver.Timeouts);
            AddCounter(_repairs, driver.Repairs);
            AddCounter(_overflows, overflows);
            AddCounter(_refused, refused);
            AddCounter(_dropped, dropped);
            AddCounter(_restarts, restarts);
            AddCounter(_uptime, uptimeSeconds);
        }

        /// <summary>An exception's message may be of any length, and have several lines.</summary>
        private static byte[] Line(string text)
        {
            text = text.Split('\r', '\n')[0];
            return Utf8.Bytes("@info " + (text.Length > LongestProblem ? text.Substring(0, LongestProblem) : text) + "\r\n");
        }

        private void Add(byte[] bytes)
        {
            Array.Copy(bytes, 0, Text, Length, bytes.Length);
            Length += bytes.Length;
        }

        private void AddCounter(byte[] label, int count)
        {
            // A counter that has run for years starts again from 0 rather than going negative.
            Add(label);
            Length = Utf8.EncodeNumber(count & int.MaxValue, Text, Length);
            Add(_lineEnd);
        }
    }
}
