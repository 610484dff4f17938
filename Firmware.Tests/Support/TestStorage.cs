using System;
using VfdFirmware.Core;

namespace VfdFirmware.Tests
{
    /// <summary>The two settings files, on a flash that can lose its power in the middle of a step.</summary>
    internal sealed class TestStorage : IStorage
    {
        internal byte[] File;
        internal byte[] Backup;
        internal int Writes;

        /// <summary>How many more steps succeed. A write has three: emptied, half written, whole.</summary>
        internal int StepsLeft = int.MaxValue;

        internal bool Unreadable;

        public byte[] Read(string name, int offset, int mostBytes)
        {
            if (Unreadable)
            {
                throw new InvalidOperationException("no answer");
            }

            byte[] file = name == SettingsStore.FileName ? File : name == SettingsStore.BackupName ? Backup : null;
            int end = file == null || file.Length > offset + mostBytes ? offset + mostBytes : file.Length;
            return file == null ? null : new TextBuffer(0).Add(file, offset, end).ToArray();
        }

        public void Write(string name, byte[] content)
        {
            Writes++;
            Step(name, new byte[0]);
            Step(name, Utf8.Head(content, content.Length / 2));
            Step(name, content);
        }

        public void Delete(string name) => Step(name, null);

        private void Step(string name, byte[] content)
        {
            if (StepsLeft-- <= 0)
            {
                throw new InvalidOperationException("power cut");
            }

            File = name == SettingsStore.FileName ? content : File;
            Backup = name == SettingsStore.FileName ? Backup : content;
        }
    }
}
