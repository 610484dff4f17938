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

        internal override int Flush()
        {
            // Deselected, the module ignores noise on /WR.
            Select(false);
            return 0;
        }

        internal override bool ReadBusy() => (int)_busy.Read() != 0;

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
