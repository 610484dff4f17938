using System;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Loads and saves the settings file so that a power cut at any step leaves the old settings or the new.
    /// A save writes a backup, then the real file, then deletes the backup. A backup that is found
    /// complete is the newest text, and one that is not never mattered.
    /// </summary>
    internal sealed class SettingsStore
    {
        internal const string FileName = "vfd.conf";
        internal const string BackupName = "vfd.new";

        /// <summary>Settings that were copied to the drive, to be merged into the file.</summary>
        internal const string ChangesName = "vfd.set";

        /// <summary>The stamp of the last flashing whose settings were merged.</summary>
        internal const string StampName = "vfd.id";

        /// <summary>A longer file is read in parts. None that this writes is as long.</summary>
        private const int PartBytes = (2 * SettingsFile.MostKeptBytes) + 2048;

        private readonly IStorage _storage;

        /// <summary>Loads the file, and merges what is waiting. A file that cannot be read gives the defaults, and is left alone.</summary>
        internal SettingsStore(IStorage storage, Settings defaults, string flashedSettings = "")
        {
            _storage = storage;
            File = new SettingsFile(defaults);
            bool hasBackup = false;
            try
            {
                hasBackup = ReadBackup() != null;
                Read(hasBackup ? BackupName : FileName, true);
            }
            catch (Exception e)
            {
                File.MakeReadOnly("flash error: " + e.Message);
            }

            try
            {
                if (hasBackup)
                {
                    RestoreFromBackup();
                }

                if (Read(ChangesName, false) && SaveMerged())
                {
                    _storage.Delete(ChangesName);
                }

                MergeFlashed(flashedSettings);
            }
            catch (Exception e)
            {
                File.Report("flash error: " + e.Message);
            }
        }

        internal SettingsFile File { get; }

        /// <summary>Leaves the flash alone if it already holds the same.</summary>
        /// <returns>Why nothing was saved, or null.</returns>
        internal string Save(Settings settings, TextBuffer splash)
        {
            if (File.WhyReadOnly != null)
            {
                return "not saved, because that would lose what is in " + FileName + ": " + File.WhyReadOnly;
            }

            try
            {
                // A complete backup may be the only whole copy, so it is not overwritten before it is in place.
                RestoreFromBackup();
                byte[] text = File.Format(settings, splash);
                if (!Holds(FileName, text))
                {
                    _storage.Write(BackupName, text);
                    Replace(text);
                }

                File.Update(settings, splash);
                return null;
            }
            catch (Exception e)
            {
                return "could not write the settings: " + e.Message;
            }
        }

        /// <returns>Whether there is such a file.</returns>
        private bool Read(string name, bool isSavedFile)
        {
            byte[] part = _storage.Read(name, 0, PartBytes);
            if (part == null)
            {
                return false;
            }

            SettingsReader reader = new(File, isSavedFile);
            reader.Read(part);
            for (int offset = PartBytes; part.Length == PartBytes; offset += PartBytes)
            {
                part = _storage.Read(name, offset, PartBytes);
                reader.Read(part);
            }

            reader.Finish();
            return true;
        }

        /// <summary>The stamp is stored last, and apart, so that they are applied once whatever comes between.</summary>
        private void MergeFlashed(string flashed)
        {
            int stampEnd = flashed.IndexOf('\n');
            byte[] stamp = stampEnd < 0 ? null : Utf8.Bytes(flashed.Substring(0, stampEnd));
            if (stamp == null || Holds(StampName, stamp))
            {
                return;
            }

            SettingsReader reader = new(File, false);
            reader.Read(Utf8.Bytes(flashed.Substring(stampEnd + 1)));
            reader.Finish();
            if (SaveMerged())
            {
                _storage.Write(StampName, stamp);
            }
        }

        private bool SaveMerged()
        {
            string refusal = Save(File.Settings, File.Splash);
            if (refusal != null)
            {
                File.Report(refusal);
            }

            return refusal == null;
        }

        private bool Holds(string name, byte[] content) =>
            _storage.Read(name, 0, content.Length + 1) is byte[] found && found.Length == content.Length && Utf8.EndsWith(found, content);

        /// <returns>Null unless there is a complete one.</returns>
        private byte[] ReadBackup()
        {
            byte[] backup = _storage.Read(BackupName, 0, PartBytes);
            return backup != null && Utf8.EndsWith(backup, Utf8.Bytes("\n" + SettingsFile.EndMarker + "\n")) ? backup : null;
        }

        private void RestoreFromBackup()
        {
            if (ReadBackup() is byte[] backup)
            {
                Replace(backup);
            }
        }

        private void Replace(byte[] content)
        {
            _storage.Write(FileName, content);
            _storage.Delete(BackupName);
        }
    }
}
