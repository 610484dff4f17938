using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    /// <summary>The U series' serial port, write-only: CU16025-UX6J 8.3.3 and 10.5. Each byte has a frame of its own.</summary>
    internal sealed class ThreeWireBus : USeriesBus
    {
        private const int InstructionStart = 0xF800;
        private const int DataStart = 0xFA00;
        private const int FirstBit = 0x8000;

        private readonly GpioPin _sio;
        private readonly GpioPin _stb;
        private readonly GpioPin _sck;

        /// <summary>The level of SI/SO: 0, or <see cref="FirstBit"/>.</summary>
        private int _level;

        internal ThreeWireBus(GpioController gpio, int sio, int stb, int sck, int reset)
            : base(gpio)
        {
            _stb = Claim(stb, true);
            _sck = Claim(sck, true);
            _sio = Claim(sio, false);
            ClaimReset(reset, true);
        }

        internal override bool IsFourBit => false;

        internal override bool CanRead => false;

        internal override bool IsSlow => true;

        internal override void Open()
        {
            // An output opens low. SCK's pulse comes while STB is still high, and STB's is a frame without a clock.
            _sio.SetPinMode(PinMode.Output);
            DriveHigh(_sck);
            DriveHigh(_stb);
        }

        internal override void StrobeOnce(int instruction) => SendFrame(InstructionStart | instruction);

        internal override void Write(bool isData, ushort[] words, int from, int to)
        {
            int start = isData ? DataStart : InstructionStart;
            for (; from < to; from++)
            {
                SendFrame(start | (words[from] & 0xFF));
            }
        }

        internal override int Read(bool isData, int mask) => DataLines.Undriven;

        private void SendFrame(int bits)
        {
            GpioPin sio = _sio, sck = _sck;
            int changes = bits ^ ((bits >> 1) | _level);
            _stb.Toggle();
            for (int bit = FirstBit; bit != 0; bit >>= 1)
            {
                sck.Toggle();
                if ((changes & bit) != 0)
                {
                    sio.Toggle();
                }

                sck.Toggle();
            }

            _stb.Toggle();
            _level = (bits & 1) * FirstBit;
        }
    }
}
