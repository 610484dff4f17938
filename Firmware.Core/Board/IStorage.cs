namespace VfdFirmware.Core
{
    /// <summary>The folder on the board's flash that holds the settings. A power cut may leave a write half done.</summary>
    internal interface IStorage
    {
        /// <returns>Up to so many bytes from that offset on, or null if there is no such file.</returns>
        byte[] Read(string name, int offset, int mostBytes);

        void Write(string name, byte[] content);

        void Delete(string name);
    }
}
