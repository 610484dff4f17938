using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;

namespace VfdFirmware.Cli;

/// <summary>An MQTT broker, and how to get in.</summary>
internal sealed class Broker
{
    public const string PasswordVariable = "VFD_MQTT_PASSWORD";

    private readonly string _host;
    private readonly int _port;
    private readonly bool _usesTls;
    private readonly string _user;
    private readonly string? _password;
    private readonly X509Certificate2Collection? _authorities;

    /// <exception cref="WrongCallException">Something is wrong. The message leaves out the address, which may hold a secret.</exception>
    public Broker(string address, string? passwordFile, string? authorityFile)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out Uri? uri)
            || uri is not { Scheme: "mqtt" or "mqtts", IdnHost.Length: > 0, PathAndQuery: "/", Fragment: "", Port: not 0 })
        {
            throw new WrongCallException("--mqtt must be mqtt://[USER@]HOST[:PORT], or mqtts:// for TLS");
        }

        if (uri.UserInfo.Contains(':', StringComparison.Ordinal))
        {
            throw new WrongCallException($"other users can see a password in --mqtt; use --mqtt-password-file or {PasswordVariable}");
        }

        _usesTls = uri.Scheme == "mqtts";
        _host = uri.IdnHost;
        _port = uri.Port > 0 ? uri.Port : _usesTls ? 8883 : 1883;
        _user = Uri.UnescapeDataString(uri.UserInfo);
        _password = passwordFile is null
            ? Environment.GetEnvironmentVariable(PasswordVariable)
            : File.ReadAllText(passwordFile).TrimEnd('\r', '\n');
        if (_user.Length == 0 && !string.IsNullOrEmpty(_password))
        {
            throw new WrongCallException("a password needs a user: --mqtt mqtt://USER@HOST");
        }

        if (authorityFile is not null)
        {
            _authorities = _usesTls ? ReadAuthorities(authorityFile) : throw new WrongCallException("--mqtt-ca needs an mqtts:// address");
        }
    }

    public MqttClientOptionsBuilder Options()
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder().WithTcpServer(_host, _port);
        if (_user.Length > 0)
        {
            options.WithCredentials(_user, _password);
        }

        return _usesTls ? options.WithTlsOptions(SetUpTls) : options;
    }

    public override string ToString() => $"{_host}:{_port}";

    private static X509Certificate2Collection ReadAuthorities(string file)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPemFile(file);
        }
        catch (CryptographicException)
        {
            authorities.Clear();
        }

        return authorities.Count > 0 ? authorities : throw new WrongCallException($"{file} holds no certificate in PEM form");
    }

    private void SetUpTls(MqttClientTlsOptionsBuilder tls)
    {
        tls.UseTls().WithTargetHost(_host);
        if (_authorities is not null)
        {
            // A private authority seldom publishes a list of revoked certificates.
            tls.WithTrustChain(_authorities).WithRevocationMode(X509RevocationMode.NoCheck);
        }
    }
}
