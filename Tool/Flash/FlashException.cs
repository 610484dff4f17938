namespace VfdFirmware.Cli;

/// <summary>The board could not be flashed. The message gives the cause and the cure.</summary>
internal sealed class FlashException(string message) : Exception(message)
{
    /// <returns>The exit code.</returns>
    public static int Report(Action work)
    {
        try
        {
            work();
            return ExitCode.Success;
        }
        catch (FlashException e)
        {
            Console.Error.WriteLine($"vfd: {e.Message}");
            return ExitCode.Failure;
        }
    }
}
