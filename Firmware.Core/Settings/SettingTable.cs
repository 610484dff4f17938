namespace VfdFirmware.Core
{
    /// <summary>What is needed of all the <see cref="SettingRows"/> at once, gathered in one pass. Masks have a bit a setting.</summary>
    internal sealed class SettingTable
    {
        internal readonly int[] Defaults = new int[(int)Setting.Count];
        internal readonly Chip Chip;
        internal readonly long Pins;
        internal readonly long WaitForPowerUp;
        internal readonly long OfHost;

        /// <summary>A byte of each name's hash, which spares a search the making of most rows.</summary>
        private readonly byte[] _nameHashes = new byte[(int)Setting.Count];

        /// <summary>A search starts after this, since a saved file has the settings in their order.</summary>
        private int _lastFound;

        internal SettingTable(Chip chip)
        {
            Chip = chip;
            for (int i = 0; i < Defaults.Length; i++)
            {
                SettingRow row = SettingRows.Of((Setting)i, chip);
                Defaults[i] = row.Default;
                _nameHashes[i] = (byte)row.Name.GetHashCode();
                Pins |= (row.Traits & SettingTraits.IsPin) != 0 ? 1L << i : 0;
                WaitForPowerUp |= (row.Traits & SettingTraits.WaitsForPowerUp) != 0 ? 1L << i : 0;
                OfHost |= (row.Traits & SettingTraits.OfHost) != 0 ? 1L << i : 0;
            }
        }

        internal SettingRow this[Setting setting] => SettingRows.Of(setting, Chip);

        internal static bool Holds(long mask, Setting setting) => ((mask >> (int)setting) & 1) != 0;

        /// <param name="name">In lower case.</param>
        /// <returns>The setting, or <see cref="Setting.Count"/>.</returns>
        internal Setting Find(string name)
        {
            byte[] hashes = _nameHashes;
            int hash = (byte)name.GetHashCode();
            int i = _lastFound;
            for (int left = hashes.Length; left > 0; left--)
            {
                i = (i + 1) % hashes.Length;
                if (hashes[i] == hash && this[(Setting)i].Name == name)
                {
                    _lastFound = i;
                    return (Setting)i;
                }
            }

            return Setting.Count;
        }

        /// <summary>What to say to an unknown name.</summary>
        internal TextBuffer Expectation()
        {
            TextBuffer text = new TextBuffer(SettingRow.ChoicesBytes).Add("no such setting; there are ");
            WordList names = new(text);
            for (Setting setting = 0; setting < Setting.Count; setting++)
            {
                names.Add(this[setting].Name);
            }

            return text;
        }
    }
}
