using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A value for every setting, and the rules that tie them together. Changing one allocates.</summary>
    internal sealed class Settings
    {
        internal readonly SettingTable Table;

        private readonly int[] _values = new int[(int)Setting.Count];

        /// <summary>Creates the defaults.</summary>
        internal Settings(Chip chip)
        {
            Table = new SettingTable(chip);
            RestoreAll();
        }

        /// <summary>Creates a copy.</summary>
        internal Settings(Settings other)
        {
            Table = other.Table;
            CopyFrom(other);
        }

        internal Module Module { get; private set; }

        internal BusKind Bus { get; private set; }

        internal LineParity Parity => (LineParity)this[Setting.Parity];

        internal FlowKind Flow => (FlowKind)this[Setting.Flow];

        /// <summary>Whether the host is served through the board's own USB bridge.</summary>
        internal bool IsOnUsb => this[Setting.Host] != 0;

        internal LineParity ModuleParity => (LineParity)this[Setting.ModuleParity];

        /// <summary>A bit for each setting that has any effect with this module, bus and flow control.</summary>
        internal long InUse => (~BusKind.AnyBus | Bus.Needs | (this[Setting.Strobe] != 0 && SettingTable.Holds(Bus.Needs, Setting.Strobe) ? 1L << (int)Setting.PinSinRx : 0))
            & ~(Module.Has(Traits.HasFlickerless) ? 0 : 1L << (int)Setting.Flickerless)
            & ~(Module.Has(Traits.HasResetLine) ? 0 : 1L << (int)Setting.PinReset)
            & ~(IsOnUsb ? (1L << (int)Setting.PinRx) | (1L << (int)Setting.PinTx) : 0)
            & ~(Flow == FlowKind.Cts ? 0 : 1L << (int)Setting.PinCts);

        internal int this[Setting setting] => _values[(int)setting];

        internal void CopyFrom(Settings other)
        {
            Array.Copy(other._values, _values, _values.Length);
            Module = other.Module;
            Bus = other.Bus;
        }

        internal string Format(Setting setting) => Table[setting].Format(this[setting]);

        internal bool Uses(Setting setting) => SettingTable.Holds(InUse, setting);

        /// <summary>The GPIO of a line, or none if this module, bus and flow control do without the line.</summary>
        internal int Pin(Setting line) => Uses(line) ? this[line] : ModuleBus.NoPin;

        /// <summary>A bit for each setting that has another value there.</summary>
        internal long Differences(Settings other)
        {
            int[] mine = _values;
            int[] theirs = other._values;
            long differences = 0;
            for (int i = 0; i < mine.Length; i++)
            {
                if (mine[i] != theirs[i])
                {
                    differences |= 1L << i;
                }
            }

            return differences;
        }

        /// <returns>The value, or <see cref="SettingRow.Invalid"/>.</returns>
        internal int Parse(Setting setting, string text) => Table[setting].Parse(text.ToLower(), Module);

        /// <summary>What to say to an invalid value. It may list every module.</summary>
        internal TextBuffer Expectation(Setting setting)
        {
            SettingRow row = Table[setting];
            TextBuffer text = new TextBuffer(SettingRow.ChoicesBytes).Add(row.Name).Add(" must be ");
            row.Describe(Module, text);
            return text;
        }

        /// <summary>Changes a setting to a valid value from <see cref="Parse"/>, unless the pin or the combination is wrong.</summary>
        /// <returns>The reason why nothing changed, or null.</returns>
        internal string Change(Setting setting, int value)
        {
            Settings changed = new(this);
            return changed.Accept(setting, Table[setting], value) ?? changed.FindDanger((1L << (int)setting) | (changed.InUse & ~InUse), true) ?? Become(changed);
        }

        /// <summary>Takes over one value, unless it does not go with the others.</summary>
        internal bool Adopt(Setting setting, Settings other)
        {
            Settings changed = new(this);
            changed.Store(setting, other[setting]);
            return Become(changed) == null;
        }

        /// <summary>Changes a setting without asking whether it goes with the others, as a file that swaps two pins must.</summary>
        /// <returns>The reason why nothing changed, or null.</returns>
        internal string Assign(Setting setting, string text)
        {
            // Not by the table's indexer, which would be inlined: a small heap fills up while a file is read.
            SettingRow row = SettingRows.Of(setting, Table.Chip);
            int value = row.Parse(text.ToLower(), Module);
            return value == SettingRow.Invalid ? Expectation(setting).ToString() : Accept(setting, row, value);
        }

        /// <summary>Gives one setting its default.</summary>
        internal void Restore(Setting setting) => Store(setting, setting == Setting.Bus ? BusKind.DefaultRow(Module.Family) : Table.Defaults[(int)setting]);

        internal void RestoreAll()
        {
            Array.Copy(Table.Defaults, _values, _values.Length);
            Bus = BusKind.At(this[Setting.Bus]);
            Restore(Setting.Module);
        }

        /// <summary>Looks for two settings that do not go together.</summary>
        /// <returns>What is wrong, or null.</returns>
        internal string FindConflict(out Setting first, out Setting second)
        {
            first = second = Setting.ModuleBaud;
            if (this[first] == 600 && Module.Quirks != null && !Module.Quirks.Has600Baud)
            {
                string all = Table[first].Describe(Module);
                return "module-baud must be " + all.Substring(0, all.LastIndexOf(',')) + " on the " + Module.Name;
            }

            if (Module.Has(Traits.IsLcd) && Uses(Setting.PinWr))
            {
                // It would take the idle levels of i80 for a read.
                first = second = Setting.Bus;
                return "bus must be one of m68-4, m68-8 on the " + Module.Name;
            }

            int[] values = _values;
            long lines = (InUse & Table.Pins) >> (int)Setting.PinD0;
            long taken = 0;
            for (int line = (int)Setting.PinD0; lines != 0; line++, lines >>= 1)
            {
                if ((lines & 1) != 0 && values[line] != ModuleBus.NoPin)
                {
                    long pin = 1L << values[line];
                    if ((taken & pin) != 0)
                    {
                        second = (Setting)line;
                        first = FirstOn(values[line]);
                        return "GPIO " + Utf8.Digits(values[line]) + " would be used twice, by " + Table[first].Name + " and " + Table[second].Name;
                    }

                    taken |= pin;
                }
            }

            return null;
        }

        /// <summary>
        /// Looks for a pin that would crash this board. A file may hold one, since every save writes the default pins,
        /// so this is asked when a line comes into use.
        /// </summary>
        /// <param name="among">A bit for each setting to look at.</param>
        /// <param name="evenUnused">Whether lines count that this bus does without.</param>
        /// <returns>What is wrong, or null.</returns>
        internal string FindDanger(long among, bool evenUnused = false)
        {
            long lines = Table.Chip.HasDangers ? among & Table.Pins & (evenUnused ? -1 : InUse) : 0;
            for (Setting line = 0; lines != 0; line++, lines >>= 1)
            {
                if ((lines & 1) != 0 && Table.Chip.Danger(this[line]) is string danger)
                {
                    return WordRefusal(Table[line], this[line], danger + "; set it to another");
                }
            }

            return null;
        }

        private static string WordRefusal(SettingRow line, int pin, string reason) => line.Name + ": GPIO " + Utf8.Digits(pin) + reason;

        private string Accept(Setting setting, SettingRow row, int value)
        {
            if ((row.Traits & SettingTraits.IsPin) != 0 && value != ModuleBus.NoPin && value != row.Default
                && Table.Chip.Objection(value, (row.Traits & SettingTraits.IsInput) == 0) is string objection)
            {
                return WordRefusal(row, value, objection);
            }

            Store(setting, value);
            return null;
        }

        private Setting FirstOn(int pin)
        {
            Setting line = Setting.PinD0;
            while (Pin(line) != pin)
            {
                line++;
            }

            return line;
        }

        private string Become(Settings changed)
        {
            string conflict = changed.FindConflict(out _, out _);
            if (conflict == null)
            {
                CopyFrom(changed);
            }

            return conflict;
        }

        private void Store(Setting setting, int value)
        {
            _values[(int)setting] = value;
            if (setting == Setting.Bus)
            {
                Bus = BusKind.At(value);
            }
            else if (setting == Setting.Module)
            {
                Module = Module.At(value);
                if (Bus.Family != Module.Family)
                {
                    Restore(Setting.Bus);
                }
            }
        }
    }
}
