using System;

namespace VfdFirmware.Drivers
{
    /// <summary>What sets one display model apart. A new model is a new row in <see cref="All"/>.</summary>
    public sealed class Module
    {
        /// <summary>The name of the CU20045-UW5J, which is the firmware's default.</summary>
        internal const string DefaultName = "CU20045-UW5J";

        private const int RowsEvery20Hex = 1;
        private const int NoUnderline = 2;

        private readonly int _traits;

        private Module(string name, ModuleFamily family, int columns, int rows, int traits = 0)
        {
            Name = name;
            Family = family;
            Columns = columns;
            Rows = rows;
            _traits = traits;
        }

        /// <summary>Gets Noritake's name for the model.</summary>
        public string Name { get; }

        /// <summary>Gets the family, which decides the driver and the bus.</summary>
        public ModuleFamily Family { get; }

        /// <summary>Gets the number of characters in a row.</summary>
        public int Columns { get; }

        /// <summary>Gets the number of rows.</summary>
        public int Rows { get; }

        /// <summary>Gets the number of glyphs that the module can hold at once.</summary>
        public int GlyphSlots => Family == ModuleFamily.U ? 8 : Family == ModuleFamily.T ? 16 : 2;

        /// <summary>What differs within the T series; null for the other families.</summary>
        internal TSeriesTraits TSeries { get; private set; }

        internal int EuroCode => TSeries.EuroIsCharacter ? 0x1A : 0xAD;

        internal bool HasReset => TSeries == null || TSeries.HasReset;

        /// <summary>U series: whether Display ON/OFF has a cursor bit. UW5J 7.5 has none.</summary>
        internal bool HasUnderline => (_traits & NoUnderline) == 0;

        /// <summary>Lists every model.</summary>
        /// <returns>A new array, so that the models not in use cost no memory.</returns>
        public static Module[] All() => new[]
        {
            new Module(DefaultName, ModuleFamily.U, 20, 4, NoUnderline),
            new Module("CU16025ECPB-U1J", ModuleFamily.U, 16, 2),
            new Module("CU16025ECPB-W1J", ModuleFamily.U, 16, 2),
            new Module("CU16025ECPB-W2J", ModuleFamily.U, 16, 2),
            new Module("CU20025ECPB-U1J", ModuleFamily.U, 20, 2),
            new Module("CU20025ECPB-W1J", ModuleFamily.U, 20, 2),
            new Module("CU24025ECPB-U1J", ModuleFamily.U, 24, 2),
            new Module("CU24025ECPB-W1J", ModuleFamily.U, 24, 2),
            new Module("CU20045SCPB-U1J", ModuleFamily.U, 20, 4, RowsEvery20Hex),
            new Module("CU20045SCPB-U2J", ModuleFamily.U, 20, 4),
            new Module("CU20045SCPB-W2J", ModuleFamily.U, 20, 4),
            new Module("CU40025SCPB-U1J", ModuleFamily.U, 40, 2),
            new Module("CU40025SCPB-W1J", ModuleFamily.U, 40, 2),
            new Module("CU20045-KTW228A", ModuleFamily.T, 20, 4) { TSeries = TSeriesTraits.Ktw228A() },
            new Module("CU209-TW202A", ModuleFamily.T, 20, 1) { TSeries = TSeriesTraits.Tw202A() },
            new Module("CU40026SCPB-S26A", ModuleFamily.S26A, 40, 2),
        };

        /// <summary>Finds a model by name.</summary>
        /// <param name="name">Noritake's name for it, in any letter case.</param>
        /// <returns>The model.</returns>
        /// <exception cref="ArgumentException">There is no such model.</exception>
        public static Module Named(string name)
        {
            string wanted = name.ToUpper();
            string names = string.Empty;
            foreach (Module module in All())
            {
                if (module.Name == wanted)
                {
                    return module;
                }

                names += " " + module.Name;
            }

            throw new ArgumentException("the module must be one of" + names);
        }

        /// <summary>U series: the DD RAM address of a row's first cell. APN160 3.</summary>
        internal int RowAddress(int row) => (_traits & RowsEvery20Hex) != 0 ? row * 0x20 : ((row & 1) * 0x40) + ((row >> 1) * Columns);
    }
}
