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

        // Lines with their ends. An array for each line would take twice the heap.
        private byte[] _kept = new byte[0];
        private byte[] _splash = new byte[0];

        private int _version = FormatVersion;

        /// <param name="content">The file, or null if there is none.</param>
        /// <param name="chip">The chip whose pins it names.</param>
        internal SettingsFile(byte[] content, Chip chip)
        {
            Settings = new Settings(chip);
            if (content != null)
            {
                Merge(content);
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

        /// <summary>Reads lines, which count over any before them.</summary>
        internal void Merge(byte[] content)
        {
            SettingsReader reader = new(this);
            reader.Read(TextFile.ReadLines(content));
            _version = reader.Version > _version ? reader.Version : _version;
            _splash = Append(_splash, reader.SplashLines);
            _kept = Append(_kept, reader.KeptLines);
        }

        /// <param name="picture">The start-up picture for the next <see cref="Write"/>, or null for none.</param>
        internal void SetSplash(Screen picture) => _splash = picture == null ? new byte[0] : Splash.LinesOf(picture);

        /// <returns>Whether there is one.</returns>
        internal bool DrawSplash(Screen screen)
        {
            for (int from = 0, to = 0; to < _splash.Length; to++)
            {
                if (_splash[to] == '\n')
                {
                    SettingsReader.Split(_splash, from, to, out string name, out string value);
                    Splash.Draw(name, value, screen);
                    from = to + 1;
                }
            }

            return _splash.Length != 0;
        }

        /// <summary>Every setting is written, so that a later change of a default changes nothing for this user.</summary>
        /// <returns>The text in parts, since a small heap has no room for a second copy of the splash.</returns>
        internal byte[][] Write()
        {
            TextBuffer text = new(LikelyBytes);
            text.Add(Heading + "\nversion = ").Add(Utf8.Digits(_version)).Add('\n');
            string equals = " = ";
            for (Setting setting = 0; setting < Setting.Count; setting++)
            {
                SettingRow row = Settings.Table[setting];
                text.Add(row.Name).Add(equals).Add(row.Format(Settings[setting])).Add('\n');
            }

            return new[] { text.ToArray(), _splash, _kept, Utf8.Bytes(EndMarker) };
        }

        private static byte[] Append(byte[] before, ArrayList lines)
        {
            int size = before.Length;
            foreach (byte[] line in lines)
            {
                size += line.Length + 1;
            }

            TextBuffer text = new TextBuffer(size).Add(before);
            foreach (byte[] line in lines)
            {
                text.Add(line).Add('\n');
            }

            return text.Bytes;
        }
    }
}
