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

        /// <summary>Whether the BOOT button is down. Must not allocate.</summary>
        bool BootPressed { get; }

        /// <summary>Opens the UART to the host, with a buffer of <see cref="Uart.HostBufferBytes"/>.</summary>
        IUart OpenHostPort(int rxPin, int txPin, int baud, LineParity parity);

        /// <summary>Opens the UART to a T-series module. The platform insists on a receive pin too.</summary>
        IUart OpenModulePort(int rxPin, int txPin, int baud, LineParity parity);

        /// <summary>Gives the processor away until about the next 10 ms tick, which may be at once.</summary>
        void Sleep();
    }
}
