namespace VfdFirmware.Cli;

/// <summary>What carries the bytes to a board and back. Once it is lost, a count is negative or throws.</summary>
internal interface IBoardWire : IDisposable
{
    Stream Stream { get; }

    int BytesToRead { get; }

    int BytesToWrite { get; }
}
