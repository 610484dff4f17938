using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A value of the <c>bus</c> setting: the family that it suits, and the settings that name its lines. Masks have a bit a setting.</summary>
    internal sealed class BusKind
    {
        /// <summary>The settings that count only for a bus that has them.</summary>
        internal const long AnyBus = M68 | I80 | AllData | TParallel | S26A | Serial;

        internal readonly string Name;
        internal readonly ModuleFamily Family;
        internal readonly long Needs;

        private const long HighData = 0x0FL << (int)Setting.PinD4;
        private const long AllData = 0xFFL << (int)Setting.PinD0;
        private const long USeries = (1L << (int)Setting.PinRs) | (1L << (int)Setting.Strobe);
        private const long M68 = USeries | (1L << (int)Setting.PinRw) | (1L << (int)Setting.PinE);
        private const long I80 = USeries | (1L << (int)Setting.PinWr) | (1L << (int)Setting.PinRd);
        private const long TParallel = (1L << (int)Setting.PinWr) | (1L << (int)Setting.PinCs) | (1L << (int)Setting.PinBusy);
        private const long S26A = TParallel | (1L << (int)Setting.PinRd) | (1L << (int)Setting.PinA0);
        private const long Serial = (1L << (int)Setting.PinSin) | (1L << (int)Setting.PinSinRx) | (1L << (int)Setting.ModuleBaud) | (1L << (int)Setting.ModuleParity);

        private BusKind(string name, ModuleFamily family, long needs)
        {
            Name = name;
            Family = family;
            Needs = needs;
        }

        /// <summary>The table of buses, or null after its end. A family's first is its default.</summary>
        internal static BusKind At(int row) => row switch
        {
            0 => new("m68-4", ModuleFamily.U, M68 | HighData),
            1 => new("m68-8", ModuleFamily.U, M68 | AllData),
            2 => new("i80-4", ModuleFamily.U, I80 | HighData),
            3 => new("i80-8", ModuleFamily.U, I80 | AllData),
            4 => new("parallel", ModuleFamily.T, TParallel | AllData),
            5 => new("serial", ModuleFamily.T, Serial),
            6 => new("parallel", ModuleFamily.S26A, S26A | AllData),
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
    }
}
