using System.IO.Ports;

namespace VfdFirmware.Cli;

/// <summary>A port, and how the board on it is set.</summary>
internal sealed record PortSettings(string Name, int Baud = 115200, Parity Parity = Parity.None, Handshake Flow = Handshake.None)
{
    /// <summary>How long the board may be silent when an answer is due.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long to wait while another program has the port.</summary>
    public TimeSpan LongestTurn { get; init; } = TimeSpan.FromMinutes(1);
}
