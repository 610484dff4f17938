namespace VfdFirmware.SimulatorTests;

/// <summary>Tests that run by the wall clock get the machine to themselves.</summary>
[CollectionDefinition(nameof(RealTimeGroup), DisableParallelization = true)]
public class RealTimeGroup;
