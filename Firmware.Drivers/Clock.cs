using System;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// The time base of a driver. This one reads <see cref="DateTime.UtcNow"/>, which jumps when
    /// the date is set; firmware that sets the date overrides <see cref="Now"/> with a timer.
    /// </summary>
    public class Clock
    {
        /// <summary>Reads the clock.</summary>
        /// <returns>Microseconds since any fixed moment; never negative.</returns>
        public virtual long Now() => DateTime.UtcNow.Ticks / 10;
    }
}
