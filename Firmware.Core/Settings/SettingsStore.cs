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
        private byte[] _unsaved;
        private SaveStep _next;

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

        private enum SaveStep
        {
            PlaceSpare,
            Compare,
            WriteSpare,
            WriteFile,
            DeleteSpare,
        }

        internal SettingsFile File { get; }

        internal bool IsSaving => _unsaved != null;

        /// <summary>Saves what <see cref="SettingsFile.Write"/> gave, and leaves the flash alone if it already holds the same.</summary>
        /// <returns>What went wrong, or null.</returns>
        internal string Save(byte[] content)
        {
            string error = null;
            for (BeginSave(content); IsSaving;)
            {
                error = ContinueSave();
            }

            return error;
        }

        /// <summary>The same in steps, since each call to the file system leaves kilobytes of garbage.</summary>
        internal void BeginSave(byte[] content)
        {
            _unsaved = content;
            _next = SaveStep.PlaceSpare;
        }

        /// <returns>What went wrong, or null.</returns>
        internal string ContinueSave()
        {
            byte[] content = _unsaved;
            _unsaved = null;
            try
            {
                _unsaved = Take(_next++, content) ? content : null;
                return null;
            }
            catch (Exception e)
            {
                return "could not write the settings: " + e.Message;
            }
        }

        /// <returns>Whether another step is to follow.</returns>
        private bool Take(SaveStep step, byte[] content)
        {
            switch (step)
            {
                case SaveStep.PlaceSpare:
                    // A complete spare may be the only whole copy, so it is not overwritten before it is in place.
                    if (ReadSpare() is byte[] spare)
                    {
                        Commit(spare);
                    }

                    return true;
                case SaveStep.Compare:
                    return _storage.Read(FileName) is not byte[] saved || saved.Length != content.Length || !Utf8.EndsWith(saved, content);
                case SaveStep.WriteSpare or SaveStep.WriteFile:
                    _storage.Write(step == SaveStep.WriteSpare ? SpareName : FileName, content);
                    return true;
                default:
                    _storage.Delete(SpareName);
                    return false;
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
