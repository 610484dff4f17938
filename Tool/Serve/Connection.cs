using System.Net.Sockets;

namespace VfdFirmware.Cli;

/// <summary>A command's connection to <c>vfd serve</c>, which stands in for the port.</summary>
internal sealed class Connection : IBoardWire
{
    public const string Taken = "@ok";
    public const string TakenForLater = "@ok later";

    private readonly Socket _socket;

    private Connection(Socket socket, string answer)
    {
        _socket = socket;
        Stream = new NetworkStream(socket, true);
        Answer = answer;
    }

    /// <summary>How long each side waits for the other's first line.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(30);

    /// <summary>The answer to the request.</summary>
    public string Answer { get; }

    public Stream Stream { get; }

    public int BytesToRead => _socket.Poll(0, SelectMode.SelectRead) ? (_socket.Available is int count and > 0 ? count : -1) : 0;

    public int BytesToWrite => 0;

    /// <summary>The way to a board: through the <c>vfd serve</c> that has its port, or else the port itself.</summary>
    public static BoardPort Reach(PortSettings settings, CancellationToken stop) =>
        Open(settings.Name, new Request()) is Connection served ? new BoardPort(served, settings, stop) : new BoardPort(settings, stop);

    /// <returns>Null if no <c>vfd serve</c> has the port.</returns>
    /// <exception cref="NoBoardException">It refused, or did not answer.</exception>
    public static Connection? Open(string port, Request request)
    {
        if (ServeSocket.Connect(port) is not Socket socket)
        {
            return null;
        }

        string? answer;
        try
        {
            socket.Send(request.ToLine());
            answer = new ClientLines(socket).Read(Patience);
        }
        catch (SocketException)
        {
            answer = null;
        }

        if (answer is Taken or TakenForLater)
        {
            return new Connection(socket, answer);
        }

        socket.Dispose();
        throw new NoBoardException($"{port}: {answer?["@err ".Length..] ?? "vfd serve does not answer"}");
    }

    public void Dispose() => Stream.Dispose();
}
