using System;

namespace VfdFirmware.Simulator
{
    /// <summary>
    /// What the firmware's code has cost on this thread, in hundredths of a <c>Toggle()</c>. The weaver puts in the calls.
    /// </summary>
    internal static class Meter
    {
        /// <summary>6 was measured. The rest covers the lines after a skip, which are parsed with a cold cache.</summary>
        private const int SearchCostAnElement = 15;

        [ThreadStatic]
        private static long s_cost;

        internal static void Add(int cost) => s_cost += cost;

        /// <summary>Stands in for the runtime's search, whose cost depends on how far it has to look.</summary>
        internal static int IndexOf(Array array, object value, int from, int count)
        {
            int at = Array.IndexOf(array, value, from, count);
            s_cost += SearchCostAnElement * (at < 0 ? count : at - from);
            return at;
        }

        internal static long Take()
        {
            long cost = s_cost;
            s_cost = 0;
            return cost;
        }
    }
}
