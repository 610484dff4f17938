namespace VfdFirmware.Core
{
    /// <summary>Which GPIOs a chip can spare. Masks have a bit a GPIO.</summary>
    internal sealed class Chip
    {
        /// <summary>The BOOT button, on both chips.</summary>
        internal const int BootPin = 0;

        private readonly long _existing;
        private readonly long _flash;
        private readonly long _inputOnly;
        private readonly long _debugger;
        private readonly bool _isS3;

        /// <summary>The GPIOs that this board's own flash or PSRAM takes beyond the chip's usual ones, and which of the two it is.</summary>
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

        internal bool HasDangers => _memory != 0;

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
                chip._memory = chip._isS3 ? (hasPsram && target.IndexOf("QUAD") < 0 ? Range(33, 37) : 0) : isPico || hasPsram ? Range(16, 17) : 0;
                chip._memoryName = isPico ? "flash" : "PSRAM";
            }

            return chip;
        }

        internal static Chip Esp32() => new("ESP32", Range(0, 19) | Range(21, 23) | Range(25, 27) | Range(32, 39), Range(6, 11), Range(34, 39), Range(1, 1) | Range(3, 3), false);

        internal static Chip Esp32S3() => new("ESP32-S3", Range(0, 21) | Range(26, 48), Range(26, 32), 0, Range(19, 20) | Range(43, 44), true);

        internal int Pick(int onEsp32, int onS3) => _isS3 ? onS3 : onEsp32;

        /// <summary>Why a GPIO cannot be used, in words that follow its name; or null.</summary>
        internal string Objection(int pin, bool isOutput) =>
            pin > 63 || !Has(_existing, pin) ? " does not exist on an " + Name
            : Has(_flash, pin) ? " belongs to the flash"
            : Has(_debugger, pin) ? " belongs to the debugger"
            : pin == BootPin ? " is the BOOT button"
            : isOutput && Has(_inputOnly, pin) ? " is input-only"
            : null;

        /// <summary>The same for why opening it would crash this board, though not others with its chip.</summary>
        internal string Danger(int pin) => pin >= 0 && Has(_memory, pin) ? " belongs to this board's " + _memoryName : null;

        private static bool Has(long mask, int pin) => ((mask >> pin) & 1) != 0;

        private static long Range(int first, int last) => (2L << last) - (1L << first);
    }
}
