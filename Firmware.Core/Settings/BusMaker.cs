using System;
using VfdFirmware.Drivers;
using static VfdFirmware.Core.Setting;

namespace VfdFirmware.Core
{
    /// <summary>Makes each <see cref="BusKind"/> on the pins that the settings name. It owns the UART of a bus that needs one.</summary>
    internal sealed class BusMaker : ISerialOutput, IDisposable
    {
        private readonly IBoard _board;
        private readonly Settings _settings;
        private IUart _uart;

        internal BusMaker(IBoard board, Settings settings)
        {
            _board = board;
            _settings = settings;
        }

        public int ByteMicroseconds => Uart.ByteUs(_settings[ModuleBaud], _settings.ModuleParity);

        public void Write(byte[] bytes, int offset, int count) => _uart.Write(bytes, offset, count);

        public void Dispose() => _uart?.Dispose();

        internal ModuleBus M68() => _settings.Uses(PinSinRx)
            ? WithUartStrobe(PinE, true)
            : USeriesBus.M68(_board.Gpio, Pin(PinRs), Pin(PinRw), Pin(PinE), Data(), Pin(PinReset));

        internal ModuleBus I80() => _settings.Uses(PinSinRx)
            ? WithUartStrobe(PinWr, false)
            : USeriesBus.I80(_board.Gpio, Pin(PinRs), Pin(PinWr), Pin(PinRd), Data(), Pin(PinReset));

        internal ModuleBus Backpack() => new BackpackBus(
            _board.Gpio, _board.Clock, Pin(PinSda), Pin(PinScl), _settings[I2cAddress], (BackpackMap)_settings[I2cMap], Pin(PinReset));

        internal ModuleBus ThreeWire() => new ThreeWireBus(_board.Gpio, Pin(PinSio), Pin(PinStb), Pin(PinSck), Pin(PinReset));

        internal ModuleBus TParallel() => ByteBus.TSeries(_board.Gpio, Pin(PinWr), Pin(PinCs), Data(), Pin(PinBusy), Pin(PinReset));

        internal ModuleBus TSerial()
        {
            _uart = _board.OpenModulePort(Pin(PinSinRx), Pin(PinSin), _settings[ModuleBaud], _settings.ModuleParity, false);
            return ByteBus.TSeriesSerial(this, _board.Gpio, Pin(PinReset));
        }

        internal ModuleBus S26A() =>
            ByteBus.S26A(_board.Gpio, Pin(PinWr), Pin(PinRd), Pin(PinA0), Pin(PinCs), Data(), Pin(PinBusy), Pin(PinReset));

        private USeriesUartBus WithUartStrobe(Setting strobe, bool idlesLow)
        {
            _uart = _board.OpenModulePort(Pin(PinSinRx), Pin(strobe), USeriesUartBus.Baud, LineParity.None, idlesLow);
            return new USeriesUartBus(_board.Gpio, _board.Clock, this, Pin(PinRs), Pin(PinRw), Pin(PinRd), Data(), Pin(PinReset));
        }

        private int Pin(Setting line) => _settings.Pin(line);

        private int[] Data()
        {
            int[] pins = new int[_settings.Bus.DataLines];
            for (int i = 0; i < pins.Length; i++)
            {
                pins[i] = Pin(PinD7 - (pins.Length - 1 - i));
            }

            return pins;
        }
    }
}
