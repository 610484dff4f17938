using System.CommandLine;
using System.IO.Ports;

namespace VfdFirmware.Cli;

/// <summary>The options of every command that talks to the firmware: which port, and how the board on it is set.</summary>
internal sealed class PortOptions
{
    private readonly Option<string> _port = PortChoice.Option();
    private readonly Option<double?> _baud = Options.Number("--baud", "N", "The board's speed [default: 115200]", 600, 5_000_000);
    private readonly Option<string> _parity = Options.Choice("--parity", "The board's parity", "none", "even", "odd");

    public Option[] All => [_port, _baud, _parity];

    public PortSettings Choose(ParseResult call)
    {
        PortSettings usual = new(PortChoice.Guess(call.GetValue(_port)));
        if (SerialPorts.IsNativeUsb(usual.Name))
        {
            throw new NoBoardException($"{usual.Name} is the chip's native USB port, where the firmware cannot listen; "
                + "use the board's other USB socket, or a serial adapter");
        }

        return usual with
        {
            Baud = (int?)call.GetValue(_baud) ?? usual.Baud,
            Parity = Enum.Parse<Parity>(call.GetRequiredValue(_parity), true),
        };
    }
}
