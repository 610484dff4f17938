using System;
using System.Device.Gpio;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware
{
    /// <summary>An ESP32 or ESP32-S3 running nanoFramework.</summary>
    internal sealed class Esp32Board : IBoard
    {
        /// <summary>The platform's smallest. Nothing is ever received from a module.</summary>
        private const int ModuleBufferBytes = 129;

        private const long TicksBefore1970 = 621_355_968_000_000_000;

        /// <summary>What to add to the uptime, which counts from the runtime's start and not from the first tick.</summary>
        private readonly long _earlierTicks;

        internal Esp32Board(Chip chip)
        {
            // The timer starts a little before the ticks, so the margin keeps the sum from running ahead of them.
            long earlierTicks = (Clock.Now() / 10_000) - (Environment.TickCount64 / 10) - Nap.MostTicksBehind;
            _earlierTicks = earlierTicks > 0 ? earlierTicks : 0;
            Chip = chip;
            WatchBootButton();
        }

        public Chip Chip { get; }

        public Clock Clock { get; } = new TimerClock();

        /// <summary>Never disposed: that would close every pin of every controller.</summary>
        public GpioController Gpio { get; } = new();

        public IStorage Storage { get; } = new FlashStorage();

        public string FlashedSettings => VfdFirmware.FlashedSettings.Text;

        public uint Ticks => (uint)((Environment.TickCount64 / 10) + _earlierTicks);

        public long TimeUs => (DateTime.UtcNow.Ticks - TicksBefore1970) / 10;

        public bool BootPressed { get; private set; }

        public IUart OpenHostPort(int rxPin, int txPin, int baud, LineParity parity)
        {
            // COM1 belongs to the debugger. Open reads the pin table, and needs both pins in it.
            Configuration.SetPinFunction(rxPin, DeviceFunction.COM2_RX);
            Configuration.SetPinFunction(txPin, DeviceFunction.COM2_TX);
            return new Esp32Uart("COM2", baud, parity, Uart.HostBufferBytes, false);
        }

        public IUart OpenModulePort(int rxPin, int txPin, int baud, LineParity parity, bool inverted)
        {
            Configuration.SetPinFunction(rxPin, DeviceFunction.COM3_RX);
            Configuration.SetPinFunction(txPin, DeviceFunction.COM3_TX);
            return new Esp32Uart("COM3", baud, parity, ModuleBufferBytes, inverted);
        }

        public void SetTime(long utcSeconds) => Rtc.SetSystemTime(new DateTime(TicksBefore1970 + (utcSeconds * TimeSpan.TicksPerSecond)));

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

        /// <returns>The chip that this runs on, or null if its pins are not known.</returns>
        internal static Chip FindChip()
        {
            NativeMemory.GetMemoryInfo(NativeMemory.MemoryType.SpiRam, out uint psramBytes, out _, out _);
            return Chip.For(SystemInfo.TargetName, new GpioController().PinCount, psramBytes != 0);
        }

        /// <summary>By interrupt, because every read of a pin allocates.</summary>
        private void WatchBootButton()
        {
            try
            {
                GpioPin boot = Gpio.OpenPin(Chip.BootPin, PinMode.InputPullUp);
                boot.ValueChanged += OnBootChanged;
                OnBootChanged(boot, null);
            }
            catch (Exception)
            {
                // Builds with Ethernet keep GPIO 0 for their clock. The display works without the button.
            }
        }

        /// <summary>Reads the level rather than trusting the event, since the edges of a bounce can be missed.</summary>
        private void OnBootChanged(object sender, PinValueChangedEventArgs e) => BootPressed = (int)((GpioPin)sender).Read() == 0;

        /// <summary>Microseconds since boot. Unlike the date it never jumps, and in 64 bits it never wraps.</summary>
        private sealed class TimerClock : Clock
        {
            public override long Now() => (long)HighResTimer.GetCurrent();
        }
    }
}
