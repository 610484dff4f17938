namespace VfdFirmware.Core
{
    /// <summary>Which GPIOs a chip can spare. Masks have a bit a GPIO.</summary>
    internal sealed class Chip
    {
        /// <summary>The BOOT button, on both chips.</summary>
        internal const int BootPin = 0;

        internal const int MostPins = 64;

        private readonly long _existing;
        private readonly long _flash;
        private readonly long _inputOnly;
        private readonly long _debugger;
        private readonly bool _isS3;

        /// <summary>The GPIOs that this board's flash or PSRAM takes beyond the chip's usual ones, and which of the two it is.</summary>
        private long _memory;

        private string _memoryName;

        private Chip(string name, long existing, long flash, long inputOnly, long debugger, bool isS3)
        {
            Name = name;
            _existing = existing;
            _flash = flash;
            _inputOnly = inputOnly;
            _debugger = debugger;
            _isS3 = isS3;
        }

        internal string Name { get; }

        /// <summary>The pins of the board's USB bridge, which are the debugger's unless the host takes them.</summary>
        internal int BridgeRx => Pick(3, 44);

        internal int BridgeTx => Pick(1, 43);

        internal bool HasMemoryPins => _memory != 0;

        /// <param name="target">The nanoFramework target, such as ESP32_S3_QUAD.</param>
        /// <param name="pinCount">The GPIO controller's, which is different on every chip.</param>
        /// <param name="hasPsram">Whether the runtime found any.</param>
        /// <returns>Null for a chip whose pins are not known.</returns>
        internal static Chip For(string target, int pinCount, bool hasPsram)
        {
            target = target.ToUpper();
            bool isPico = target.IndexOf("PICO") >= 0 || target.IndexOf("M5STICKC") >= 0;
            Chip chip = pinCount == 40 ? Esp32() : pinCount == 49 ? Esp32S3() : null;
            if (chip != null)
            {
                // An S3's target may not say how its PSRAM is wired, and then octal is the safe guess.
                bool takesPins = chip._isS3 ? hasPsram && target.IndexOf("QUAD") < 0 : isPico || hasPsram;
                chip._memory = !takesPins ? 0 : chip._isS3 ? Range(33, 37) : Range(16, 17);
                chip._memoryName = isPico ? "flash" : "PSRAM";
            }

            return chip;
        }

        internal static Chip Esp32() =>
            new("ESP32", Range(0, 19) | Range(21, 23) | Range(25, 27) | Range(32, 39), Range(6, 11), Range(34, 39), Pins(1, 3), false);

        internal static Chip Esp32S3() =>
            new("ESP32-S3", Range(0, 21) | Range(26, 48), Range(26, 32), 0, Pins(19, 20) | Pins(43, 44), true);

        internal int Pick(int onEsp32, int onS3) => _isS3 ? onS3 : onEsp32;

        /// <summary>Why a GPIO cannot be used on any board with this chip, or null.</summary>
        internal string WhyUnusable(int pin, bool isOutput) =>
            pin < 0 ? null
            : pin >= MostPins || !Has(_existing, pin) ? About(pin, "does not exist on an " + Name)
            : Has(_flash, pin) ? About(pin, "belongs to the flash")
            : Has(_debugger, pin) ? About(pin, "belongs to the debugger")
            : pin == BootPin ? About(pin, "is the BOOT button")
            : isOutput && Has(_inputOnly, pin) ? About(pin, "is input-only")
            : null;

        /// <summary>Why opening it would crash this board, though not others with its chip; or null.</summary>
        internal string MemoryConflict(int pin) =>
            pin >= 0 && Has(_memory, pin) ? About(pin, "belongs to this board's " + _memoryName) : null;

        private static string About(int pin, string words) => "GPIO " + Utf8.Digits(pin) + " " + words;

        private static bool Has(long mask, int pin) => ((mask >> pin) & 1) != 0;

        private static long Pins(int one, int other) => (1L << one) | (1L << other);

        private static long Range(int first, int last) => (2L << last) - (1L << first);
    }
}
