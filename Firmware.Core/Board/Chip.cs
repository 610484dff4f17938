namespace VfdFirmware.Core
{
    /// <summary>Which GPIOs a chip can spare, and the default use of them. Masks have a bit a GPIO.</summary>
    internal sealed class Chip
    {
        /// <summary>The BOOT button, on both chips.</summary>
        internal const int BootPin = 0;

        private const int None = Drivers.ModuleBus.NoPin;

        private readonly long _existing;
        private readonly long _flash;
        private readonly long _inputOnly;
        private readonly long _debugger;
        private readonly int[] _defaults;

        private Chip(string name, long existing, long flash, long inputOnly, long debugger, int[] defaults)
        {
            Name = name;
            _existing = existing;
            _flash = flash;
            _inputOnly = inputOnly;
            _debugger = debugger;
            _defaults = defaults;
        }

        internal string Name { get; }

        /// <summary>The chip that a nanoFramework target, such as ESP32_S3_QUAD, runs on.</summary>
        internal static Chip ForTarget(string name) => name.IndexOf("S3") >= 0 ? Esp32S3() : Esp32();

        // The defaults are in the order of Setting: D0 to D7; RS, R/W, E; /WR, /RD, A0, /CS; BUSY, reset;
        // SIN and its unused receive pin; the host's RX, TX and CTS. Lines of different buses share a pin.
        // The S26A with CTS takes every clean output of an ESP32, so the host's RX has an input-only pin.
        internal static Chip Esp32() => new(
            "ESP32",
            Range(0, 19) | Range(21, 23) | Range(25, 27) | Range(32, 39),
            Range(6, 11),
            Range(34, 39),
            Range(1, 1) | Range(3, 3),
            new[] { 13, 14, 16, 17, 18, 19, 21, 22, 25, 26, 27, 26, 27, 25, 23, 4, None, 26, 34, 35, 33, 32 });

        internal static Chip Esp32S3() => new(
            "ESP32-S3",
            Range(0, 21) | Range(26, 48),
            Range(26, 32),
            0,
            Range(19, 20) | Range(43, 44),
            new[] { 4, 5, 6, 7, 15, 16, 17, 18, 21, 39, 40, 39, 40, 21, 41, 42, None, 39, 11, 8, 9, 10 });

        internal int DefaultPin(Setting line) => _defaults[line - Setting.PinD0];

        /// <summary>Why a GPIO cannot be used, or null.</summary>
        internal string Objection(int pin, bool isOutput)
        {
            string reason =
                pin > 63 || !Has(_existing, pin) ? " does not exist on an " + Name
                : Has(_flash, pin) ? " belongs to the flash"
                : Has(_debugger, pin) ? " belongs to the debugger"
                : pin == BootPin ? " is the BOOT button"
                : isOutput && Has(_inputOnly, pin) ? " is input-only"
                : null;
            return reason == null ? null : "GPIO " + pin.ToString() + reason;
        }

        private static bool Has(long mask, int pin) => ((mask >> pin) & 1) != 0;

        private static long Range(int first, int last) => (2L << last) - (1L << first);
    }
}
