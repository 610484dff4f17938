using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>
/// Where a port's <c>vfd serve</c> listens: a Unix socket in a private folder, with a file beside it that names the port.
/// The folder is in the user's home, the one place that a shell, cron and systemd agree on.
/// </summary>
internal sealed class ServeSocket : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly string _portFile;

    /// <summary>Starts to listen.</summary>
    public ServeSocket(string port)
    {
        if (Connect(port) is Socket other)
        {
            other.Dispose();
            throw new WrongCallException($"another vfd serve has {port} already");
        }

        string name = OperatingSystem.IsWindows() ? port : Path.GetFullPath(port);
        _portFile = Path.Combine(MakeFolder(), $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)))[..12]}.port");
        try
        {
            // One that is there was left by a crash.
            File.Delete(SocketPath(_portFile));
            Listener.Bind(new UnixDomainSocketEndPoint(SocketPath(_portFile)));
            Listener.Listen();
        }
        catch (Exception e) when (e is SocketException or ArgumentException)
        {
            throw new WrongCallException($"could not make the socket {SocketPath(_portFile)}: {e.Message}");
        }

        File.WriteAllText(_portFile, name);
    }

    public Socket Listener { get; } = NewSocket();

    private static string Folder =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify), ".vfd");

    /// <summary>Connects to the <c>vfd serve</c> that has the port, under any of its names.</summary>
    /// <returns>Null if there is none.</returns>
    public static Socket? Connect(string port)
    {
        string[] portFiles = Directory.Exists(Folder) ? Directory.GetFiles(Folder, "*.port", new EnumerationOptions()) : [];
        foreach (string portFile in portFiles)
        {
            Socket socket = NewSocket();
            try
            {
                if (SerialPorts.RealName(File.ReadAllText(portFile)) == SerialPorts.RealName(port))
                {
                    socket.Connect(new UnixDomainSocketEndPoint(SocketPath(portFile)));
                    return socket;
                }
            }
            catch (Exception e) when (e is SocketException or IOException or UnauthorizedAccessException)
            {
                // That one has ended.
            }

            socket.Dispose();
        }

        return null;
    }

    public void Dispose()
    {
        File.Delete(_portFile);
        Listener.Dispose();
    }

    private static Socket NewSocket() => new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    private static string SocketPath(string portFile) => Path.ChangeExtension(portFile, "sock");

    /// <summary>On Windows, a folder in the user's profile is private as it is.</summary>
    private static string MakeFolder()
    {
        Directory.CreateDirectory(Folder);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Folder, OwnerOnly);
        }

        return Folder;
    }
}
