using System.Text;
using System.Text.Json;

namespace VfdFirmware.Cli;

/// <summary>The first line on the socket, as JSON. With a page it is all that comes; without, plain lines for the board follow.</summary>
internal sealed record Request(PageRequest? Page = null)
{
    /// <exception cref="RefusedException">The line is no request.</exception>
    public static Request Parse(string line)
    {
        try
        {
            JsonSerializerOptions strict = JsonSerializerOptions.Strict;
            return JsonSerializer.Deserialize<Request>(line, strict) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new RefusedException("vfd serve does not understand this; start it again if vfd was updated");
        }
    }

    public byte[] ToLine() => Encoding.ASCII.GetBytes($"{JsonSerializer.Serialize(this)}\n");
}

/// <summary>The makings of a <see cref="Page"/>.</summary>
internal sealed record PageRequest(string Name, byte[] Content, bool OnlyText, TimeSpan Turn, TimeSpan? Lifetime)
{
    /// <exception cref="RefusedException">It is no page.</exception>
    public Page ToPage() => new(Name, Content, OnlyText) { Turn = Turn, Lifetime = Lifetime };
}
