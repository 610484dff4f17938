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

        /// <summary>Settings that were copied to the drive, to be merged into the file.</summary>
        internal const string ChangesName = "vfd.set";

        /// <summary>The stamp of the last flashing whose settings were merged.</summary>
        internal const string StampName = "vfd.id";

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

        /// <summary>Merges the settings that came inside the image, once for each flashing.</summary>
        /// <param name="flashed">See <see cref="IBoard.FlashedSettings"/>.</param>
        internal void TakeFlashed(string flashed)
        {
            int stampEnd = flashed.IndexOf('\n');
            try
            {
                if (stampEnd < 0 || (_storage.Read(StampName) is byte[] last && Utf8.Equal(last, flashed.Substring(0, stampEnd))))
                {
                    return;
                }

                if (Merge(Utf8.Bytes(flashed.Substring(stampEnd + 1))))
                {
                    _storage.Write(StampName, Utf8.Bytes(flashed.Substring(0, stampEnd)));
                }
            }
            catch (Exception e)
            {
                File.Report("flash error: " + e.Message);
            }
        }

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
            if (_storage.Read(ChangesName) is byte[] changes && Merge(changes))
            {
                _storage.Delete(ChangesName);
            }
        }

        /// <returns>Whether the changes were saved.</returns>
        private bool Merge(byte[] changes)
        {
            File.Merge(changes);
            string error = Save();
            if (error != null)
            {
                File.Report(error);
            }

            return error == null;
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
