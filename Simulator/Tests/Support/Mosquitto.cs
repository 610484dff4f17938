using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Protocol;

namespace VfdFirmware.SimulatorTests;

/// <summary>A real broker on loopback, and a client of it that hears everything. A second port wants TLS and a password.</summary>
internal sealed class Mosquitto : IDisposable
{
    public const string Password = "sé cret:@1";

    private readonly string _program = Child.Installed("mosquitto");
    private readonly Scratch _files = new();
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly ConcurrentDictionary<string, string> _heard = [];
    private readonly int _port;
    private Child? _broker;

    public Mosquitto()
    {
        (_port, SecurePort) = FreePorts();
        using (Child passwd = new(Child.Installed("mosquitto_passwd"), "-c", "-b", _files.PathOf("users"), "vfd", Password))
        {
            Assert.Equal(0, passwd.Finish().ExitCode);
        }

        WriteCertificates();
        _files.Write("conf", $"""
            user {Environment.UserName}
            per_listener_settings true
            listener {_port} 127.0.0.1
            allow_anonymous true
            listener {SecurePort} 127.0.0.1
            password_file {_files.PathOf("users")}
            certfile {_files.PathOf("broker.pem")}
            keyfile {_files.PathOf("broker.key")}

            """);
        _client.ApplicationMessageReceivedAsync += received =>
        {
            _heard[received.ApplicationMessage.Topic] = received.ApplicationMessage.ConvertPayloadToString() ?? string.Empty;
            return Task.CompletedTask;
        };
        Start();
    }

    public string Address => $"mqtt://127.0.0.1:{_port}";

    public int SecurePort { get; }

    /// <summary>The file of the authority that signed the broker's certificate, which is for 127.0.0.1.</summary>
    public string Authority => _files.PathOf("authority.pem");

    /// <summary>The last payload on the topic.</summary>
    public string Heard(string topic) => _heard.GetValueOrDefault(topic, string.Empty);

    public void Hears(string topic, string payload) => Eventually.Equal(payload, () => Heard(topic));

    public void Publish(string topic, string payload, bool retain = false) =>
        _client.PublishStringAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, retain).Wait();

    /// <summary>Starts the broker, with nothing retained.</summary>
    public void Start()
    {
        _broker = new Child(_program, "-c", _files.PathOf("conf"));
        _heard.Clear();
        Eventually.Equal(true, TryConnect);
        foreach (string topic in (string[])["homeassistant/#", "vfd/+/status", "vfd/+/power", "vfd/+/brightness"])
        {
            _client.SubscribeAsync(topic).Wait();
        }
    }

    public void Kill()
    {
        _client.DisconnectAsync().Wait();
        _broker!.Signal("KILL");
        _broker.Dispose();
        _broker = null;
    }

    public void Dispose()
    {
        _client.Dispose();
        _broker?.Dispose();
        _files.Dispose();
    }

    private static (int, int) FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0);
        using TcpListener second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }

    private bool TryConnect()
    {
        try
        {
            _client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", _port).Build()).Wait();
        }
        catch (AggregateException)
        {
            // It does not listen yet.
        }

        return _client.IsConnected;
    }

    private void WriteCertificates()
    {
        (DateTimeOffset from, DateTimeOffset to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest root = new("CN=Test authority", authorityKey, HashAlgorithmName.SHA256);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = root.CreateSelfSigned(from, to);
        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = new("CN=Test broker", key, HashAlgorithmName.SHA256);
        SubjectAlternativeNameBuilder names = new();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 broker = request.Create(authority, from, to, [1]);
        File.WriteAllText(Authority, authority.ExportCertificatePem());
        _files.Write("broker.pem", broker.ExportCertificatePem());
        _files.Write("broker.key", key.ExportPkcs8PrivateKeyPem());
    }
}
