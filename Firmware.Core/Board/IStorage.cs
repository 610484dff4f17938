namespace VfdFirmware.Core
{
    /// <summary>The folder on the board's flash that holds the settings. A power cut may leave a write half done.</summary>
    internal interface IStorage
    {
        /// <summary>A file's content, or null if there is no such file.</summary>
        byte[] Read(string name);

        /// <summary>Replaces a file by these parts, one after the other.</summary>
        void Write(string name, params byte[][] parts);

        void Delete(string name);
    }
}
