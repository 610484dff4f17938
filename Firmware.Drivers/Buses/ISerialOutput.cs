namespace VfdFirmware.Drivers
{
    /// <summary>The sending side of a UART. It stands in for <c>SerialPort</c>, so that the library does not need that package.</summary>
    public interface ISerialOutput
    {
        /// <summary>Gets the time that one byte takes on the line, in microseconds, rounded up.</summary>
        int ByteMicroseconds { get; }

        /// <summary>Queues bytes for sending.</summary>
        /// <param name="bytes">The buffer, which the caller may reuse afterwards.</param>
        /// <param name="offset">The index of the first byte.</param>
        /// <param name="count">The number of bytes.</param>
        void Write(byte[] bytes, int offset, int count);
    }
}
