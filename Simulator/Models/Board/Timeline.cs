namespace VfdFirmware.Simulator;

/// <summary>
/// Simulated time, in nanoseconds. It moves only when the firmware is charged for something, so every run repeats exactly.
/// </summary>
internal sealed class Timeline(ModuleModel module)
{
    public const long Us = 1000;
    public const long Ms = 1000 * Us;

    private readonly PriorityQueue<Action, (long Time, long Order)> _events = new();
    private long _order;

    /// <summary>Raised when time has brought something about, which may have changed the module's outputs.</summary>
    public event Action? Happened;

    public long Now { get; private set; }

    public void At(long time, Action action) => _events.Enqueue(action, (Math.Max(time, Now), _order++));

    public void Advance(long duration)
    {
        long end = Now + duration;
        while (true)
        {
            long scheduled = _events.TryPeek(out _, out var when) ? when.Time : long.MaxValue;
            long next = Math.Min(scheduled, module.NextEvent);
            module.AdvanceTo(Now = Math.Min(next, end));
            if (next > end)
            {
                return;
            }

            if (next == scheduled)
            {
                _events.Dequeue()();
            }

            Happened?.Invoke();
        }
    }
}
