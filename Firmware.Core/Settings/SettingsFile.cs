using System.Collections;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>What the settings file holds. What this release cannot use is kept for the next save.</summary>
    internal sealed class SettingsFile
    {
        /// <summary>The last line of a saved file, which shows that the write was not cut short.</summary>
        internal const string EndMarker = "# end of settings\n";

        internal const string Heading = "# VfdFirmware settings";

        private const int FormatVersion = 1;
        private const int MostProblems = 4;
        private const int LikelyBytes = 768;

        private readonly ArrayList _problems = new();
        private readonly ArrayList _kept = new();
        private ArrayList _splash = new();
        private int _version = FormatVersion;

        /// <param name="content">The file, or null if there is none.</param>
        /// <param name="chip">The chip whose pins it names.</param>
        internal SettingsFile(byte[] content, Chip chip)
        {
            Settings = new Settings(chip);
            if (content != null)
            {
                Read(content);
            }
        }

        /// <summary>What the file says, and the defaults for the rest.</summary>
        internal Settings Settings { get; }

        /// <summary>The first few things that were wrong with the file, as strings.</summary>
        internal ArrayList Problems => _problems;

        internal void Report(string problem)
        {
            if (_problems.Count <= MostProblems)
            {
                _problems.Add(_problems.Count < MostProblems ? problem : "more lines were skipped");
            }
        }

        /// <summary>Reads more lines, which count over the file's own.</summary>
        internal void Merge(byte[] changes) => Read(changes);

        /// <param name="picture">The start-up picture for the next <see cref="Write"/>, or null for none.</param>
        internal void SetSplash(Screen picture) => _splash = picture == null ? new ArrayList() : Splash.LinesOf(picture);

        /// <returns>Whether there is one.</returns>
        internal bool DrawSplash(Screen screen)
        {
            foreach (byte[] line in _splash)
            {
                SettingsReader.Split(line, out string name, out string value);
                Splash.Draw(name, value, screen);
            }

            return _splash.Count != 0;
        }

        /// <summary>Every setting is written, so that a later change of a default changes nothing for this user.</summary>
        internal byte[] Write(Settings settings)
        {
            TextBuffer text = new(LikelyBytes + SizeOf(_splash) + SizeOf(_kept));
            text.Add(Heading + "\nversion = ").Add(_version.ToString()).Add('\n');
            string equals = " = ";
            for (Setting setting = 0; setting < Setting.Count; setting++)
            {
                SettingRow row = settings.Table[setting];
                text.Add(row.Name).Add(equals).Add(row.Format(settings[setting])).Add('\n');
            }

            AddLines(text, _splash);
            AddLines(text, _kept);
            return text.Add(EndMarker).ToArray();
        }

        private static int SizeOf(ArrayList lines)
        {
            int size = 0;
            foreach (byte[] line in lines)
            {
                size += line.Length + 1;
            }

            return size;
        }

        private static void AddLines(TextBuffer text, ArrayList lines)
        {
            foreach (byte[] line in lines)
            {
                text.Add(line).Add('\n');
            }
        }

        private void Read(byte[] content)
        {
            SettingsReader reader = new(this);
            reader.Read(TextFile.ReadLines(content));
            _version = reader.Version > _version ? reader.Version : _version;
            foreach (byte[] line in reader.SplashLines)
            {
                _splash.Add(line);
            }

            foreach (byte[] line in reader.KeptLines)
            {
                _kept.Add(line);
            }
        }
    }
}
