using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace VfdFirmware.Cli;

/// <summary>One display's MQTT topics: what they are called, and what a message on each does. No payload is ever a command.</summary>
internal sealed class Topics(string name, Stage stage)
{
    /// <summary>Says <c>online</c> when Home Assistant has started, and wants to hear of its devices again.</summary>
    public const string HomeAssistantStatus = "homeassistant/status";

    private const int NoticeSeconds = 5;

    private readonly string _root = $"vfd/{name}";

    public string Id { get; } = $"vfd_{name}";

    public string Config => $"homeassistant/device/{Id}/config";

    public string Status => $"{_root}/status";

    public string Power => $"{_root}/power";

    public string Brightness => $"{_root}/brightness";

    public string[] Subscriptions => [Notice, $"{Pages}+", SetPower, SetBrightness, HomeAssistantStatus];

    private string Notice => $"{_root}/notice";

    private string Pages => $"{_root}/page/";

    private string SetPower => $"{Power}/set";

    private string SetBrightness => $"{Brightness}/set";

    /// <summary>The device, as Home Assistant's discovery wants it.</summary>
    public string Announcement => field ??= new JsonObject
    {
        ["device"] = new JsonObject { ["identifiers"] = new JsonArray(Id), ["name"] = $"VFD {name}" },
        ["origin"] = new JsonObject { ["name"] = "vfd" },
        ["availability_topic"] = Status,
        ["components"] = new JsonObject
        {
            ["notice"] = new JsonObject
            {
                ["platform"] = "notify",
                ["unique_id"] = $"{Id}_notice",
                ["name"] = "Notice",
                ["command_topic"] = Notice,
            },
            ["page"] = new JsonObject
            {
                ["platform"] = "text",
                ["unique_id"] = $"{Id}_page",
                ["name"] = "Page",
                ["retain"] = true,
                ["command_topic"] = $"{Pages}home",
                ["state_topic"] = $"{Pages}home",
            },
            ["light"] = new JsonObject
            {
                ["platform"] = "light",
                ["unique_id"] = $"{Id}_light",
                ["name"] = "Display",
                ["brightness_scale"] = 100,
                ["command_topic"] = SetPower,
                ["state_topic"] = Power,
                ["brightness_command_topic"] = SetBrightness,
                ["brightness_state_topic"] = Brightness,
            },
        },
    }.ToJsonString();

    /// <param name="topic">The topic.</param>
    /// <param name="payload">The payload.</param>
    /// <param name="isOld">Whether the broker had retained it, and so repeats it at every connection.</param>
    /// <exception cref="RefusedException">The message is too large, too many, or not what the topic takes.</exception>
    public void Receive(string topic, ReadOnlySpan<byte> payload, bool isOld)
    {
        if (payload.Length > Limits.Bytes)
        {
            throw new RefusedException($"a payload may have {Limits.Bytes} bytes");
        }

        if (topic.StartsWith(Pages, StringComparison.Ordinal))
        {
            stage.Put(new Page(topic[Pages.Length..], payload, true));
            return;
        }

        string text = OneLine(payload);
        if (text.Length == 0)
        {
            return;
        }

        if (topic == Notice && !isOld)
        {
            stage.Queue(BoardLine.Of($"@notice {NoticeSeconds} {text}"));
        }
        else if (topic == SetPower)
        {
            bool isOn = Ascii.EqualsIgnoreCase(text, "ON");
            if (!isOn && !Ascii.EqualsIgnoreCase(text, "OFF"))
            {
                throw new RefusedException("power must be ON or OFF");
            }

            stage.ChangeLight(light => light with { IsOn = isOn });
        }
        else if (topic == SetBrightness)
        {
            if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int percent) || percent > 100)
            {
                throw new RefusedException("brightness must be a whole number, 0..100");
            }

            stage.ChangeLight(light => light with { Brightness = percent });
        }
    }

    private static string OneLine(ReadOnlySpan<byte> payload)
    {
        byte[] bytes = payload.ToArray();
        bytes.AsSpan().Replace((byte)'\n', (byte)' ');
        return CleanLine.Of(bytes).Trim();
    }
}
