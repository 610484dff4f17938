using System;

namespace VfdFirmware.Simulator
{
    /// <summary>
    /// What the firmware's code has cost on this thread, in hundredths of a <c>Toggle()</c>. The weaver puts in the calls.
    /// </summary>
    internal static class Meter
    {
        [ThreadStatic]
        private static long s_cost;

        internal static void Add(int cost) => s_cost += cost;

        internal static long Take()
        {
            long cost = s_cost;
            s_cost = 0;
            return cost;
        }
    }
}
