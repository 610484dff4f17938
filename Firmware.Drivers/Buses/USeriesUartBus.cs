using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// A write-only U-series bus whose strobe is a UART's start bit: FF at 1 Mbaud is one pulse of 1 µs. That meets the 5 µs
    /// of APN160 4.2, which two toggles cannot. For E the UART is inverted.
    /// </summary>
    internal sealed class USeriesUartBus : USeriesBus
    {
        internal const int Baud = 1_000_000;

        /// <summary>The byte's time, and one bit more for it to start. Only then may the lines change, or the next be sent.</summary>
        private const int StrobeUs = 12;

        private readonly Clock _clock;
        private readonly ISerialOutput _output;
        private readonly GpioPin _rs;
        private readonly GpioPin _rw;
        private readonly DataLines _data;
        private readonly byte[] _pulse = { 0xFF };
        private bool _rsHigh;

        internal USeriesUartBus(GpioController gpio, Clock clock, ISerialOutput output, int rs, int rw, int rd, int[] data, int reset)
            : base(gpio)
        {
            _clock = clock;
            _output = output;

            // /RD is only pulled up, since as an output it would open low.
            Claim(rd, true);
            _rw = Claim(rw, false);
            _rs = Claim(rs, false);
            ClaimReset(reset, true);
            _data = ClaimData(data);
        }

        internal override bool IsFourBit => _data.First != 0;

        internal override bool CanRead => false;

        internal override bool IsSlow => true;

        internal override void Open()
        {
            _rs.SetPinMode(PinMode.Output);
            _rw?.SetPinMode(PinMode.Output);
            _data.Drive();
        }

        internal override void StrobeOnce(int instruction) => Strobe(false, instruction);

        internal override void Write(bool isData, ushort[] words, int from, int to)
        {
            for (; from < to; from++)
            {
                Strobe(isData, words[from]);
                if (IsFourBit)
                {
                    Strobe(isData, words[from] << 4);
                }
            }
        }

        internal override int Read(bool isData, int mask) => DataLines.Undriven;

        private void Strobe(bool isData, int value)
        {
            if (isData != _rsHigh)
            {
                _rs.Toggle();
                _rsHigh = isData;
            }

            _data.Set(value);
            _output.Write(_pulse, 0, 1);
            long end = _clock.Now() + StrobeUs;
            while (_clock.Now() <= end)
            {
            }
        }
    }
}
