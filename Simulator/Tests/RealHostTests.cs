using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace VfdFirmware.SimulatorTests;

/// <summary>The real LCDd and lcd4linux, with the configurations in examples/, against <c>vfd sim --pty</c>.</summary>
[Collection(nameof(RealTimeGroup))]
public class RealHostTests
{
    [Theory]
    [InlineData("MtxOrb", "matrix-orbital --charset windows-1252", "CU20045-UW5J")]
    [InlineData("serialVFD", "ktw228a", "CU20045-UW5J")]
    [InlineData("NoritakeVFD", "ktw228a", "CU20045-KTW228A")]
    [InlineData("hd44780", "hd44780 --charset windows-1252", "CU20045-KTW228A")]
    [InlineData("serialPOS", "escpos --charset windows-1252", "CU20045-KTW228A")]
    public void LcddShowsTextAndABar(string driver, string protocol, string module)
    {
        string lcdd = Child.Installed("LCDd");
        string? drivers = Directory.GetDirectories("/usr/lib").Append("/usr/lib")
            .Select(folder => $"{folder}/lcdproc/").FirstOrDefault(folder => File.Exists($"{folder}{driver}.so"));
        Assert.SkipWhen(drivers is null, $"LCDd's {driver} driver is not installed");
        using Scratch scratch = new();
        using PtyBoard board = new($"--protocol {protocol} --baud 19200 --module {module}");
        int port = FreePort();
        string config = Example("LCDd.conf", board).Replace("/usr/lib/x86_64-linux-gnu/lcdproc/", drivers, StringComparison.Ordinal);
        using Child server = new(lcdd, "-f", "-c",
            scratch.Write("LCDd.conf", config), "-d", driver, "-a", "127.0.0.1", "-p", $"{port}", "-u", Environment.UserName);

        using TcpClient client = Connect(port);
        using StreamReader answers = new(client.GetStream());
        using StreamWriter requests = new(client.GetStream(), Encoding.Latin1) { AutoFlush = true, NewLine = "\n" };
        requests.WriteLine("hello");
        Assert.StartsWith("connect", answers.ReadLine(), StringComparison.Ordinal);
        requests.WriteLine("""
            screen_add s
            screen_set s -priority foreground -heartbeat off
            widget_add s top string
            widget_add s bar hbar
            widget_add s last string
            widget_set s top 1 1 "Björk über 21°C"
            widget_set s bar 1 2 23
            widget_set s last 1 4 "Last cell is here: Z"
            """.ReplaceLineEndings("\n"));
        while (answers.ReadLine() is string answer && answer != "listen s")
        {
            Assert.DoesNotContain("huh", answer, StringComparison.Ordinal);
        }

        // LCDd draws eight frames a second, and does not say when one is out.
        Thread.Sleep(2000);
        JsonElement report = board.Stop();
        string[] rows = PtyBoard.Rows(report);
        Assert.Equal(("Björk über 21°C     ", "Last cell is here: Z"), (rows[0], rows[3]));

        if (driver == "serialPOS")
        {
            // It draws bars with plain characters.
            Assert.Equal("====", rows[1][..4]);
            return;
        }

        // Asked for 23 dots, the NoritakeVFD driver itself sends four blocks and a glyph two dots wide.
        Assert.Equal(driver == "NoritakeVFD" ? 22 : 23, BarLength(report, 2));
    }

    [Fact]
    public void Lcd4LinuxShowsTextAndABar()
    {
        string lcd4linux = Child.Installed("lcd4linux");
        using Scratch scratch = new();
        using PtyBoard board = new("--protocol matrix-orbital --charset utf-8");
        string config = scratch.Write("lcd4linux.conf", Example("lcd4linux.conf", board)
            .Replace("loadavg(1)", "0.53", StringComparison.Ordinal)
            .Replace("Load '", "Höhe '", StringComparison.Ordinal)
            .Replace("width 9", "width 10", StringComparison.Ordinal));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(config, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        // It says nothing when it has drawn, and -q leaves out its splash screen.
        using Child host = new(lcd4linux, "-F", "-q", "-f", config);
        Thread.Sleep(3000);
        JsonElement report = board.Stop();
        host.Signal("TERM");
        Assert.Equal("Höhe 0.53           ", PtyBoard.Rows(report)[0]);
        Assert.Equal(13, BarLength(report, 2));
    }

    private static string Example(string name, PtyBoard board) =>
        File.ReadAllText(Repository.PathOf($"examples/{name}")).Replace("/dev/ttyUSB0", board.Port, StringComparison.Ordinal);

    /// <summary>The dots lit along the middle of a row, which must be one run from its left end.</summary>
    private static int BarLength(JsonElement report, int row)
    {
        string dots = string.Concat(PtyBoard.Rows(report)[row - 1].Select((c, i) => Convert.ToString(
            c switch { '█' => 31, ' ' => 0, _ => report.GetProperty("dots").GetProperty($"{row},{i + 1}")[3].GetInt32() }, 2)
                .PadLeft(5, '0')));
        Assert.Matches("^1*0*$", dots);
        return dots.Count(dot => dot == '1');
    }

    private static int FreePort()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static TcpClient Connect(int port)
    {
        for (int tries = 0; ; tries++)
        {
            try
            {
                return new TcpClient("127.0.0.1", port) { ReceiveTimeout = (int)Child.Patience.TotalMilliseconds };
            }
            catch (SocketException) when (tries < 300)
            {
                Thread.Sleep(100);
            }
        }
    }
}
