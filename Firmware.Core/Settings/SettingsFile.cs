using System.Collections;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// The text of the settings file: a <c>name = value</c> a line, in any order, with comments from '#' or ';'.
    /// Of two lines for one setting, the later counts. What this release cannot use is kept for the next save.
    /// </summary>
    internal sealed class SettingsFile
    {
        /// <summary>The last line of a saved file, which shows that the write was not cut short.</summary>
        internal const string EndMarker = "# end of settings\n";

        private const string Heading = "# VfdFirmware settings";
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
                Read(TextFile.ReadLines(content));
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
        internal void Merge(byte[] changes) => Read(TextFile.ReadLines(changes));

        /// <param name="picture">The start-up picture for the next <see cref="Write"/>, or null for none.</param>
        internal void SetSplash(Screen picture) => _splash = picture == null ? new ArrayList() : Splash.LinesOf(picture);

        /// <returns>Whether there is one.</returns>
        internal bool DrawSplash(Screen screen)
        {
            foreach (byte[] line in _splash)
            {
                Split(line, out string name, out string value);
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

        /// <summary>Splits a line at its first '=', ':' or space, without its comment, its padding or any quotes.</summary>
        private static void Split(byte[] line, out string name, out string value)
        {
            int first = 0;
            int nameEnd = 0;
            int valueStart = 0;
            int end = 0;
            for (int at = 0, b; at < line.Length && (b = line[at]) != '#' && b != ';';)
            {
                int start = at++;
                if (b <= ' ' || b == '"' || b == '\'')
                {
                    if (first == start)
                    {
                        first = nameEnd = at;
                    }
                }
                else if (b != '=' && b != ':')
                {
                    // The letters, digits, '-' and '.' that follow need no other look.
                    while (at < line.Length && ((b = line[at]) > '=' || (b >= '-' && b <= '9')))
                    {
                        at++;
                    }

                    if (nameEnd == start)
                    {
                        nameEnd = at;
                    }
                    else
                    {
                        valueStart = end == 0 ? start : valueStart;
                        end = at;
                    }
                }
            }

            name = Utf8.Text(line, first, nameEnd).ToLower();
            value = Utf8.Text(line, valueStart, end);
        }

        private void Read(ArrayList lines)
        {
            int[] lineOf = new int[(int)Setting.Count];
            string[] names = new string[lines.Count];
            string[] values = new string[lines.Count];
            for (int i = 0; i < names.Length; i++)
            {
                Split((byte[])lines[i], out string name, out string value);
                names[i] = name;
                values[i] = value;
            }

            // The module comes first wherever it stands, since it decides which buses there are.
            string module = Settings.Table[Setting.Module].Name;
            for (int pass = 0; pass < 2; pass++)
            {
                for (int i = 0; i < names.Length; i++)
                {
                    if ((names[i] == module) != (pass == 0))
                    {
                        continue;
                    }

                    Setting setting = Settings.Table.Find(names[i]);
                    string error = setting == Setting.Count ? ReadOther((byte[])lines[i], i + 1, names[i], values[i]) : Settings.Assign(setting, values[i]);
                    if (error != null)
                    {
                        Skip((byte[])lines[i], i + 1, error);
                    }
                    else if (setting != Setting.Count)
                    {
                        lineOf[(int)setting] = i + 1;
                    }
                }
            }

            // The defaults go together, so taking back the later of two lines must end.
            for (string conflict; (conflict = Settings.FindConflict(out Setting first, out Setting second)) != null;)
            {
                Setting later = lineOf[(int)first] > lineOf[(int)second] ? first : second;
                int number = lineOf[(int)later];
                if (number != 0)
                {
                    Skip((byte[])lines[number - 1], number, conflict);
                }
                else
                {
                    // Both were there before these lines, so at least one is not at its default.
                    later = Settings[first] == Settings.Table.Defaults[(int)first] ? second : first;
                    Report(Settings.Table[later].Name + " has its default again: " + conflict);
                }

                Settings.Restore(later);
                lineOf[(int)later] = 0;
            }
        }

        /// <summary>The version, the splash, a comment, a blank line, or a name that this release does not know.</summary>
        private string ReadOther(byte[] line, int number, string name, string value)
        {
            if (name == "version")
            {
                int version = SettingRow.ParseNumber(value);
                _version = version > _version ? version : _version;
                return version < 1 ? "version must be a number from 1" : null;
            }

            if (Splash.Owns(name))
            {
                _splash.Add(line);
                return null;
            }

            if (name.Length != 0 || value.Length != 0)
            {
                Report("line " + number.ToString() + " kept but not used: no such setting");
            }

            if (!TextFile.IsBlank(line) && !Utf8.Equal(line, Heading) && !Utf8.Equal(line, EndMarker.Trim()))
            {
                _kept.Add(line);
            }

            return null;
        }

        private void Skip(byte[] line, int number, string error)
        {
            Report("line " + number.ToString() + " skipped: " + error);
            _kept.Add(new TextBuffer(line.Length).Add("# skipped: ").Add(line).ToArray());
        }
    }
}
