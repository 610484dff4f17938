using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    // The settings whose value is a row of another table.
    internal sealed class ModuleRow : SettingRow
    {
        // It does not wait for the power-up within a family, which LastingState sees to.
        internal ModuleRow(string name)
            : base(name, SettingTraits.WaitsForPowerUp, 0)
        {
        }

        internal override int Parse(string text, Module module) => Module.RowOf(text) is int row and >= 0 ? row : Invalid;

        internal override string Format(int value) => Module.At(value).Name;

        internal override void Describe(Module module, TextBuffer text)
        {
            WordList names = new(text.Add("one of "));
            for (int row = 0; Module.At(row) is Module model; row++)
            {
                names.Add(model.Name);
            }
        }
    }

    internal sealed class BusRow : SettingRow
    {
        internal BusRow(string name)
            : base(name, SettingTraits.WaitsForPowerUp, 0)
        {
        }

        internal override int Parse(string text, Module module)
        {
            for (int row = 0; BusKind.At(row) is BusKind bus; row++)
            {
                if (bus.Family == module.Family && bus.Name == text)
                {
                    return row;
                }
            }

            return Invalid;
        }

        internal override string Format(int value) => BusKind.At(value).Name;

        internal override void Describe(Module module, TextBuffer text)
        {
            WordList names = new(text.Add("one of "));
            for (int row = 0; BusKind.At(row) is BusKind bus; row++)
            {
                if (module == null || bus.Family == module.Family)
                {
                    names.AddOnce(bus.Name);
                }
            }

            text.Add(module == null ? string.Empty : " on the " + module.Name);
        }
    }

    internal sealed class ProtocolRow : SettingRow
    {
        internal ProtocolRow(string name)
            : base(name, SettingTraits.OfHost, ProtocolKind.Line)
        {
        }

        internal override int Parse(string text, Module module)
        {
            for (int row = 0; ProtocolKind.At(row) is ProtocolKind protocol; row++)
            {
                if (protocol.Name == text)
                {
                    return row;
                }
            }

            return Invalid;
        }

        internal override string Format(int value) => ProtocolKind.At(value).Name;

        internal override void Describe(Module module, TextBuffer text)
        {
            WordList names = new(text.Add("one of "));
            for (int row = 0; ProtocolKind.At(row) is ProtocolKind protocol; row++)
            {
                names.Add(protocol.Name);
            }
        }
    }
}
