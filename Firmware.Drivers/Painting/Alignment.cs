namespace VfdFirmware.Drivers
{
    /// <summary>Where text stands in a row. The value is how many halves of the spare cells go before it.</summary>
    internal enum Alignment
    {
        Left,
        Center,
        Right,
    }
}
