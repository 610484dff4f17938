using System.Collections;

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

        private readonly ArrayList _problems = new();
        private readonly ArrayList _kept = new();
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

        /// <summary>What the file said, and the defaults for the rest.</summary>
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

        /// <summary>Every setting is written, so that a later change of a default changes nothing for this user.</summary>
        internal byte[] Write(Settings settings)
        {
            ArrayList lines = new() { Utf8.Bytes(Heading + "\nversion = " + _version.ToString() + "\n") };
            for (Setting setting = 0; setting < Setting.Count; setting++)
            {
                lines.Add(Utf8.Bytes(SettingSyntax.NameOf(setting) + " = " + settings.Format(setting) + "\n"));
            }

            foreach (byte[] line in _kept)
            {
                lines.Add(line);
                lines.Add(Utf8.Bytes("\n"));
            }

            lines.Add(Utf8.Bytes(EndMarker));
            return Utf8.Concat(lines);
        }

        /// <summary>Splits a line at its first '=', ':' or space, without its comment, its padding or any quotes.</summary>
        private static void Split(byte[] line, out string name, out string value)
        {
            char[] text = new char[line.Length + 1];
            int length = 0;
            for (; length < line.Length && line[length] != '#' && line[length] != ';'; length++)
            {
                byte b = line[length];
                text[length] = b <= ' ' || b == '"' || b == '\'' ? ' ' : b > '~' ? '?' : (char)b;
            }

            text[length] = ' ';
            string rest = new string(text, 0, length + 1).TrimStart(' ') + " ";
            int end = rest.IndexOfAny(new[] { '=', ':', ' ' });
            name = rest.Substring(0, end);
            value = rest.Substring(end).Trim('=', ':', ' ');
        }

        private void Read(ArrayList lines)
        {
            int[] lineOf = new int[(int)Setting.Count];

            // The module comes first wherever it stands, since it decides which buses there are.
            for (int pass = 0; pass < 2; pass++)
            {
                for (int number = 1; number <= lines.Count; number++)
                {
                    byte[] line = (byte[])lines[number - 1];
                    Split(line, out string name, out string value);
                    if ((name.ToLower() == "module") != (pass == 0))
                    {
                        continue;
                    }

                    Setting setting = SettingSyntax.Find(name);
                    string error = setting == Setting.Count ? ReadOther(line, number, name, value) : Settings.Assign(setting, value);
                    if (error != null)
                    {
                        Skip(line, number, error);
                    }
                    else if (setting != Setting.Count)
                    {
                        lineOf[(int)setting] = number;
                    }
                }
            }

            // The defaults go together, so taking back the later of two lines must end.
            for (string conflict; (conflict = Settings.FindConflict(out Setting first, out Setting second)) != null;)
            {
                Setting later = lineOf[(int)first] > lineOf[(int)second] ? first : second;
                int number = lineOf[(int)later];
                Skip((byte[])lines[number - 1], number, conflict);
                Settings.Restore(later);
                lineOf[(int)later] = 0;
            }
        }

        /// <summary>The version, a comment, a blank line, or a name that this release does not know.</summary>
        private string ReadOther(byte[] line, int number, string name, string value)
        {
            if (name.ToLower() == "version")
            {
                int version = SettingSyntax.ParseNumber(value);
                _version = version > _version ? version : _version;
                return version < 1 ? "version must be a number from 1" : null;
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
            _kept.Add(Utf8.Concat(new ArrayList { Utf8.Bytes("# skipped: "), line }));
        }
    }
}
