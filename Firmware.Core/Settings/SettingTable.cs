using System;

namespace VfdFirmware.Core
{
    /// <summary>What is needed of all the <see cref="SettingRows"/> at once, gathered in one pass.</summary>
    internal sealed class SettingTable
    {
        internal readonly int[] Defaults = new int[(int)Setting.Count];
        internal readonly string[] Names = new string[(int)Setting.Count];
        internal readonly Chip Chip;

        private readonly byte[] _traits = new byte[(int)Setting.Count];

        internal SettingTable(Chip chip)
        {
            Chip = chip;
            for (int i = 0; i < Defaults.Length; i++)
            {
                SettingRow row = this[(Setting)i];
                Defaults[i] = row.Default;
                _traits[i] = (byte)row.Traits;
                Names[i] = row.Name;
            }
        }

        internal SettingRow this[Setting setting] => SettingRows.Of(setting, Chip);

        /// <summary>Whether it has any of these traits.</summary>
        internal bool Has(Setting setting, SettingTraits traits) => (_traits[(int)setting] & (int)traits) != 0;

        /// <param name="name">In lower case.</param>
        /// <returns>The setting, or <see cref="Setting.Count"/>.</returns>
        internal Setting Find(string name) => Array.IndexOf(Names, name) is int found and >= 0 ? (Setting)found : Setting.Count;

        /// <summary>What to say to an unknown name.</summary>
        internal string RefuseName()
        {
            TextBuffer text = new(0);
            foreach (string name in Names)
            {
                text.Add(text.Length == 0 ? "no such setting; there are " : ", ").Add(name);
            }

            return text.ToString();
        }
    }
}
