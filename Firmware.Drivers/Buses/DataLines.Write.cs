using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    // Measured hot loops, the innermost of painting. They work on locals, and pick a nibble's toggles by one jump, since four
    // tests would cost nearly as much as a toggle. Nothing stands between a strobe's two edges: APN160 4.2.
    internal sealed partial class DataLines
    {
        /// <summary>Writes the low byte of each word on D0 to D7.</summary>
        internal void WriteBytes(GpioPin strobe, ushort[] words, int from, int to)
        {
            GpioPin[] pins = _pins;
            GpioPin d0 = pins[0], d1 = pins[1], d2 = pins[2], d3 = pins[3], d4 = pins[4], d5 = pins[5], d6 = pins[6], d7 = pins[7];
            int levels = _levels;
            while (from < to)
            {
                int changed = levels ^ (levels = words[from++]);
                switch (changed & 15)
                {
                    case 0b0000: break;
                    case 0b0001: d0.Toggle(); break;
                    case 0b0010: d1.Toggle(); break;
                    case 0b0011: d0.Toggle(); d1.Toggle(); break;
                    case 0b0100: d2.Toggle(); break;
                    case 0b0101: d0.Toggle(); d2.Toggle(); break;
                    case 0b0110: d1.Toggle(); d2.Toggle(); break;
                    case 0b0111: d0.Toggle(); d1.Toggle(); d2.Toggle(); break;
                    case 0b1000: d3.Toggle(); break;
                    case 0b1001: d0.Toggle(); d3.Toggle(); break;
                    case 0b1010: d1.Toggle(); d3.Toggle(); break;
                    case 0b1011: d0.Toggle(); d1.Toggle(); d3.Toggle(); break;
                    case 0b1100: d2.Toggle(); d3.Toggle(); break;
                    case 0b1101: d0.Toggle(); d2.Toggle(); d3.Toggle(); break;
                    case 0b1110: d1.Toggle(); d2.Toggle(); d3.Toggle(); break;
                    case 0b1111: d0.Toggle(); d1.Toggle(); d2.Toggle(); d3.Toggle(); break;
                }

                switch ((changed >> 4) & 15)
                {
                    case 0b0000: break;
                    case 0b0001: d4.Toggle(); break;
                    case 0b0010: d5.Toggle(); break;
                    case 0b0011: d4.Toggle(); d5.Toggle(); break;
                    case 0b0100: d6.Toggle(); break;
                    case 0b0101: d4.Toggle(); d6.Toggle(); break;
                    case 0b0110: d5.Toggle(); d6.Toggle(); break;
                    case 0b0111: d4.Toggle(); d5.Toggle(); d6.Toggle(); break;
                    case 0b1000: d7.Toggle(); break;
                    case 0b1001: d4.Toggle(); d7.Toggle(); break;
                    case 0b1010: d5.Toggle(); d7.Toggle(); break;
                    case 0b1011: d4.Toggle(); d5.Toggle(); d7.Toggle(); break;
                    case 0b1100: d6.Toggle(); d7.Toggle(); break;
                    case 0b1101: d4.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 0b1110: d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 0b1111: d4.Toggle(); d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                }

                strobe.Toggle();
                strobe.Toggle();
            }

            _levels = levels;
        }

        /// <summary>Writes the low byte of each word on D4 to D7, its high nibble first.</summary>
        internal void WriteNibbles(GpioPin strobe, ushort[] words, int from, int to)
        {
            GpioPin[] pins = _pins;
            GpioPin d4 = pins[4], d5 = pins[5], d6 = pins[6], d7 = pins[7];

            // The low nibble of the last word is what the lines carry.
            int word = _levels >> 4;
            while (from < to)
            {
                int high;
                switch ((word ^ (high = (word = words[from++]) >> 4)) & 15)
                {
                    case 0b0000: break;
                    case 0b0001: d4.Toggle(); break;
                    case 0b0010: d5.Toggle(); break;
                    case 0b0011: d4.Toggle(); d5.Toggle(); break;
                    case 0b0100: d6.Toggle(); break;
                    case 0b0101: d4.Toggle(); d6.Toggle(); break;
                    case 0b0110: d5.Toggle(); d6.Toggle(); break;
                    case 0b0111: d4.Toggle(); d5.Toggle(); d6.Toggle(); break;
                    case 0b1000: d7.Toggle(); break;
                    case 0b1001: d4.Toggle(); d7.Toggle(); break;
                    case 0b1010: d5.Toggle(); d7.Toggle(); break;
                    case 0b1011: d4.Toggle(); d5.Toggle(); d7.Toggle(); break;
                    case 0b1100: d6.Toggle(); d7.Toggle(); break;
                    case 0b1101: d4.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 0b1110: d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 0b1111: d4.Toggle(); d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                }

                strobe.Toggle();
                strobe.Toggle();
                switch ((word ^ high) & 15)
                {
                    case 0b0000: break;
                    case 0b0001: d4.Toggle(); break;
                    case 0b0010: d5.Toggle(); break;
                    case 0b0011: d4.Toggle(); d5.Toggle(); break;
                    case 0b0100: d6.Toggle(); break;
                    case 0b0101: d4.Toggle(); d6.Toggle(); break;
                    case 0b0110: d5.Toggle(); d6.Toggle(); break;
                    case 0b0111: d4.Toggle(); d5.Toggle(); d6.Toggle(); break;
                    case 0b1000: d7.Toggle(); break;
                    case 0b1001: d4.Toggle(); d7.Toggle(); break;
                    case 0b1010: d5.Toggle(); d7.Toggle(); break;
                    case 0b1011: d4.Toggle(); d5.Toggle(); d7.Toggle(); break;
                    case 0b1100: d6.Toggle(); d7.Toggle(); break;
                    case 0b1101: d4.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 0b1110: d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 0b1111: d4.Toggle(); d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                }

                strobe.Toggle();
                strobe.Toggle();
            }

            _levels = word << 4;
        }
    }
}
