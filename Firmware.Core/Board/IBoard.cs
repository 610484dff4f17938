using System.Device.Gpio;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>All that the firmware needs of the chip. The ESP32, the simulator and the tests each provide it.</summary>
    internal interface IBoard
    {
        Chip Chip { get; }

        Clock Clock { get; }

        GpioController Gpio { get; }

        IStorage Storage { get; }

        /// <summary>What <c>vfd flash</c> wrote into the image: a line with a stamp, then settings. No line end means nothing.</summary>
        string FlashedSettings { get; }

        /// <summary>The runtime's 10 ms ticks, which wrap after 497 days. They may lag by <see cref="Nap.MostTicksBehind"/>.</summary>
        uint Ticks { get; }

        /// <summary>The system's clock: microseconds since 1970 in UTC. It starts from 0 when the power comes. Must not allocate.</summary>
        long TimeUs { get; }

        /// <summary>Whether the BOOT button is down. Must not allocate.</summary>
        bool BootPressed { get; }

        /// <summary>Opens the UART to the host, with a buffer of <see cref="Uart.HostBufferBytes"/>.</summary>
        IUart OpenHostPort(int rxPin, int txPin, int baud, LineParity parity);

        /// <summary>Opens the UART to a T-series module, or for a U-series strobe. The platform insists on a receive pin too.</summary>
        IUart OpenModulePort(int rxPin, int txPin, int baud, LineParity parity, bool inverted);

        void SetTime(long utcSeconds);

        /// <summary><c>Thread.Sleep</c>. Only <see cref="Nap"/> calls it.</summary>
        void Sleep(int milliseconds);
    }
}
