using System;
using System.IO.Ports;
using VfdFirmware.Core;

namespace VfdFirmware
{
    /// <summary>One of the chip's UARTs, used in the ways that neither wait nor allocate.</summary>
    internal sealed class Esp32Uart : IUart
    {
        // It should never run out. If it does, the exception restarts the loop, where no limit would hang it.
        private const int WriteTimeoutMs = 5000;

        private readonly SerialPort _port;

        internal Esp32Uart(string name, int baud, LineParity parity, int bufferBytes, bool inverted)
        {
            _port = new SerialPort(name, baud, ToParity(parity));
            try
            {
                // Only before Open. WriteBufferSize is the same field, so it is left alone.
                _port.ReadBufferSize = bufferBytes;

                // The platform keeps this from the port's last user.
                _port.InvertSignalLevels = inverted;

                // The platform never compares the first character of a line end this long, so it never finds one.
                _port.NewLine = "\u0001\u0002\u0003";
                _port.ReadTimeout = 0;
                _port.WriteTimeout = WriteTimeoutMs;
                _port.Open();

                // Otherwise every chunk received posts an event, which allocates even with no subscriber.
                _port.ReceivedBytesThreshold = int.MaxValue;
            }
            catch (Exception)
            {
                // A port that is not disposed can never be created again.
                _port.Dispose();
                throw;
            }
        }

        public int Available() => _port.BytesToRead;

        public void Read(byte[] bytes, int count) => _port.Read(bytes, 0, count);

        public void Realign()
        {
            try
            {
                // The one call that takes the buffer's lock and sets its indexes from its count.
                _port.ReadLine();
            }
            catch (Exception)
            {
                // It found no line, and had no time to wait for one.
            }
        }

        public void Write(byte[] bytes, int offset, int count) => _port.Write(bytes, offset, count);

        public void Configure(int baud, LineParity parity)
        {
            _port.BaudRate = baud;
            _port.Parity = ToParity(parity);
        }

        public void Dispose() => _port.Dispose();

        private static Parity ToParity(LineParity parity) =>
            parity == LineParity.Even ? Parity.Even : parity == LineParity.Odd ? Parity.Odd : Parity.None;
    }
}
