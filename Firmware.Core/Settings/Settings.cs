using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A value for every setting, and the rules that tie them together. Changing one allocates.</summary>
    internal sealed class Settings
    {
        private const int Baud600 = 5;

        private readonly int[] _values = new int[(int)Setting.Count];

        /// <summary>Creates the defaults.</summary>
        internal Settings(Chip chip)
        {
            Chip = chip;
            for (Setting setting = 0; setting < Setting.Count; setting++)
            {
                Restore(setting);
            }
        }

        private Settings(Settings other)
        {
            Chip = other.Chip;
            CopyFrom(other);
        }

        internal Chip Chip { get; }

        internal Module Module { get; private set; }

        internal BusKind Bus => (BusKind)this[Setting.Bus];

        internal ProtocolKind Protocol => (ProtocolKind)this[Setting.Protocol];

        internal LineParity Parity => (LineParity)this[Setting.Parity];

        internal FlowKind Flow => (FlowKind)this[Setting.Flow];

        /// <summary>Each step down the jumpers' list halves the rate.</summary>
        internal int ModuleBaud => 19200 >> this[Setting.ModuleBaud];

        internal LineParity ModuleParity => (LineParity)this[Setting.ModuleParity];

        private BusKind FirstBus => Module.Family == ModuleFamily.U ? BusKind.M68Four : BusKind.Parallel;

        private BusKind LastBus => Module.Family == ModuleFamily.U ? BusKind.I80Eight : Module.Family == ModuleFamily.T ? BusKind.Serial : BusKind.Parallel;

        internal int this[Setting setting] => _values[(int)setting];

        internal Settings Copy() => new(this);

        internal string Format(Setting setting) => SettingSyntax.Format(setting, this[setting]);

        /// <summary>Changes a setting, unless the value or the combination is wrong.</summary>
        /// <returns>The reason why nothing changed, or null.</returns>
        internal string Change(Setting setting, string text)
        {
            Settings changed = Copy();
            string error = changed.Assign(setting, text) ?? changed.FindConflict(out _, out _);
            if (error == null)
            {
                CopyFrom(changed);
            }

            return error;
        }

        /// <summary>Changes a setting without asking whether it goes with the others, as a file that swaps two pins must.</summary>
        /// <returns>The reason why nothing changed, or null.</returns>
        internal string Assign(Setting setting, string text)
        {
            int value = SettingSyntax.Parse(setting, text);
            if (setting == Setting.Bus && (value < (int)FirstBus || value > (int)LastBus))
            {
                return "bus must be one of " + SettingSyntax.Describe(setting, (int)FirstBus, (int)LastBus) + " on the " + Module.Name;
            }

            if (value == SettingSyntax.Invalid)
            {
                return SettingSyntax.NameOf(setting) + " must be " + SettingSyntax.Describe(setting);
            }

            if (SettingSyntax.IsPin(setting) && value != ModuleBus.NoPin)
            {
                string objection = Chip.Objection(value, setting != Setting.PinRx && setting != Setting.PinSinRx && setting != Setting.PinBusy);
                if (objection != null)
                {
                    return SettingSyntax.NameOf(setting) + ": " + objection;
                }
            }

            Store(setting, value);
            return null;
        }

        /// <summary>Gives one setting its default.</summary>
        internal void Restore(Setting setting) => Store(setting, setting switch
        {
            Setting.Bus => (int)FirstBus,
            Setting.Baud => 115200,
            Setting.IdleDim => 60,
            Setting.ModuleParity => (int)LineParity.Even,
            _ => SettingSyntax.IsPin(setting) ? Chip.DefaultPin(setting) : 0,
        });

        /// <summary>Looks for two settings that do not go together.</summary>
        /// <returns>What is wrong, or null.</returns>
        internal string FindConflict(out Setting first, out Setting second)
        {
            first = second = Setting.ModuleBaud;
            if (this[first] == Baud600 && Module.Quirks != null && !Module.Quirks.Has600Baud)
            {
                return "module-baud must be one of " + SettingSyntax.Describe(first, 0, Baud600 - 1) + " on the " + Module.Name;
            }

            long taken = 0;
            for (second = Setting.PinD0; second < Setting.Count; second++)
            {
                int pin = Pin(second);
                if (pin != ModuleBus.NoPin && ((taken >> pin) & 1) != 0)
                {
                    for (first = Setting.PinD0; Pin(first) != pin; first++)
                    {
                    }

                    return "GPIO " + pin.ToString() + " would be used twice, by " + SettingSyntax.NameOf(first) + " and " + SettingSyntax.NameOf(second);
                }

                taken |= pin != ModuleBus.NoPin ? 1L << pin : 0;
            }

            return null;
        }

        /// <summary>The GPIO of a line, or none if this module, bus and flow control do without the line.</summary>
        internal int Pin(Setting line) => Uses(line) ? this[line] : ModuleBus.NoPin;

        /// <summary>Whether a setting has any effect with this module, bus and flow control.</summary>
        internal bool Uses(Setting setting)
        {
            BusKind bus = Bus;
            bool m68 = bus <= BusKind.M68Eight;
            bool uSeries = bus <= BusKind.I80Eight;
            bool s26a = Module.Family == ModuleFamily.S26A;
            return setting switch
            {
                >= Setting.PinD0 and <= Setting.PinD3 => bus == BusKind.M68Eight || bus == BusKind.I80Eight || bus == BusKind.Parallel,
                >= Setting.PinD4 and <= Setting.PinD7 => bus != BusKind.Serial,
                Setting.PinRs => uSeries,
                Setting.PinRw or Setting.PinE => m68,
                Setting.PinWr => !m68 && bus != BusKind.Serial,
                Setting.PinRd => (uSeries && !m68) || s26a,
                Setting.PinA0 => s26a,
                Setting.PinCs or Setting.PinBusy => bus == BusKind.Parallel,
                Setting.PinReset => Module.Has(Traits.HasResetLine),
                Setting.PinSin or Setting.PinSinRx or Setting.ModuleBaud or Setting.ModuleParity => bus == BusKind.Serial,
                Setting.PinCts => Flow == FlowKind.Cts,
                _ => true,
            };
        }

        private void Store(Setting setting, int value)
        {
            _values[(int)setting] = value;
            if (setting == Setting.Module)
            {
                Module = Module.All()[value];
                if (Bus < FirstBus || Bus > LastBus)
                {
                    Restore(Setting.Bus);
                }
            }
        }

        private void CopyFrom(Settings other)
        {
            Array.Copy(other._values, _values, _values.Length);
            Module = other.Module;
        }
    }
}
