namespace VfdFirmware.Cli;

/// <summary>Losses after which sending goes on, as a status screen should, but which must not end in success.</summary>
internal sealed class Losses(string port)
{
    public const string Restart = "the board restarted, so text was lost";

    private readonly HashSet<string> _reported = [];

    public bool Any => _reported.Count > 0;

    /// <summary>Says so on standard error, once for each kind.</summary>
    public void Report(string loss)
    {
        if (_reported.Add(loss))
        {
            Console.Error.WriteLine($"vfd: {port}: {loss}");
        }
    }
}
