using System.Diagnostics;

namespace VfdFirmware.SimulatorTests;

/// <summary>Waits for what another process is to bring about.</summary>
internal static class Eventually
{
    public static void Equal<T>(T expected, Func<T> actual) =>
        Assert.Equal(expected, Wait(actual, value => EqualityComparer<T>.Default.Equals(value, expected)));

    public static void Contains(string part, Func<string> text) =>
        Assert.Contains(part, Wait(text, value => value.Contains(part, StringComparison.Ordinal)), StringComparison.Ordinal);

    private static T Wait<T>(Func<T> read, Func<T, bool> isRight)
    {
        Stopwatch waited = Stopwatch.StartNew();
        T value = read();
        while (!isRight(value) && waited.Elapsed < Child.Patience / 2)
        {
            Thread.Sleep(20);
            value = read();
        }

        return value;
    }
}
