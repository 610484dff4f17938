using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    /// <summary>The /WR and /CS bus of the T series (TW202A 8.1), and the S26A's, which adds /RD and A0 (S26A 8).</summary>
    internal sealed class ParallelByteBus : ByteBus
    {
        private readonly GpioPin _wr;
        private readonly GpioPin _rd;
        private readonly GpioPin _a0;
        private readonly GpioPin _cs;
        private readonly GpioPin _busy;
        private readonly DataLines _data;
        private readonly ushort[] _zeros = new ushort[9];
        private bool _selected;
        private bool _a0High;

        internal ParallelByteBus(GpioController gpio, ModuleFamily family, int wr, int rd, int a0, int cs, int[] data, int busy, int reset)
            : base(gpio, family)
        {
            _wr = Claim(wr, true);
            _rd = Claim(rd, true);
            _cs = Claim(cs, true);
            _a0 = Claim(a0, false);

            // Pulled up, never down: on the S26A this pin is also T0, which starts the test mode when low.
            _busy = Claim(busy, true);
            ClaimReset(reset, family == ModuleFamily.T);
            _data = ClaimData(data);
        }

        internal override bool HasBusy => _busy != null;

        internal override DataLines ReadableLines => _rd != null ? _data : null;

        internal override void Open()
        {
            // /CS stays pulled up while the strobes open low, so the module sees no cycle.
            DriveHigh(_wr);
            DriveHigh(_rd);
            DriveHigh(_cs);
            _a0?.SetPinMode(PinMode.Output);
        }

        internal override void Prepare(int value, bool isCommand)
        {
            if (isCommand != _a0High || !_data.Driving)
            {
                SetA0(isCommand);
                _data.Drive();
            }

            _data.Set(value);
        }

        internal override void Strobe()
        {
            if (!_selected)
            {
                Select(true);
            }

            GpioPin strobe = _wr;
            strobe.Toggle();
            strobe.Toggle();
        }

        internal override void StrobeAndClear()
        {
            Strobe();
            _data.Set(0);
        }

        internal override void WriteRun(ushort[] words, int from, int to)
        {
            Select(true);
            _data.WriteBytes(_wr, words, from, to);
        }

        internal override int MeasureGapUs(Clock clock)
        {
            // Equal bytes are the fastest: two toggles and the loop. The gap is one toggle and the loop, so over half of that.
            // A run of one takes out the time of the calls, and the least of each takes out interrupts.
            _data.Drive();
            long shortRun = long.MaxValue;
            long longRun = long.MaxValue;
            for (int round = 0; round < 3; round++)
            {
                shortRun = Least(shortRun, TimeRun(clock, 1));
                longRun = Least(longRun, TimeRun(clock, _zeros.Length));
            }

            return (int)((longRun - shortRun - 1) / (2 * (_zeros.Length - 1)));
        }

        internal override int Flush()
        {
            // Deselected, the module ignores noise on /WR.
            Select(false);
            return 0;
        }

        internal override bool ReadBusy() => ReadPin(_busy) != 0;

        internal override int Read(bool isStatus)
        {
            _data.Release();
            SetA0(isStatus);
            Select(true);
            _rd.Toggle();
            int value = _data.Sample(0xFF);
            _rd.Toggle();
            Select(false);
            return value;
        }

        private static long Least(long a, long b) => a < b ? a : b;

        private long TimeRun(Clock clock, int bytes)
        {
            long start = clock.Now();
            _data.WriteBytes(_wr, _zeros, 0, bytes);
            return clock.Now() - start;
        }

        private void SetA0(bool high)
        {
            if (high != _a0High)
            {
                _a0.Toggle();
                _a0High = high;
            }
        }

        private void Select(bool selected)
        {
            if (selected != _selected)
            {
                _cs.Toggle();
                _selected = selected;
            }
        }
    }
}
