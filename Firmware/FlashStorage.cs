using System;
using System.IO;
using VfdFirmware.Core;

namespace VfdFirmware
{
    /// <summary>The board's internal flash drive.</summary>
    internal sealed class FlashStorage : IStorage
    {
        private const string Drive = "I:\\";

        public byte[] Read(string name, int offset, int mostBytes)
        {
            if (!File.Exists(Drive + name))
            {
                return null;
            }

            using FileStream file = Open(name, FileMode.Open, FileAccess.Read);
            int rest = (int)file.Length - offset;
            byte[] content = new byte[rest < mostBytes ? rest : mostBytes];
            file.Position = offset;
            for (int at = 0; at < content.Length;)
            {
                int count = file.Read(content, at, content.Length - at);
                at += count > 0 ? count : throw new InvalidOperationException(name + " ends early");
            }

            return content;
        }

        public void Write(string name, byte[] content)
        {
            using FileStream file = Open(name, FileMode.Create, FileAccess.Write);
            file.Write(content, 0, content.Length);
        }

        public void Delete(string name) => File.Delete(Drive + name);

        private static FileStream Open(string name, FileMode mode, FileAccess access)
        {
            FileStream file = new(Drive + name, mode, access, FileShare.Read, 0);

            // Closing a stream leaves its finalizer, which would keep it on the heap and start a thread there.
#pragma warning disable CA1816
            GC.SuppressFinalize(file);
#pragma warning restore CA1816
            return file;
        }
    }
}
