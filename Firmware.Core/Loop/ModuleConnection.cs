using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Opens the bus and the driver that the settings name.</summary>
    internal sealed class ModuleConnection : IDisposable, ISerialOutput
    {
        private IUart _uart;

        /// <summary>If the lines cannot be opened, the driver drives nothing, so that the host can still put the settings right.</summary>
        internal ModuleConnection(IBoard board, LastingState state)
        {
            Settings settings = state.Running;
            Module module = settings.Module;
            ModuleBus bus = null;
            try
            {
                Problem = state.PinsAreBarred ? "BOOT was held at the start; @save, and restart"
                    : settings.FindConflict(out _, out _) ?? settings.FindDanger(~(1L << (int)Setting.PinAlive));
                bus = Problem == null ? OpenBus(board, settings) : null;
            }
            catch (Exception e)
            {
                Problem = e.Message;
            }

            Driver = module.Family switch
            {
                ModuleFamily.U => new USeriesDriver(module, (USeriesBus)bus ?? new NoUSeriesBus(), board.Clock),
                ModuleFamily.T => new TSeriesDriver(module, (ByteBus)bus ?? new NoByteBus(ModuleFamily.T), board.Clock),
                _ => new S26ADriver(module, (ByteBus)bus ?? new NoByteBus(ModuleFamily.S26A), board.Clock),
            };
        }

        public int ByteMicroseconds { get; private set; }

        internal ModuleDriver Driver { get; }

        /// <summary>Why the module's lines are not driven, or null.</summary>
        internal string Problem { get; }

        public void Write(byte[] bytes, int offset, int count) => _uart.Write(bytes, offset, count);

        public void Dispose()
        {
            Driver.Dispose();
            _uart?.Dispose();
        }

        private ModuleBus OpenBus(IBoard board, Settings s)
        {
            int reset = s.Pin(Setting.PinReset);
            if (s.Uses(Setting.PinSin))
            {
                ByteMicroseconds = Uart.ByteUs(s[Setting.ModuleBaud], s.ModuleParity);
                _uart = board.OpenModulePort(s[Setting.PinSinRx], s[Setting.PinSin], s[Setting.ModuleBaud], s.ModuleParity, false);
                return ByteBus.TSeriesSerial(this, board.Gpio, reset);
            }

            int[] data = new int[s.Uses(Setting.PinD0) ? 8 : 4];
            for (int i = 0; i < data.Length; i++)
            {
                data[i] = s[Setting.PinD7 - (data.Length - 1 - i)];
            }

            if (s.Uses(Setting.PinSinRx))
            {
                bool isM68 = s.Uses(Setting.PinE);
                _uart = board.OpenModulePort(s[Setting.PinSinRx], s[isM68 ? Setting.PinE : Setting.PinWr], USeriesUartBus.Baud, LineParity.None, isM68);
                return new USeriesUartBus(board.Gpio, board.Clock, this, s[Setting.PinRs], s.Pin(Setting.PinRw), s.Pin(Setting.PinRd), data, reset);
            }

            // Each of the library's buses is known by a line that those after it lack.
            return s.Uses(Setting.PinE) ? USeriesBus.M68(board.Gpio, s[Setting.PinRs], s[Setting.PinRw], s[Setting.PinE], data, reset)
                : s.Uses(Setting.PinRs) ? USeriesBus.I80(board.Gpio, s[Setting.PinRs], s[Setting.PinWr], s[Setting.PinRd], data, reset)
                : s.Uses(Setting.PinA0) ? ByteBus.S26A(board.Gpio, s[Setting.PinWr], s[Setting.PinRd], s[Setting.PinA0], s[Setting.PinCs], data, s[Setting.PinBusy], reset)
                : ByteBus.TSeries(board.Gpio, s[Setting.PinWr], s[Setting.PinCs], data, s[Setting.PinBusy], reset);
        }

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
