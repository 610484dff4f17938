using System.Collections;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Reads the lines of the settings file: a <c>name = value</c> a line, in any order, with comments from '#' or ';'.
    /// Of two lines for one setting, the later counts.
    /// </summary>
    internal sealed class SettingsReader
    {
        internal readonly ArrayList SplashLines = new();

        /// <summary>Comments, and what could not be used.</summary>
        internal readonly ArrayList KeptLines = new();

        private readonly SettingsFile _file;
        private readonly Settings _settings;

        /// <param name="file">It gets the values and the problems.</param>
        internal SettingsReader(SettingsFile file)
        {
            _file = file;
            _settings = file.Settings;
        }

        /// <summary>The highest that a line gave, or 0.</summary>
        internal int Version { get; private set; }

        /// <summary>Splits a line at its first '=', ':' or space, without its comment, its padding or any quotes.</summary>
        internal static void Split(byte[] line, int from, int to, out string name, out string value)
        {
            int first = from;
            int nameEnd = from;
            int valueStart = 0;
            int end = 0;
            for (int at = from, b; at < to && (b = line[at]) != '#' && b != ';';)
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
                    while (at < to && ((b = line[at]) > '=' || (b >= '-' && b <= '9')))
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

        internal void Read(ArrayList lines)
        {
            int[] lineOf = new int[(int)Setting.Count];
            string[] names = new string[lines.Count];
            string[] values = new string[lines.Count];
            for (int i = 0; i < names.Length; i++)
            {
                byte[] line = (byte[])lines[i];
                Split(line, 0, line.Length, out string name, out string value);
                names[i] = name;
                values[i] = value;
            }

            // The module comes first wherever it stands, since it decides which buses there are.
            string module = _settings.Table[Setting.Module].Name;
            for (int pass = 0; pass < 2; pass++)
            {
                for (int i = 0; i < names.Length; i++)
                {
                    if ((names[i] == module) != (pass == 0))
                    {
                        continue;
                    }

                    Setting setting = _settings.Table.Find(names[i]);
                    string error = setting == Setting.Count ? ReadOther((byte[])lines[i], i + 1, names[i], values[i]) : _settings.Assign(setting, values[i]);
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
            for (string conflict; (conflict = _settings.FindConflict(out Setting first, out Setting second)) != null;)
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
                    later = _settings[first] == _settings.Table.Defaults[(int)first] ? second : first;
                    _file.Report(_settings.Table[later].Name + " has its default again: " + conflict);
                }

                _settings.Restore(later);
                lineOf[(int)later] = 0;
            }
        }

        /// <summary>The version, the splash, a comment, a blank line, or a name that this release does not know.</summary>
        private string ReadOther(byte[] line, int number, string name, string value)
        {
            if (name == "version")
            {
                int version = SettingRow.ParseNumber(value);
                Version = version > Version ? version : Version;
                return version < 1 ? "version must be a number from 1" : null;
            }

            if (Splash.Owns(name))
            {
                SplashLines.Add(line);
                return null;
            }

            if (name.Length != 0 || value.Length != 0)
            {
                _file.Report("line " + Utf8.Digits(number) + " kept but not used: no such setting");
            }

            if (!TextFile.IsBlank(line) && !Utf8.Equal(line, SettingsFile.Heading) && !Utf8.Equal(line, SettingsFile.EndMarker.Trim()))
            {
                KeptLines.Add(line);
            }

            return null;
        }

        private void Skip(byte[] line, int number, string error)
        {
            _file.Report("line " + Utf8.Digits(number) + " skipped: " + error);
            KeptLines.Add(new TextBuffer(line.Length).Add("# skipped: ").Add(line).ToArray());
        }
    }
}
