namespace VfdFirmware.Cli;

/// <summary>What <c>vfd serve</c> was asked is beyond a limit, or makes no sense. Nothing has changed.</summary>
internal sealed class RefusedException(string message) : Exception(message);

/// <summary>The bounds on all that <c>vfd serve</c> holds. docs/serve.md states them.</summary>
internal static class Limits
{
    /// <summary>Of a page, an MQTT payload or a plain line. So much fits the board's buffer at once.</summary>
    public const int Bytes = 2048;

    public const int PageLines = 64;
    public const int Pages = 64;
    public const int Notices = 100;
    public const int Clients = 64;

    /// <summary>The plain lines that are kept for a board that restarts.</summary>
    public const int PictureLines = 256;
}
