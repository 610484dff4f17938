using System;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Loads and saves the settings file so that a power cut at any step leaves the old settings or the new.
    /// A save writes a spare file, then the real one, then deletes the spare. A spare that is found
    /// complete is the newest text, and one that is not never mattered.
    /// </summary>
    internal sealed class SettingsStore
    {
        internal const string FileName = "vfd.conf";
        internal const string SpareName = "vfd.new";

        /// <summary>Settings that <c>vfd flash</c> has left, to be merged into the file. It cannot read the file itself.</summary>
        internal const string ChangesName = "vfd.set";

        private readonly IStorage _storage;

        /// <summary>Loads the file. One that cannot be read gives the defaults and a problem to report.</summary>
        internal SettingsStore(IStorage storage, Chip chip)
        {
            _storage = storage;
            try
            {
                byte[] spare = ReadSpare();
                File = new SettingsFile(spare ?? storage.Read(FileName), chip);
                if (spare != null)
                {
                    Commit(spare);
                }

                TakeChanges();
            }
            catch (Exception e)
            {
                // A file too large for the heap ends here too. If only the commit failed, the spare's settings stand.
                File ??= new SettingsFile(null, chip);
                File.Report("flash error: " + e.Message);
            }
        }

        internal SettingsFile File { get; }

        /// <summary>Saves what <see cref="SettingsFile.Write"/> gave, and leaves the flash alone if it already holds the same.</summary>
        /// <returns>What went wrong, or null.</returns>
        internal string Save(byte[] content)
        {
            try
            {
                // A complete spare may be the only whole copy, so it is not overwritten before it is in place.
                byte[] spare = ReadSpare();
                if (spare != null)
                {
                    Commit(spare);
                }

                byte[] saved = _storage.Read(FileName);
                if (saved == null || saved.Length != content.Length || !Utf8.EndsWith(saved, content))
                {
                    _storage.Write(SpareName, content);
                    Commit(content);
                }

                return null;
            }
            catch (Exception e)
            {
                return "could not write the settings: " + e.Message;
            }
        }

        private void TakeChanges()
        {
            if (_storage.Read(ChangesName) is byte[] changes)
            {
                File.Merge(changes);
                if (Save(File.Write(File.Settings)) is string error)
                {
                    File.Report(error);
                }
                else
                {
                    _storage.Delete(ChangesName);
                }
            }
        }

        private byte[] ReadSpare()
        {
            byte[] spare = _storage.Read(SpareName);
            return spare != null && Utf8.EndsWith(spare, Utf8.Bytes("\n" + SettingsFile.EndMarker)) ? spare : null;
        }

        private void Commit(byte[] content)
        {
            _storage.Write(FileName, content);
            _storage.Delete(SpareName);
        }
    }
}
