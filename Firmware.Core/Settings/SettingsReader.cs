using System;
using System.Collections;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Reads lines into a <see cref="SettingsFile"/>: a <c>name = value</c> a line, in any order, with comments from '#' or ';'.
    /// Of two lines for one setting, the later counts. A line that is refused changes nothing.
    /// </summary>
    internal sealed class SettingsReader
    {
        private const int MostAssignments = 200;

        private readonly SettingsFile _file;
        private readonly bool _isSavedFile;
        private readonly TextFile _text;

        /// <summary>The module's lines come first, since it decides which buses there are.</summary>
        private readonly ArrayList _assignments = new();

        private int _moduleLines;
        private int _lineNumber;

        /// <summary>The limit that the text has gone over, or null.</summary>
        private string _excess;

        /// <param name="file">It gets the values, the other lines and the problems.</param>
        /// <param name="isSavedFile">False for changes to what was saved.</param>
        internal SettingsReader(SettingsFile file, bool isSavedFile)
        {
            _file = file;
            _isSavedFile = isSavedFile;
            _text = new TextFile(ReadLine, SettingsFile.MostKeptBytes);
        }

        /// <summary>Splits a line at its first '=', ':' or space, without its comment, its padding or any quotes.</summary>
        /// <remarks>On bytes, because the string methods would leave half a kilobyte of garbage for each line.</remarks>
        internal static void Split(byte[] line, out string name, out string value)
        {
            int end = EndAt(';', line, EndAt('#', line, line.Length));
            int indent = SkipWhile(true, line, 0, end, 1);
            int start = indent == 0 ? 0 : EndAt('=', line, EndAt(':', line, indent));
            int nameEnd = SkipWhile(false, line, start, end, 1);
            int valueStart = SkipWhile(true, line, nameEnd, end, 1);
            name = Utf8.Text(line, start, nameEnd).ToLower();
            value = Utf8.Text(line, valueStart, SkipWhile(true, line, end - 1, valueStart - 1, -1) + 1);
        }

        /// <summary>Takes the next part of the text.</summary>
        internal void Read(byte[] bytes) => _text.Read(bytes);

        /// <summary>Changes the file's settings by all the lines that go together.</summary>
        internal void Finish()
        {
            _text.End();
            Settings settings = _file.Settings;
            for (SettingsChange change = Collect(null); change.Commit(ref settings, _isSavedFile) is string refusal; change = Collect(null))
            {
                Skip(Blame(change, refusal), refusal);
            }

            _file.Update(settings, _file.Splash);
            if (_excess != null && _isSavedFile)
            {
                _file.MakeReadOnly("more than " + _excess);
            }
            else if (_excess != null)
            {
                _file.Report("changes were cut short at " + _excess);
            }
        }

        private static int EndAt(char sign, byte[] line, int end) => Array.IndexOf(line, (byte)sign, 0, end) is int at and >= 0 ? at : end;

        private static int SkipWhile(bool isSeparator, byte[] line, int at, int end, int step)
        {
            for (; at != end; at += step)
            {
                int b = line[at];
                if ((b <= '=' && b is <= ' ' or '"' or '\'' or '=' or ':') != isSeparator)
                {
                    break;
                }
            }

            return at;
        }

        private void ReadLine(byte[] bytes)
        {
            _lineNumber++;
            Split(bytes, out string name, out string value);
            Setting setting = _file.Settings.Table.Find(name);
            if (setting == Setting.Count)
            {
                ReadOther(bytes, name, value);
            }
            else if (_assignments.Count == MostAssignments)
            {
                _excess ??= Utf8.Digits(MostAssignments) + " lines of settings";
            }
            else
            {
                int index = setting == Setting.Module ? _moduleLines++ : _assignments.Count;
                _assignments.Insert(index, new Assignment { Setting = setting, Value = value, Line = bytes, Number = _lineNumber });
            }
        }

        /// <summary>The version, the splash, a comment, a blank line, or a name that this release does not know.</summary>
        private void ReadOther(byte[] bytes, string name, string value)
        {
            if (name == "version")
            {
                int version = SettingRow.ParseNumber(value);
                _file.NoteVersion(version);
                if (version < 1)
                {
                    Skip(new Assignment { Line = bytes, Number = _lineNumber }, "version must be a number from 1");
                }
            }
            else if (Splash.Accepts(name, value))
            {
                NoteRoom(_file.AddToSplash(bytes));
            }
            else if (Utf8.Text(bytes, 0, bytes.Length).Trim() is not ("" or SettingsFile.Heading or SettingsFile.EndMarker))
            {
                NoteRoom(_file.Keep(bytes));
                if (name.Length != 0 || value.Length != 0)
                {
                    _file.Report("line " + Utf8.Digits(_lineNumber) + " kept but not used: no such setting");
                }
            }
        }

        /// <summary>Makes one change of the lines, and skips those that have no valid value.</summary>
        /// <param name="leftOut">A line to try it without. Nothing is skipped for good then.</param>
        private SettingsChange Collect(Assignment leftOut)
        {
            SettingsChange change = new(_file.Settings);
            foreach (Assignment line in _assignments.ToArray())
            {
                if (line != leftOut && change.Set(line.Setting, line.Value) is string refusal && leftOut == null)
                {
                    Skip(line, refusal);
                }
            }

            return change;
        }

        /// <summary>The last line that names a setting of the refusal, or else the last that brought it about.</summary>
        private Assignment Blame(SettingsChange change, string refusal)
        {
            for (int i = _assignments.Count - 1; i >= 0; i--)
            {
                if (_assignments[i] is Assignment line && (line.Setting == change.First || line.Setting == change.Second))
                {
                    return line;
                }
            }

            int last = _assignments.Count - 1;
            Settings unused = null;
            while (last > 0 && Collect((Assignment)_assignments[last]).Commit(ref unused, _isSavedFile) == refusal)
            {
                last--;
            }

            return (Assignment)_assignments[last];
        }

        private void Skip(Assignment line, string reason)
        {
            _assignments.Remove(line);
            _file.Report("line " + Utf8.Digits(line.Number) + " skipped: " + reason);
            NoteRoom(_file.Keep(new TextBuffer(0).Add("# skipped: ").Add(line.Line).ToArray()));
        }

        private void NoteRoom(bool hadRoom) =>
            _excess ??= hadRoom ? null : Utf8.Digits(SettingsFile.MostKeptBytes) + " bytes of comments and unknown lines";

        private sealed class Assignment
        {
            internal Setting Setting;
            internal string Value;
            internal byte[] Line;
            internal int Number;
        }
    }
}
