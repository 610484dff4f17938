using System.Reflection;
using VfdFirmware.Tests;

namespace VfdFirmware.SimulatorTests;

/// <summary>Runs Firmware.Tests on the desktop.</summary>
public class DeviceSuite
{
    private static readonly Dictionary<string, MethodInfo> s_tests = typeof(Rig).Assembly.GetTypes()
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(nanoFramework.TestFramework.TestMethodAttribute)))
        .ToDictionary(method => $"{method.DeclaringType!.Name}.{method.Name}");

    public static TheoryData<string> All => [.. s_tests.Keys];

    public static TheoryData<string> Wired =>
        [.. s_tests.Keys.Where(name => name.StartsWith(nameof(WiredBoardTests), StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(All))]
    public void Passes(string test)
    {
        try
        {
            s_tests[test].CreateDelegate<Action>()();
        }
        catch (nanoFramework.TestFramework.SkipTestException skip)
        {
            Assert.Skip(skip.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Wired))]
    public void PassesOnASimulatedBoard(string test)
    {
        Bench bench = Scenario.Create(string.Empty);
        (WiredBoardTests.SimulatedGpio, WiredBoardTests.SimulatedClock) = (bench.Board.Gpio, bench.Board.Clock);
        try
        {
            s_tests[test].CreateDelegate<Action>()();
        }
        finally
        {
            (WiredBoardTests.SimulatedGpio, WiredBoardTests.SimulatedClock) = (null, null);
        }

        Assert.Empty(bench.Report().Violations);
    }
}
