using System;
using System.Device.Gpio;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A GPIO that only the running loop toggles, for an LED or an external watchdog. Without one it does nothing.</summary>
    internal sealed class AlivePin : IDisposable
    {
        private const int HalfPeriodUs = 500_000;

        private readonly GpioController _gpio;
        private readonly GpioPin _pin;
        private long _toggleAt;

        internal AlivePin(GpioController gpio, LastingState state)
        {
            _gpio = gpio;
            int pin = state.Running[Setting.PinAlive];
            Problem = state.Running.FindMemoryConflict(Setting.PinAlive);
            try
            {
                bool opens = pin != ModuleBus.NoPin && Problem == null && state.WhyPinsAreBarred == null;
                _pin = opens ? gpio.OpenPin(pin, PinMode.Output) : null;
            }
            catch (Exception e)
            {
                // A pin that cannot be had must not stop the display.
                Problem = e.Message;
            }
        }

        /// <summary>Why it is not driven, or null.</summary>
        internal string Problem { get; }

        public void Dispose()
        {
            if (_pin != null)
            {
                _gpio.ClosePin(_pin.PinNumber);
            }
        }

        internal void Tick(long now)
        {
            if (now >= _toggleAt)
            {
                _toggleAt = now + HalfPeriodUs;
                _pin?.Toggle();
            }
        }
    }
}
