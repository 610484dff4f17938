using System.IO.Ports;
using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary>DTR and RTS, which a pseudo-terminal does not have. No port is opened: a stand-in does what .NET does on opening one.</summary>
public class ControlLineTests
{
    [Theory]
    [InlineData(Handshake.None, true)]
    [InlineData(Handshake.XOnXOff, true)]
    [InlineData(Handshake.RequestToSend, true)]
    [InlineData(Handshake.None, false)]
    [InlineData(Handshake.XOnXOff, false)]
    public void OpeningNeverLeavesOneLineOnAlone(Handshake flow, bool systemRaisesThem)
    {
        using SerialPort port = new() { Handshake = flow };
        List<(bool Dtr, bool Rts)> states = [];
        ControlLines.Open(port, () => states.AddRange(StatesOnOpening(port, systemRaisesThem)), systemRaisesThem);
        Assert.Equal([(systemRaisesThem, systemRaisesThem)], states.Distinct());
    }

    [Fact]
    public void CtsOnWindowsDoesNotHoldTheBoardInReset()
    {
        using SerialPort port = new() { Handshake = Handshake.RequestToSend };
        List<(bool Dtr, bool Rts)> states = [];
        ControlLines.Open(port, () => states.AddRange(StatesOnOpening(port, false)), false);
        Assert.Equal((true, true), states[^1]);
    }

    [Fact]
    public void AnotherErrorIsNoReasonToDropTheLines()
    {
        const int InputOutputError = 5;
        using SerialPort port = new();
        Assert.Throws<IOException>(() => ControlLines.Open(port, () => throw new IOException("I/O error", InputOutputError), true));
        Assert.True(port.DtrEnable && port.RtsEnable);
    }

    /// <summary>The system's own doing, then DTR, then RTS unless the driver has it.</summary>
    private static (bool, bool)[] StatesOnOpening(SerialPort port, bool systemRaisesThem)
    {
        bool driverHasRts = port.Handshake == Handshake.RequestToSend;
        bool rts = systemRaisesThem || driverHasRts;
        return [(systemRaisesThem, rts), (port.DtrEnable, rts), (port.DtrEnable, driverHasRts || port.RtsEnable)];
    }
}
