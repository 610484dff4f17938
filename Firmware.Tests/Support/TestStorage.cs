using System;
using VfdFirmware.Core;

namespace VfdFirmware.Tests
{
    /// <summary>The two settings files, on a flash that can lose its power in the middle of a step.</summary>
    internal sealed class TestStorage : IStorage
    {
        internal byte[] File;
        internal byte[] Spare;
        internal int Writes;

        /// <summary>How many more steps succeed. A write has three: emptied, half written, whole.</summary>
        internal int StepsLeft = int.MaxValue;

        internal bool Unreadable;

        public byte[] Read(string name) => Unreadable ? throw new InvalidOperationException("too large") : name == SettingsStore.FileName ? File : name == SettingsStore.SpareName ? Spare : null;

        public void Write(string name, params byte[][] parts)
        {
            TextBuffer content = new(0);
            foreach (byte[] part in parts)
            {
                content.Add(part);
            }

            Writes++;
            Step(name, new byte[0]);
            Step(name, Utf8.Head(content.Bytes, content.Length / 2));
            Step(name, content.ToArray());
        }

        public void Delete(string name) => Step(name, null);

        private void Step(string name, byte[] content)
        {
            if (StepsLeft-- <= 0)
            {
                throw new InvalidOperationException("power cut");
            }

            File = name == SettingsStore.FileName ? content : File;
            Spare = name == SettingsStore.FileName ? Spare : content;
        }
    }
}
