using System.Text.Json;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>vfd serve</c> against a real mosquitto.</summary>
[Collection(nameof(RealTimeGroup))]
public sealed class ServeMqttTests : IDisposable
{
    private const string Config = "homeassistant/device/vfd_desk/config";
    private const string Status = "vfd/desk/status";

    private readonly Mosquitto _broker = new();
    private readonly ServedPc _pc = new();

    public void Dispose()
    {
        _pc.Dispose();
        _broker.Dispose();
    }

    [Fact]
    public void EachTopicThatItAnnouncesWorks()
    {
        using LiveBoard board = new(_pc.Port);
        Serve();
        JsonElement parts = JsonElement.Parse(_broker.Heard(Config)).GetProperty("components");
        string Topic(string part, string key) => parts.GetProperty(part).GetProperty($"{key}_topic").GetString()!;
        _broker.Publish(Topic("page", "command"), "21°C\nDry");
        board.Shows("21°C|Dry");
        _broker.Publish(Topic("notice", "command"), "Door");
        Eventually.Contains("Door", () => board.Glass.Text());
        _broker.Publish(Topic("light", "brightness_command"), "50");
        Eventually.Equal(50, () => board.Glass.Brightness);
        _broker.Hears(Topic("light", "brightness_state"), "50");
        _broker.Publish(Topic("light", "command"), "OFF");
        Eventually.Equal(false, () => board.Glass.On);
        _broker.Hears(Topic("light", "state"), "OFF");
        _pc.Send("@on");
        _broker.Hears(Topic("light", "state"), "ON");

        _broker.Publish(Config, "forgotten");
        _broker.Hears(Config, "forgotten");
        _broker.Publish("homeassistant/status", "online");
        Eventually.Contains("components", () => _broker.Heard(Config));
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void ItIsOfflineWhileTheBoardIsAwayAndAfterItsEnd(string signal)
    {
        // The service inherits the other end of this pseudo-terminal, so the port falls silent and does not fail.
        using (new LiveBoard(_pc.Port))
        {
            Serve();
        }

        _broker.Hears(Status, "offline");
        using LiveBoard board = new(_pc.Port);
        _broker.Hears(Status, "online");
        Assert.Equal(signal == "TERM", _pc.Signal(signal).ExitCode == 0);
        _broker.Hears(Status, "offline");
    }

    [Fact]
    public void ItOutlivesTheBrokerAndKeepsRetainedPagesButNotRetainedNotices()
    {
        using LiveBoard board = new(_pc.Port);
        _broker.Publish("vfd/desk/notice", "Old news", true);
        _broker.Publish("vfd/desk/page/a", "Kept", true);
        Serve();
        board.Shows("Kept");
        _broker.Kill();
        _pc.Logs("waiting for the broker");
        _pc.Send("@row 2 local");
        board.Shows("Kept|local");
        _broker.Start();
        _broker.Hears(Status, "online");
        Assert.Contains("components", _broker.Heard(Config), StringComparison.Ordinal);
        _broker.Publish("vfd/desk/page/a", "New");
        board.Shows("New");
        Assert.DoesNotContain("Old news", board.Received(), StringComparison.Ordinal);
    }

    [Fact]
    public void TlsNeedsAKnownAuthorityAndTheRightNameAndPassword()
    {
        using LiveBoard board = new(_pc.Port);
        string[] Call(string host) => ["--name", "desk", "--mqtt", $"mqtts://vfd@{host}:{_broker.SecurePort}"];
        string[] trust = ["--mqtt-ca", _broker.Authority];
        _pc.Variables.Add($"VFD_MQTT_PASSWORD={Mosquitto.Password}");
        _pc.Serve(Call("127.0.0.1"));
        _pc.Logs("certificate");
        _pc.Serve([.. Call("localhost"), .. trust]);
        _pc.Logs("certificate");

        string file = Path.Combine(_pc.Home, "password");
        File.WriteAllText(file, "wrong\n");
        _pc.Serve([.. Call("127.0.0.1"), .. trust, "--mqtt-password-file", file]);
        _pc.Logs("it refuses the user or the password");
        _pc.Logs("the board is there");
        Assert.Equal("@ok a\n", _pc.Send("@sync a"));
        Assert.Equal(string.Empty, _broker.Heard(Config));

        File.WriteAllText(file, Mosquitto.Password + "\r\n");
        _pc.Serve([.. Call("127.0.0.1"), .. trust, "--mqtt-password-file", file]);
        _broker.Hears(Status, "online");
        _pc.Signal("TERM");
        _broker.Hears(Status, "offline");
        _pc.Serve([.. Call("127.0.0.1"), .. trust]);
        _broker.Hears(Status, "online");
    }

    [Fact]
    public void HostileTextIsOnlyShown()
    {
        using LiveBoard board = new(_pc.Port);
        Serve();
        _broker.Publish("vfd/desk/page/a", "@set stale 7\r @SET stale 7\n\uFEFF@off\nx\e[=@@set stale 7");
        board.Shows("@set stale 7| @SET stale 7|@off|x@set stale 7");
        _broker.Publish("vfd/desk/notice", "a\n@set stale 7");
        Eventually.Contains("a @set stale 7", () => board.Glass.Text());
        _broker.Publish("vfd/desk/brightness/set", "1\n@set stale 7");
        _pc.Logs("brightness must be");
        _broker.Publish("vfd/desk/power/set", "@set stale 7");
        _pc.Logs("power must be");
        Assert.Contains("@info stale 0\n", _pc.Send("@status"), StringComparison.Ordinal);
    }

    [Fact]
    public void AFloodLargerThanItsMemoryIsRefusedInFewWords()
    {
        const int HeapBytes = 32 << 20;
        _pc.Variables.Add($"DOTNET_GCHeapHardLimit={HeapBytes:X}");
        using LiveBoard board = new(_pc.Port);
        Serve();
        string text = new('x', 2000);
        for (int i = 0; i < HeapBytes / text.Length; i++)
        {
            _broker.Publish($"vfd/desk/page/p{i}", text);
            _broker.Publish("vfd/desk/notice", text);
        }

        // The broker drops messages for a reader that is behind, so these are repeated.
        void Repeat(string topic, string payload, string answer, Func<string> read) => Eventually.Contains(answer, () =>
        {
            _broker.Publish(topic, payload);
            return read();
        });
        Repeat("vfd/desk/notice", text + text, "a payload may have 2048 bytes", _pc.Log);
        Repeat("vfd/desk/brightness/set", "25", "25", () => _broker.Heard("vfd/desk/brightness"));
        Eventually.Equal(25, () => board.Glass.Brightness);
        _pc.Logs("there are 64 pages already");
        _pc.Logs("100 notices are waiting already");
        Assert.InRange(_pc.Log().Split('\n').Length, 5, 20);
        Assert.Equal(0, _pc.Signal("TERM").ExitCode);
    }

    private void Serve()
    {
        _pc.Serve("--name", "desk", "--mqtt", _broker.Address);
        _broker.Hears(Status, "online");
    }
}
