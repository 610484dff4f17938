using System.IO;
using VfdFirmware.Core;

namespace VfdFirmware
{
    /// <summary>The board's internal flash drive.</summary>
    internal sealed class FlashStorage : IStorage
    {
        private const string Drive = "I:\\";

        public byte[] Read(string name) => File.Exists(Drive + name) ? File.ReadAllBytes(Drive + name) : null;

        public void Write(string name, byte[] content) => File.WriteAllBytes(Drive + name, content);

        public void Delete(string name) => File.Delete(Drive + name);
    }
}
