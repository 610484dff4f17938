using VfdFirmware.Drivers;
using static VfdFirmware.Core.Setting;

namespace VfdFirmware.Core
{
    /// <summary>A value of the <c>bus</c> setting: the family that it suits, its settings, and how it is made.</summary>
    internal sealed class BusKind
    {
        internal readonly string Name;
        internal readonly ModuleFamily Family;
        internal readonly Factory Create;

        /// <summary>It has so many data lines, which end at D7.</summary>
        internal readonly int DataLines;

        private readonly bool[] _has = new bool[(int)Count];

        private BusKind(string name, ModuleFamily family, Factory create, int dataLines, params Setting[] others)
        {
            Name = name;
            Family = family;
            Create = create;
            DataLines = dataLines;
            for (int i = 0; i < dataLines; i++)
            {
                _has[(int)PinD7 - i] = true;
            }

            foreach (Setting setting in others)
            {
                _has[(int)setting] = true;
            }
        }

        internal delegate ModuleBus Factory(BusMaker maker);

        /// <summary>The table of buses, or null after its end. A family's first is its default.</summary>
        internal static BusKind At(int row) => row switch
        {
            0 => new("m68-4", ModuleFamily.U, maker => maker.M68(), 4, PinRs, PinRw, PinE, Strobe),
            1 => new("m68-8", ModuleFamily.U, maker => maker.M68(), 8, PinRs, PinRw, PinE, Strobe),
            2 => new("i80-4", ModuleFamily.U, maker => maker.I80(), 4, PinRs, PinWr, PinRd, Strobe),
            3 => new("i80-8", ModuleFamily.U, maker => maker.I80(), 8, PinRs, PinWr, PinRd, Strobe),
            4 => new("parallel", ModuleFamily.T, maker => maker.TParallel(), 8, PinWr, PinCs, PinBusy),
            5 => new("serial", ModuleFamily.T, maker => maker.TSerial(), 0, PinSin, PinSinRx, ModuleBaud, ModuleParity),
            6 => new("parallel", ModuleFamily.S26A, maker => maker.S26A(), 8, PinWr, PinRd, PinA0, PinCs, PinBusy),
            7 => new("i2c", ModuleFamily.U, maker => maker.Backpack(), 0, PinSda, PinScl, I2cAddress, I2cMap),
            8 => new("3-wire", ModuleFamily.U, maker => maker.ThreeWire(), 0, PinSio, PinStb, PinSck),
            _ => null,
        };

        internal static int DefaultRow(ModuleFamily family)
        {
            int row = 0;
            while (At(row).Family != family)
            {
                row++;
            }

            return row;
        }

        internal bool Has(Setting setting) => _has[(int)setting];
    }
}
