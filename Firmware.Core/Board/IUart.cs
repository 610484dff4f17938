using System;

namespace VfdFirmware.Core
{
    internal enum LineParity
    {
        None,
        Even,
        Odd,
    }

    /// <summary>A UART with eight data bits and one stop bit.</summary>
    internal interface IUart : IDisposable
    {
        /// <summary>The number of bytes received and not yet read.</summary>
        int Available();

        /// <summary>Reads exactly so many bytes, which must be available.</summary>
        void Read(byte[] bytes, int count);

        /// <summary>
        /// Makes the buffer's indexes agree with its count again, after the platform's race. It works only between two reads
        /// that leave a byte waiting. It loses nothing from a healthy buffer, but leaves garbage.
        /// </summary>
        void Realign();

        /// <summary>Returns at once if the bytes fit the 128-byte FIFO; otherwise it waits.</summary>
        void Write(byte[] bytes, int offset, int count);

        void Configure(int baud, LineParity parity);
    }

    internal static class Uart
    {
        internal const int HostBufferBytes = 8192;

        /// <summary>The time of one byte on the line, rounded up.</summary>
        internal static int ByteUs(int baud, LineParity parity) => (((parity == LineParity.None ? 10 : 11) * 1_000_000) + baud - 1) / baud;
    }
}
