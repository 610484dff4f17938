using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    /// <summary>The T series' serial input: KTW228A 5.3, TW202A 8.2. A run of bytes goes to the UART in one call.</summary>
    internal sealed class SerialByteBus : ByteBus
    {
        private const int RunBytes = 64;

        private readonly ISerialOutput _output;
        private readonly GpioPin _busy;
        private readonly int _byteUs;
        private readonly byte[] _run = new byte[RunBytes];
        private int _count;
        private int _queuedUs;

        internal SerialByteBus(ISerialOutput output, GpioController gpio, int reset, int busy)
            : base(gpio, ModuleFamily.T)
        {
            _output = output;
            _byteUs = output.ByteMicroseconds;
            _busy = Claim(busy, true);
            ClaimReset(reset, true);
        }

        internal override int ByteUs => _byteUs;

        internal override bool HasBusy => _busy != null;

        internal override bool ReadBusy() => ReadPin(_busy) != 0;

        internal override void Open()
        {
            // The UART already holds SIN high. As a GPIO it would open low, and start the test mode.
        }

        internal override void Prepare(int value, bool isCommand) => _run[_count] = (byte)value;

        internal override void Strobe()
        {
            if (++_count == RunBytes)
            {
                _queuedUs = Flush();
            }
        }

        internal override int Flush()
        {
            int us = _queuedUs + (_count * _byteUs);
            if (_count > 0)
            {
                _output.Write(_run, 0, _count);
            }

            _count = _queuedUs = 0;
            return us;
        }
    }
}
