namespace VfdFirmware.Drivers
{
    /// <summary>Makes the driver of a module's family.</summary>
    internal static class DriverFactory
    {
        /// <param name="module">The model.</param>
        /// <param name="bus">A bus of its family, or null for a driver that drives nothing.</param>
        /// <param name="clock">The board's.</param>
        internal static ModuleDriver Create(Module module, ModuleBus bus, Clock clock) => module.Family switch
        {
            ModuleFamily.U => new USeriesDriver(module, (USeriesBus)bus ?? new NoUSeriesBus(), clock),
            ModuleFamily.T => new TSeriesDriver(module, (ByteBus)bus ?? new NoByteBus(ModuleFamily.T), clock),
            _ => new S26ADriver(module, (ByteBus)bus ?? new NoByteBus(ModuleFamily.S26A), clock),
        };

        private sealed class NoUSeriesBus : USeriesBus
        {
            internal NoUSeriesBus()
                : base(null)
            {
            }

            internal override bool IsFourBit => false;

            internal override bool CanRead => false;

            internal override void Open() { }

            internal override void StrobeOnce(int instruction) { }

            internal override void Write(bool isData, ushort[] words, int from, int to) { }

            internal override int Read(bool isData, int mask) => DataLines.Undriven;
        }

        private sealed class NoByteBus : ByteBus
        {
            internal NoByteBus(ModuleFamily family)
                : base(null, family)
            {
            }

            internal override void Open() { }

            internal override void Prepare(int value, bool isCommand) { }

            internal override void Strobe() { }

            internal override int Flush() => 0;
        }
    }
}
