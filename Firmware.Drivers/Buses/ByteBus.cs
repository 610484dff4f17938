using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    /// <summary>A bus to a module that takes a stream of characters and control codes: the T series or the S26A.</summary>
    public abstract class ByteBus : ModuleBus
    {
        internal ByteBus(GpioController gpio, ModuleFamily family)
            : base(gpio)
        {
            Family = family;
        }

        internal ModuleFamily Family { get; }

        /// <summary>How long a byte is under way after <see cref="Flush"/>: zero, except on a serial line.</summary>
        internal virtual int ByteUs => 0;

        internal virtual bool HasBusy => false;

        /// <summary>Creates the parallel bus of the T series.</summary>
        /// <param name="gpio">The controller that opens the pins.</param>
        /// <param name="wr">The pin for /WR.</param>
        /// <param name="cs">The pin for /CS.</param>
        /// <param name="data">The pins for D0 to D7.</param>
        /// <param name="busy">The pin for BUSY, if it is connected.</param>
        /// <param name="reset">The pin for the KTW228A's /RESET, if it is connected.</param>
        /// <returns>The bus.</returns>
        public static ByteBus TSeries(GpioController gpio, int wr, int cs, int[] data, int busy = NoPin, int reset = NoPin)
        {
            CheckPins(data, false, wr, cs);
            return new ParallelByteBus(gpio, ModuleFamily.T, wr, NoPin, NoPin, cs, data, busy, reset);
        }

        /// <summary>Creates the serial input of the T series.</summary>
        /// <param name="output">The UART that feeds SIN, set to match the module's jumpers.</param>
        /// <param name="gpio">The controller that opens the reset pin; may be null without one.</param>
        /// <param name="reset">The pin for the KTW228A's /RESET, if it is connected.</param>
        /// <returns>The bus.</returns>
        public static ByteBus TSeriesSerial(ISerialOutput output, GpioController gpio = null, int reset = NoPin) =>
            TSeriesSerial(output, gpio, reset, NoPin);

        /// <summary>Creates the serial input of the T series, paced by BUSY, as TW202A 7.2.11 (4) advises in flickerless mode.</summary>
        /// <param name="output">The UART that feeds SIN, set to match the module's jumpers.</param>
        /// <param name="gpio">The controller that opens the pins.</param>
        /// <param name="reset">The pin for the KTW228A's /RESET, or <see cref="ModuleBus.NoPin"/>.</param>
        /// <param name="busy">The pin for BUSY, which is pin 12 of the parallel connector.</param>
        /// <returns>The bus.</returns>
        public static ByteBus TSeriesSerial(ISerialOutput output, GpioController gpio, int reset, int busy)
        {
            bool hasPins = reset != NoPin || busy != NoPin;
            Require.That(output != null && (gpio != null || !hasPins), "an output is needed, and a controller for any pin");
            return new SerialByteBus(output, gpio, reset, busy);
        }

        /// <summary>Creates the parallel bus of the CU40026SCPB-S26A.</summary>
        /// <param name="gpio">The controller that opens the pins.</param>
        /// <param name="wr">The pin for /WR.</param>
        /// <param name="rd">The pin for /RD, or <see cref="ModuleBus.NoPin"/> if it is tied high.</param>
        /// <param name="a0">The pin for A0.</param>
        /// <param name="cs">The pin for /CS.</param>
        /// <param name="data">The pins for D0 to D7.</param>
        /// <param name="busy">The pin for BUSY, if it is connected.</param>
        /// <param name="reset">The pin for RESET, if it is connected.</param>
        /// <returns>The bus.</returns>
        public static ByteBus S26A(GpioController gpio, int wr, int rd, int a0, int cs, int[] data, int busy = NoPin, int reset = NoPin)
        {
            CheckPins(data, false, wr, a0, cs);
            return new ParallelByteBus(gpio, ModuleFamily.S26A, wr, rd, a0, cs, data, busy, reset);
        }

        /// <summary>Gets a byte ready, which may be done while the module is still busy with the last one.</summary>
        internal abstract void Prepare(int value, bool isCommand);

        /// <summary>Hands the prepared byte over.</summary>
        internal abstract void Strobe();

        /// <summary>The same, and takes it off the data lines: in one call, so that a slow board is done before the module is.</summary>
        internal virtual void StrobeAndClear() => Strobe();

        /// <summary>Hands over the low byte of each word, as characters, and as fast as the board can.</summary>
        internal virtual void WriteRun(ushort[] words, int from, int to) { }

        /// <summary>Times <see cref="WriteRun"/>, with the module deselected.</summary>
        /// <returns>How long the module is sure to be left alone between two bytes; 0 on a bus without runs.</returns>
        internal virtual int MeasureGapUs(Clock clock) => 0;

        /// <summary>Ends a run of bytes.</summary>
        /// <returns>The microseconds until the last of them reaches the module.</returns>
        internal abstract int Flush();

        internal virtual bool ReadBusy() => false;

        /// <summary>Reads the S26A's status or data register.</summary>
        internal virtual int Read(bool isStatus) => DataLines.Undriven;
    }
}
