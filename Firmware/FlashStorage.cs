using System;
using System.IO;
using VfdFirmware.Core;

namespace VfdFirmware
{
    /// <summary>The board's internal flash drive.</summary>
    internal sealed class FlashStorage : IStorage
    {
        private const string Drive = "I:\\";

        public byte[] Read(string name)
        {
            if (!File.Exists(Drive + name))
            {
                return null;
            }

            using FileStream file = Open(name, FileMode.Open, FileAccess.Read);
            byte[] content = new byte[(int)file.Length];
            for (int at = 0; at < content.Length;)
            {
                int count = file.Read(content, at, content.Length - at);
                at += count > 0 ? count : throw new InvalidOperationException(name + " ends early");
            }

            return content;
        }

        public void Write(string name, params byte[][] parts)
        {
            using FileStream file = Open(name, FileMode.Create, FileAccess.Write);
            foreach (byte[] part in parts)
            {
                file.Write(part, 0, part.Length);
            }
        }

        public void Delete(string name) => File.Delete(Drive + name);

        private static FileStream Open(string name, FileMode mode, FileAccess access)
        {
            for (bool isRetry = false; ; isRetry = true)
            {
                try
                {
                    // The shorter constructors pass on the same values, and take one more stack frame.
                    FileStream file = new(Drive + name, mode, access, FileShare.Read, 0);

                    // Closing a stream leaves its finalizer, which would keep it on the heap and start a thread there.
#pragma warning disable CA1816
                    GC.SuppressFinalize(file);
#pragma warning restore CA1816
                    return file;
                }
                catch (Exception) when (!isRetry)
                {
                    // If the stream just fills the heap, the runtime does not collect to note its finalizer. It throws, or
                    // skips the constructor and gives null. The next allocation does collect.
                }
            }
        }
    }
}
