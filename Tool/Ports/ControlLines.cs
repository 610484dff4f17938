using System.IO.Ports;

namespace VfdFirmware.Cli;

/// <summary>
/// Opens a port without resetting the board. On a board's own USB port, RTS alone holds the chip in reset and DTR alone
/// presses BOOT, while both or neither do nothing. .NET sets one line after the other, so both must stay as the system has them:
/// Linux and macOS raise them together at opening and drop them together at closing, and Windows leaves them off.
/// </summary>
internal static class ControlLines
{
    private const int InvalidArgument = 22;
    private const int NotATerminal = 25;

    /// <param name="port">A closed port.</param>
    /// <param name="open">Opens it.</param>
    /// <param name="systemRaisesThem">Whether the system raises both lines when a port is opened.</param>
    public static void Open(SerialPort port, Action open, bool systemRaisesThem)
    {
        // Under CTS flow control the driver raises RTS on every system, so DTR must go with it.
        Set(port, systemRaisesThem || port.Handshake == Handshake.RequestToSend);
        try
        {
            open();
        }
        catch (IOException e) when (e.HResult is NotATerminal or InvalidArgument)
        {
            // A port without these lines, such as a pseudo-terminal: .NET takes it only if both are to be off.
            Set(port, false);
            open();
        }
    }

    private static void Set(SerialPort port, bool on)
    {
        port.DtrEnable = on;
        port.RtsEnable = on;
    }
}
