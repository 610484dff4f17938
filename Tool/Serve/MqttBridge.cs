using System.Buffers;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Diagnostics.PacketInspection;
using MQTTnet.Protocol;

namespace VfdFirmware.Cli;

/// <summary>Stays connected to a broker, passes its messages to <see cref="Topics"/>, and publishes the display's state.</summary>
internal sealed class MqttBridge(Broker broker, Topics topics, Stage stage, BoardKeeper board, ServeLog log)
{
    private const string Subject = "broker";

    /// <summary>The broker drops what is larger, so it never takes our memory.</summary>
    private const uint MostPacketBytes = 256 * 1024;

    private const int MostUnhandled = 32;
    private const int PublishPacket = 3;

    private static readonly TimeSpan s_tick = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan s_timeout = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan s_farewellTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan s_shortestGap = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan s_longestGap = TimeSpan.FromSeconds(30);

    private TimeSpan _retryGap = s_shortestGap;
    private volatile bool _mustAnnounce;

    /// <summary>Ends only by <see cref="OperationCanceledException"/>.</summary>
    public async Task Run(CancellationToken stop)
    {
        while (true)
        {
            string problem;
            try
            {
                problem = await Converse(stop);
            }
            catch (Exception e)
            {
                // Sockets, TLS and MQTTnet each have their own exceptions, and the cure for all is to try again.
                problem = e is OperationCanceledException ? "it does not answer" : e.GetBaseException().Message;
            }

            stop.ThrowIfCancellationRequested();
            log.State(Subject, $"waiting for the broker {broker}: {problem}");
            await Task.Delay(_retryGap, stop);
            _retryGap = _retryGap * 2 < s_longestGap ? _retryGap * 2 : s_longestGap;
        }
    }

    private static CancellationTokenSource Deadline(CancellationToken stop)
    {
        CancellationTokenSource deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(s_timeout);
        return deadline;
    }

    /// <returns>Why the connection failed or ended.</returns>
    private async Task<string> Converse(CancellationToken stop)
    {
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();

        // MQTTnet queues messages without limit. Holding its reader back leaves a flood with the broker.
        Channel<bool> unhandled = Channel.CreateBounded<bool>(MostUnhandled);
        client.InspectPacketAsync += async packet =>
        {
            if (packet.Direction == MqttPacketFlowDirection.Inbound && packet.Buffer is [byte first, ..] && first >> 4 == PublishPacket)
            {
                await unhandled.Writer.WriteAsync(true, stop);
            }
        };
        client.ApplicationMessageReceivedAsync += received =>
        {
            unhandled.Reader.TryRead(out _);
            Receive(received.ApplicationMessage);
            return Task.CompletedTask;
        };
        if (await Connect(client, stop) is string refusal)
        {
            return refusal;
        }

        await PublishChanges(client, stop);
        return "the connection ended; if that goes on, another vfd serve may have the same --name";
    }

    /// <returns>The broker's refusal, if any.</returns>
    private async Task<string?> Connect(IMqttClient client, CancellationToken stop)
    {
        using CancellationTokenSource deadline = Deadline(stop);
        MqttClientOptions options = broker.Options()
            .WithClientId(topics.Id)
            .WithMaximumPacketSize(MostPacketBytes)
            .WithWillTopic(topics.Status)
            .WithWillPayload("offline")
            .WithWillRetain()
            .Build();
        MqttClientConnectResultCode code = (await client.ConnectAsync(options, deadline.Token)).ResultCode;
        if (code != MqttClientConnectResultCode.Success)
        {
            bool isLogin = code is MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword;
            return isLogin ? "it refuses the user or the password" : $"it refuses the connection: {code}";
        }

        foreach (string topic in topics.Subscriptions)
        {
            MqttClientSubscribeResult result = await client.SubscribeAsync(topic, MqttQualityOfServiceLevel.AtMostOnce, deadline.Token);
            if (result.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
            {
                log.Complain($"the broker does not let this user read {topic}");
            }
        }

        log.State(Subject, $"connected to the broker {broker}");
        _retryGap = s_shortestGap;
        return null;
    }

    private async Task PublishChanges(IMqttClient client, CancellationToken stop)
    {
        Dictionary<string, string> published = [];
        while (client.IsConnected && !stop.IsCancellationRequested)
        {
            if (_mustAnnounce)
            {
                _mustAnnounce = false;
                published.Clear();
            }

            foreach ((string topic, string payload) in State().Where(state => published.GetValueOrDefault(state.Topic) != state.Payload))
            {
                using CancellationTokenSource deadline = Deadline(stop);
                await Publish(client, topic, payload, deadline.Token);
                published[topic] = payload;
            }

            await Task.Delay(s_tick, CancellationToken.None);
        }

        if (client.IsConnected)
        {
            // A clean end sends no will.
            using CancellationTokenSource deadline = new(s_farewellTime);
            await Publish(client, topics.Status, "offline", deadline.Token);
            await client.DisconnectAsync(new MqttClientDisconnectOptions(), deadline.Token);
        }
    }

    private (string Topic, string Payload)[] State() =>
    [
        (topics.Config, topics.Announcement),
        (topics.Power, stage.Light.IsOn ? "ON" : "OFF"),
        (topics.Brightness, $"{stage.Light.Brightness}"),
        (topics.Status, board.IsThere ? "online" : "offline"),
    ];

    private async Task Publish(IMqttClient client, string topic, string payload, CancellationToken deadline)
    {
        MqttClientPublishResult result =
            await client.PublishStringAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, true, deadline);
        if (!result.IsSuccess)
        {
            log.Complain($"the broker refuses what is published to {topic}: {result.ReasonCode}");
        }
    }

    private void Receive(MqttApplicationMessage message)
    {
        byte[] payload = message.Payload.ToArray();
        if (message.Topic == Topics.HomeAssistantStatus)
        {
            _mustAnnounce |= payload.AsSpan().SequenceEqual("online"u8);
            return;
        }

        try
        {
            topics.Receive(message.Topic, payload, message.Retain);
        }
        catch (RefusedException e)
        {
            log.Complain($"refused an MQTT message: {e.Message}");
        }
    }
}
