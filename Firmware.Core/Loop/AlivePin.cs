using System;
using System.Device.Gpio;

namespace VfdFirmware.Core
{
    /// <summary>A GPIO that only the running loop toggles, for an LED or an external watchdog.</summary>
    internal sealed class AlivePin : IDisposable
    {
        private const int HalfPeriodUs = 500_000;

        private readonly GpioController _gpio;
        private readonly GpioPin _pin;
        private long _toggleAt;

        internal AlivePin(GpioController gpio, int pin)
        {
            _gpio = gpio;
            _pin = gpio.OpenPin(pin, PinMode.Output);
        }

        public void Dispose() => _gpio.ClosePin(_pin.PinNumber);

        internal void Tick(long now)
        {
            if (now >= _toggleAt)
            {
                _toggleAt = now + HalfPeriodUs;
                _pin.Toggle();
            }
        }
    }
}
