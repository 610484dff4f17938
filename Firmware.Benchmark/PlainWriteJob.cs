using System.Device.Gpio;
using VfdFirmware.Core;

namespace VfdFirmware.Benchmark
{
    /// <summary>For comparison, the obvious driver: <c>Write</c> on every line for every character, with no delays at all.</summary>
    internal sealed class PlainWriteJob : Job
    {
        private readonly byte[] _text = Utf8.Bytes(Samples.First + Samples.Second);
        private readonly GpioController _gpio;
        private readonly GpioPin[] _data;
        private readonly GpioPin _rs;
        private readonly GpioPin _rw;
        private readonly GpioPin _e;

        internal PlainWriteJob(GpioController gpio, Settings pins, int width)
        {
            _gpio = gpio;
            _e = gpio.OpenPin(pins[Setting.PinE], PinMode.Output);
            _rw = gpio.OpenPin(pins[Setting.PinRw], PinMode.Output);
            _rs = gpio.OpenPin(pins[Setting.PinRs], PinMode.Output);
            _data = new GpioPin[width];
            for (int i = 0; i < width; i++)
            {
                _data[i] = gpio.OpenPin(pins[Setting.PinD7 - (width - 1 - i)], PinMode.Output);
            }
        }

        internal override int Units => _text.Length;

        public override void Dispose()
        {
            foreach (GpioPin pin in _data)
            {
                _gpio.ClosePin(pin.PinNumber);
            }

            _gpio.ClosePin(_rs.PinNumber);
            _gpio.ClosePin(_rw.PinNumber);
            _gpio.ClosePin(_e.PinNumber);
        }

        internal override void Run()
        {
            _rs.Write(PinValue.High);
            foreach (byte value in _text)
            {
                for (int shift = 8 - _data.Length; shift >= 0; shift -= _data.Length)
                {
                    for (int i = 0; i < _data.Length; i++)
                    {
                        _data[i].Write(((value >> (shift + i)) & 1) != 0 ? PinValue.High : PinValue.Low);
                    }

                    _e.Write(PinValue.High);
                    _e.Write(PinValue.Low);
                }
            }
        }
    }
}
