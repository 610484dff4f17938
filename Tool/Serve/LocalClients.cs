using System.Net.Sockets;
using System.Text;

namespace VfdFirmware.Cli;

/// <summary>Serves the programs on the socket, each on a thread of its own. To plain lines it answers as a board does.</summary>
internal sealed class LocalClients(Stage stage, BoardKeeper board, ServeLog log)
{
    /// <summary>How long a client's open frame is held back, so that nothing else gets between its lines.</summary>
    private static readonly TimeSpan s_framePatience = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan s_retryGap = TimeSpan.FromSeconds(1);

    private int _count;

    public async Task Accept(Socket listener, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                Socket client = await listener.AcceptAsync(stop);
                new Thread(() => Serve(client)) { IsBackground = true }.Start();
            }
            catch (SocketException e)
            {
                log.Complain($"a program could not connect: {e.Message}");
                await Task.Delay(s_retryGap, stop);
            }
        }
    }

    private static void Reply(Socket client, params IEnumerable<string> lines) =>
        client.Send(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));

    /// <summary>The first line and those that have come behind it, as far as they fit one portion.</summary>
    private static BoardLine[] Gather(string first, ClientLines input, Socket client)
    {
        List<BoardLine> lines = [];
        int bytes = 0;
        bool isInFrame = false;
        for (string? raw = first; raw is not null;)
        {
            bytes += raw.Length + 1;
            if (raw.Length > Limits.Bytes)
            {
                Reply(client, $"@err through vfd serve, a line may have {Limits.Bytes} bytes");
            }
            else
            {
                lines.Add(new BoardLine(raw));
                isInFrame = lines[^1].Command == "begin" || (isInFrame && lines[^1].Command != "end");
            }

            bool isFull = bytes >= (isInFrame ? 2 * Limits.Bytes : Limits.Bytes / 2);
            raw = isFull ? null : input.Read(isInFrame ? s_framePatience : TimeSpan.Zero);
        }

        return [.. lines];
    }

    private void Serve(Socket client)
    {
        try
        {
            Answer(client, Interlocked.Increment(ref _count) <= Limits.Clients);
        }
        catch (SocketException)
        {
            // The client has gone, and needs no answer.
        }
        finally
        {
            Interlocked.Decrement(ref _count);
            client.Dispose();
        }
    }

    private void Answer(Socket client, bool isWelcome)
    {
        ClientLines input = new(client);
        try
        {
            if (input.Read(Connection.Patience) is not string first)
            {
                return;
            }

            if (!isWelcome)
            {
                throw new RefusedException($"vfd serve has {Limits.Clients} programs connected already");
            }

            if (Request.Parse(first).Page is PageRequest page)
            {
                stage.Put(page.ToPage());
                Reply(client, board.IsThere ? Connection.Taken : Connection.TakenForLater);
                return;
            }
        }
        catch (RefusedException e)
        {
            Reply(client, $"@err {e.Message}");
            return;
        }

        Reply(client, Connection.Taken);
        while (input.Read() is string line)
        {
            Reply(client, board.Pass(Gather(line, input, client)).Result);
        }
    }
}
