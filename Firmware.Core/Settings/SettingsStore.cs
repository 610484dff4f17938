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
        private byte[][] _unsaved;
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
            Word,
            Compare,
            WriteSpare,
            WriteFile,
            DeleteSpare,
        }

        internal SettingsFile File { get; }

        internal bool IsSaving => _next != SaveStep.PlaceSpare;

        /// <summary>Saves <see cref="File"/>, and leaves the flash alone if it already holds the same.</summary>
        /// <returns>What went wrong, or null.</returns>
        internal string Save()
        {
            string error;
            do
            {
                error = TakeSaveStep();
            }
            while (IsSaving);
            return error;
        }

        /// <summary>The same in steps, while <see cref="IsSaving"/>, since each call to the file system leaves kilobytes of garbage.</summary>
        /// <returns>What went wrong, or null.</returns>
        internal string TakeSaveStep()
        {
            try
            {
                switch (_next++)
                {
                    case SaveStep.PlaceSpare:
                        // A complete spare may be the only whole copy, so it is not overwritten before it is in place.
                        if (ReadSpare() is byte[] spare)
                        {
                            Commit(spare);
                        }

                        break;
                    case SaveStep.Word:
                        _unsaved = File.Write();
                        break;
                    case SaveStep.Compare when IsSaved(_storage.Read(FileName)):
                        EndSave();
                        break;
                    case SaveStep.WriteSpare:
                        _storage.Write(SpareName, _unsaved);
                        break;
                    case SaveStep.WriteFile:
                        _storage.Write(FileName, _unsaved);
                        break;
                    case SaveStep.DeleteSpare:
                        EndSave();
                        _storage.Delete(SpareName);
                        break;
                }

                return null;
            }
            catch (Exception e)
            {
                EndSave();
                return "could not write the settings: " + e.Message;
            }
        }

        /// <summary>Drops what is left of a save. The flash is then as after a power cut.</summary>
        internal void EndSave()
        {
            _unsaved = null;
            _next = SaveStep.PlaceSpare;
        }

        private bool IsSaved(byte[] file)
        {
            int at = 0;
            foreach (byte[] part in _unsaved)
            {
                if (file == null || !Utf8.HasAt(file, at, part))
                {
                    return false;
                }

                at += part.Length;
            }

            return at == file.Length;
        }

        private void TakeChanges()
        {
            if (_storage.Read(ChangesName) is byte[] changes)
            {
                File.Merge(changes);
                if (Save() is string error)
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
