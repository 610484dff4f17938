using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd ports</c>, and choosing a port.</summary>
public class PortListTests
{
    private static readonly PortInfo[] s_two = [new("COM3"), new("COM5", new UsbId(0x10C4, 0xEA60))];

    [Fact]
    public void PortsSaysWhichLookLikeABoard()
    {
        using FakeSystem pc = new();
        pc.AddUart("ttyS0", 4);
        pc.AddUart("ttyS1", 0);
        pc.AddUsb("ttyUSB0", "1a86:7523");
        pc.AddUsb("ttyACM0", "303a:1001");
        pc.AddUsb("ttyACM1", "2341:0043");
        Assert.Equal(
            """
            /dev/ttyS0    not known to be USB
            /dev/ttyACM0  303A:1001  an ESP32's native USB: for vfd flash only; also /dev/serial/by-id/usb-ttyACM0-port0
            /dev/ttyACM1  2341:0043  another USB device; also /dev/serial/by-id/usb-ttyACM1-port0
            /dev/ttyUSB0  1A86:7523  CH340: likely a board or a serial adapter; also /dev/serial/by-id/usb-ttyUSB0-port0

            """,
            pc.Vfd(["ports"]).Output.Replace(pc.Root, string.Empty, StringComparison.Ordinal));
    }

    [Fact]
    public void WithNoPortsItSaysWhatToCheck()
    {
        using FakeSystem pc = new();
        Assert.Equal(new Child.Result(0, string.Empty, $"{PortChoice.NoPorts}\n"), pc.Vfd(["ports"]));
    }

    [Fact]
    public void ANativePortIsKnownUnderEachOfItsNames()
    {
        using FakeSystem pc = new();
        string[] names = [pc.AddUsb("ttyACM0", "303a:1001"), pc.LastingName("ttyACM0"), pc.AddUsb("ttyUSB0", "10c4:ea60"), "absent", ""];
        Assert.Equal([true, true, false, false, false], names.Select(name => SerialPorts.IsNativeUsb(name, LinuxPorts.Find(pc.Root))));
    }

    [Fact]
    public void OnMacOsAPortHasTheIdsOfItsOwnDeviceAndNotTheHubs()
    {
        const string Tree = """
            +-o USB2.0 Hub@01100000  <class IOUSBHostDevice>
              |   "idProduct" = 1552
              |   "idVendor" = 1507
              +-o CP2102@01120000  <class IOUSBHostDevice>
                |   "idProduct" = 60000
                |   "idVendor" = 4292
                +-o IOSerialBSDClient  <class IOSerialBSDClient>
                      "IOCalloutDevice" = "/dev/cu.usbserial-0001"
            """;
        IEnumerable<PortInfo> ports = MacPorts.Join(["/dev/cu.BLTH", "/dev/cu.usbserial-0001"], Tree);
        Assert.Equal([null, new UsbId(0x10C4, 0xEA60)], ports.Select(port => port.Usb));
    }

    [Theory]
    [InlineData("2\n", "COM5")]
    [InlineData("COM3\n", "COM3")]
    [InlineData("0\n3\nyes\n 1 \n", "COM3")]
    public void AskingGoesOnUntilAPortIsChosen(string typed, string port)
    {
        using StringWriter screen = new();
        Assert.Equal(port, PortChoice.Ask(s_two, new StringReader(typed), screen));
        Assert.Contains("  2  COM5  10C4:EA60  CP210x", screen.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, "--port")]
    [InlineData("", "no port was chosen")]
    [InlineData("\n1\n", "no port was chosen")]
    public void AskingNeverGuessesEvenWithOnePort(string? typed, string complaint)
    {
        using StringReader? keyboard = typed is null ? null : new(typed);
        string message = Assert.Throws<WrongCallException>(() => PortChoice.Ask(s_two[1..], keyboard, TextWriter.Null)).Message;
        Assert.Contains(complaint, message, StringComparison.Ordinal);
    }
}
