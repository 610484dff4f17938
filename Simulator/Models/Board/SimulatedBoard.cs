using System.Device.Gpio;
using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware.Simulator;

/// <summary>An ESP32 from one reset to the next. After the reset, whatever the old firmware still does reaches nothing.</summary>
internal sealed class SimulatedBoard : IBoard
{
    /// <summary>A sleep ends at the next tick, so it can be almost no time at all.</summary>
    private const long Tick = 10 * Timeline.Ms;

    /// <summary>The simulator has no heap of a board's kind. This is about what the smallest that works leaves free.</summary>
    private const int FreeHeap = 8192;

    private readonly Bench _bench;
    private readonly long _bootedAt;
    private readonly long _toggle;
    private int _garbage;

    public SimulatedBoard(Bench bench)
    {
        _bench = bench;
        _bootedAt = bench.Time.Now;
        _toggle = (long)(bench.Options.PinUs * Timeline.Us);
        Clock = new ChargedClock(this);
        Gpio = new GpioController(new SimulatedGpio(this, bench.Cable));
    }

    public Chip Chip => _bench.Options.Chip;

    public Clock Clock { get; }

    public GpioController Gpio { get; }

    public IStorage Storage => _bench.Options.Storage;

    public bool BootPressed { get; set; }

    public bool IsAlive { get; set; } = true;

    /// <summary>For tests: a GPIO that refuses to open, as a reserved one does.</summary>
    public int? BrokenPin { get; set; }

    /// <summary>For tests: thrown by the next read of the clock.</summary>
    public Exception? NextFailure { get; set; }

    /// <summary>The time that the firmware was charged, and did not sleep.</summary>
    public long BusyTime { get; private set; }

    /// <summary>How often garbage filled the heap, so that the runtime would have collected in the middle of a call.</summary>
    public int ForcedCollections { get; private set; }

    public IUart OpenHostPort(int rxPin, int txPin, int baud, LineParity parity) =>
        rxPin == BrokenPin ? throw new InvalidOperationException($"GPIO {rxPin} is reserved") : new HostUart(this, _bench.Time, _bench.Host, baud, parity);

    public IUart OpenModulePort(int rxPin, int txPin, int baud, LineParity parity) => new ModuleUart(this, _bench.Time, _bench.Cable, txPin, baud, parity);

    public void Sleep() => _bench.Time.Advance(Tick - (_bench.Time.Now % Tick));

    /// <returns>The free bytes.</returns>
    public int Collect()
    {
        _garbage = 0;
        return FreeHeap;
    }

    public void Allocate(int bytes)
    {
        if ((_garbage += bytes) > FreeHeap)
        {
            ForcedCollections++;
            _garbage = 0;
        }
    }

    /// <returns>Whether the chip is still running when the call ends.</returns>
    public bool Charge(int tenths)
    {
        long cost = _toggle * tenths / 10;
        BusyTime += cost;
        _bench.Time.Advance(cost);
        return IsAlive;
    }

    public bool ChargePinCall(int tenths)
    {
        _bench.PinCalls += IsAlive ? 1 : 0;
        return Charge(tenths);
    }

    private sealed class ChargedClock(SimulatedBoard board) : Clock
    {
        public override long Now()
        {
            if (board.NextFailure is Exception failure)
            {
                board.NextFailure = null;
                throw failure;
            }

            board.Charge(Costs.ClockRead);
            return (board._bench.Time.Now - board._bootedAt) / Timeline.Us;
        }
    }
}
