using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>Time that passes only by being read, or when a test says so.</summary>
    internal sealed class TestClock : Clock
    {
        internal long Us = 1;
        internal int StepUs = 100;

        public override long Now() => Us += StepUs;
    }
}
