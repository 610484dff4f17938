using CsCheck;

namespace VfdFirmware.SimulatorTests;

/// <summary>A quick, seeded sample of <see cref="Properties"/>. A failure gives a number that the fuzzer takes as its seed.</summary>
public class PropertyTests
{
    public static TheoryData<string> Protocols => [.. Scenario.Protocols];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void AnyInputInAnySplitGivesTheSameCleanGlass(string protocol) => Sample(seed => Properties.Protocol(protocol, seed));

    [Fact]
    public void SettingsCommandsCauseNoExceptionAndNoBreach() => Sample(Properties.UnrulyCommands);

    [Fact]
    public void AnySettingsFileIsReadAndSavedWithoutLoss() => Sample(SettingsProperties.AnyFile);

    [Fact]
    public void AnyChangesLeaveValidSettingsAndARefusedOneChangesNothing() => Sample(SettingsProperties.AnyChanges);

    [Fact]
    public void AnyFloodLeavesTheGlassTheRepliesAndTheAlivePinTheirTurn() => Sample(FairnessProperty.AnyFlood, 40);

    /// <summary>CsCheck's seed only fixes its first case, so the one case is a list.</summary>
    private static void Sample(Action<int> property, int cases = 200) => Gen.Int[0, int.MaxValue].Array[cases].Sample(
        seeds => Assert.All(seeds, property), seed: "0000VfdSeed1", iter: 1, threads: 1);
}
