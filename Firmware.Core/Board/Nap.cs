namespace VfdFirmware.Core
{
    /// <summary>Gives the processor away until the next 10 ms tick, which may be at once.</summary>
    internal static class Nap
    {
        /// <summary>How far <see cref="IBoard.Ticks"/> may be behind the true count.</summary>
        internal const int MostTicksBehind = 500;

        /// <summary>Anything less comes to no ticks, and the runtime then spins.</summary>
        private const int TickMs = 10;

        /// <summary>A sleep that begins in the last tick before the count wraps never ends. So the last seconds are spent awake.</summary>
        private const uint LastSafeTick = uint.MaxValue - MostTicksBehind - 100;

        internal static void Take(IBoard board)
        {
            if (board.Ticks <= LastSafeTick)
            {
                board.Sleep(TickMs);
            }
        }
    }
}
