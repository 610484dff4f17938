using System.Device.Gpio;
using VfdFirmware.Core;

namespace VfdFirmware.Benchmark
{
    /// <summary>
    /// For comparison, the least that C# can do: the toggles that the characters of <see cref="PaintJob"/> need, and nothing else.
    /// That is one for each data line that changes, and two for each strobe. They are listed beforehand, and one loop makes them.
    /// It sets no address, and never waits.
    /// </summary>
    internal sealed class BareLoopJob : Job
    {
        private readonly byte[] _text = Utf8.Bytes(Samples.First + Samples.Second);
        private readonly GpioController _gpio;
        private readonly GpioPin[] _data;
        private readonly GpioPin _e;
        private readonly GpioPin[] _toggles;
        private readonly int _count;

        internal BareLoopJob(GpioController gpio, Settings pins, int width)
        {
            _gpio = gpio;
            _e = gpio.OpenPin(pins[Setting.PinE], PinMode.Output);
            _data = new GpioPin[width];
            for (int i = 0; i < width; i++)
            {
                _data[i] = gpio.OpenPin(pins[Setting.PinD7 - (width - 1 - i)], PinMode.Output);
            }

            _toggles = new GpioPin[_text.Length * 12];
            int lines = _text[_text.Length - 1];
            foreach (byte value in _text)
            {
                for (int shift = 8 - width; shift >= 0; shift -= width)
                {
                    int changed = lines ^ (value >> shift);
                    lines = value >> shift;
                    for (int i = 0; i < width; i++)
                    {
                        if (((changed >> i) & 1) != 0)
                        {
                            _toggles[_count++] = _data[i];
                        }
                    }

                    _toggles[_count++] = _e;
                    _toggles[_count++] = _e;
                }
            }
        }

        internal override int Units => _text.Length;

        public override void Dispose()
        {
            foreach (GpioPin pin in _data)
            {
                _gpio.ClosePin(pin.PinNumber);
            }

            _gpio.ClosePin(_e.PinNumber);
        }

        internal override void Run()
        {
            GpioPin[] toggles = _toggles;
            int count = _count;
            for (int i = 0; i < count; i++)
            {
                toggles[i].Toggle();
            }
        }
    }
}
