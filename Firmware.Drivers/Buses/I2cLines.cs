using System;
using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// SDA and SCL, at no more than 100 kHz: PCF8574 8 and 14. That chip never holds SCL, so nothing here waits for a line.
    /// Reading SDA costs as much as five bytes, so a write does not look at its acknowledge.
    /// </summary>
    internal sealed class I2cLines
    {
        /// <summary>Is called before each transfer, since a few of them add up to a long time.</summary>
        internal Action BeforeTransfer;

        /// <summary>nanoFramework's <c>PinMode.OutputOpenDrainPullUp</c>, which the desktop lacks. It opens low, and reads low.</summary>
        private const int OpenDrain = 5;

        /// <summary>Half a clock at 100 kHz. It is also longer than each of the chip's other minimum times.</summary>
        private const int PhaseUs = 5;

        /// <summary>The chip can hold SDA through an acknowledge and eight bits.</summary>
        private const int FreeingClocks = 10;

        private const int TimedToggles = 8;
        private const int TimedSpins = 64;
        private const int Timings = 4;

        private readonly ModuleBus _bus;
        private readonly GpioPin _sda;
        private readonly GpioPin _scl;

        /// <summary>The turns of an empty loop that make a pin call up to a phase.</summary>
        private int _spins;

        /// <summary>What the board puts on SDA: 0 or 1.</summary>
        private int _level;

        internal I2cLines(ModuleBus bus, GpioPin sda, GpioPin scl)
        {
            _bus = bus;
            _sda = sda;
            _scl = scl;
        }

        /// <summary>Takes both lines, and measures the board's speed on SDA, which may change freely while SCL is low.</summary>
        internal void Open(Clock clock)
        {
            _scl.SetPinMode((PinMode)OpenDrain);
            _sda.SetPinMode((PinMode)OpenDrain);

            // One more microsecond covers the clock's rounding.
            int overheadUs = ShortestUs(clock, false, 0) + 1;
            int togglesUs = ShortestUs(clock, true, 0) - overheadUs;
            int spinsUs = ShortestUs(clock, false, TimedSpins) - overheadUs;
            int missingUs = (TimedToggles * PhaseUs) - togglesUs;
            _spins = missingUs <= 0 ? 0 : 1 + (missingUs * TimedSpins / TimedToggles / (spinsUs > 0 ? spinsUs : 1));
            Stop();
        }

        /// <summary>
        /// Ends whatever transfer the chip believes to be under way. Each clock tries a STOP: plain clocks would write a byte of ones.
        /// </summary>
        /// <returns>Whether SDA is high after that.</returns>
        internal bool Free()
        {
            for (int i = 0; i < FreeingClocks; i++)
            {
                _scl.Toggle();
                Stop();
            }

            _scl.Toggle();
            return ReceiveAndStop(1, 1) != 0;
        }

        internal bool IsAcknowledged(int address)
        {
            Start();
            Shift(address << 1, 0x80);
            return ReceiveAndStop(1, 1) == 0;
        }

        /// <summary>Reads the bits that a mask names, of one byte.</summary>
        internal int Read(int address, int mask)
        {
            Start();
            Send((address << 1) | 1);

            // The ninth clock finds SDA high, which tells the chip that this byte is the last.
            return ReceiveAndStop(0x100, mask << 1) >> 1;
        }

        /// <summary>Any number of <see cref="Send"/> may follow, and then <see cref="Stop"/> must.</summary>
        internal void BeginWrite(int address)
        {
            Start();
            Send(address << 1);
        }

        /// <summary>Sends a byte, and leaves SDA to the chip for the ninth clock.</summary>
        internal void Send(int value) => Shift((value << 1) | 1, 0x100);

        internal void Stop()
        {
            if (_level != 0)
            {
                _sda.Toggle();
            }

            Spin(_spins);
            _scl.Toggle();
            Spin(_spins);
            _sda.Toggle();
            Spin(_spins);
            _level = 1;
        }

        private static void Spin(int turns)
        {
            while (turns > 0)
            {
                turns--;
            }
        }

        private void Start()
        {
            BeforeTransfer?.Invoke();
            _sda.Toggle();
            Spin(_spins);
            _scl.Toggle();
            _level = 0;
        }

        /// <summary>Clocks out the bits from <paramref name="first"/> down. The hot loop, so a slow board skips the calls.</summary>
        private void Shift(int bits, int first)
        {
            GpioPin sda = _sda, scl = _scl;
            int spins = _spins;
            int changes = bits ^ ((bits >> 1) | (_level * first));
            for (int bit = first; bit != 0; bit >>= 1)
            {
                if ((changes & bit) != 0)
                {
                    sda.Toggle();
                }

                if (spins == 0)
                {
                    scl.Toggle();
                    scl.Toggle();
                }
                else
                {
                    Spin(spins);
                    scl.Toggle();
                    Spin(spins);
                    scl.Toggle();
                }
            }

            _level = bits & 1;
        }

        /// <summary>Clocks in the bits from <paramref name="first"/> down, and reads only those that a mask names.</summary>
        private int ReceiveAndStop(int first, int mask)
        {
            int value = 0;
            _sda.SetPinMode(PinMode.InputPullUp);
            for (int bit = first; bit != 0; bit >>= 1)
            {
                Spin(_spins);
                _scl.Toggle();
                Spin(_spins);
                value |= (mask & bit) != 0 ? _bus.ReadPin(_sda) * bit : 0;
                _scl.Toggle();
            }

            _sda.SetPinMode((PinMode)OpenDrain);
            _level = 0;
            Stop();
            return value;
        }

        /// <summary>The best of a few tries, since an interrupt or a cold cache makes the board seem slower than it can be.</summary>
        private int ShortestUs(Clock clock, bool toggles, int spins)
        {
            GpioPin sda = _sda;
            long shortest = int.MaxValue;
            for (int i = 0; i < Timings; i++)
            {
                long start = clock.Now();
                if (toggles)
                {
                    // Written out, since a loop would count towards their time.
                    sda.Toggle(); sda.Toggle(); sda.Toggle(); sda.Toggle();
                    sda.Toggle(); sda.Toggle(); sda.Toggle(); sda.Toggle();
                }

                Spin(spins);
                long took = clock.Now() - start;
                shortest = took < shortest ? took : shortest;
            }

            return (int)shortest;
        }
    }
}
