using System.Device.Gpio;

namespace VfdFirmware.Drivers
{
    /// <summary>The four bit-banged U-series buses: UW5J 8.3 and 10.</summary>
    internal sealed class USeriesPinBus : USeriesBus
    {
        private const int FunctionSet8Bit = 0x38;

        private readonly bool _i80;
        private readonly bool _fourBit;
        private readonly GpioPin _rs;
        private readonly DataLines _data;

        /// <summary>E, or /WR.</summary>
        private readonly GpioPin _writeStrobe;

        /// <summary>R/W, or /RD; null where it is tied off.</summary>
        private readonly GpioPin _readLine;

        private bool _rsHigh;

        internal USeriesPinBus(GpioController gpio, bool i80, int rs, int writeStrobe, int readLine, int[] data, int reset)
            : base(gpio)
        {
            _i80 = i80;
            _fourBit = data.Length == 4;
            _writeStrobe = Claim(writeStrobe, i80);
            _readLine = Claim(readLine, i80);
            _rs = Claim(rs, false);
            ClaimReset(reset, true);
            _data = ClaimData(data);
        }

        internal override bool IsFourBit => _fourBit;

        internal override bool CanRead => _readLine != null;

        internal override DataLines ReadableLines => CanRead ? _data : null;

        internal override void Open()
        {
            _rs.SetPinMode(PinMode.Output);
            if (_i80)
            {
                // With no chip select, the low level of a new output is a bus cycle. Both are made
                // harmless: a status read while the data lines are free, then a Function Set.
                DriveHigh(_readLine);
                _data.Drive();
                _data.Set(FunctionSet8Bit);
                DriveHigh(_writeStrobe);
            }
            else
            {
                _writeStrobe.SetPinMode(PinMode.Output);
                _readLine?.SetPinMode(PinMode.Output);
                _data.Drive();
            }
        }

        internal override void StrobeOnce(int instruction)
        {
            PrepareWrite(false);
            _data.Set(instruction);
            GpioPin strobe = _writeStrobe;
            strobe.Toggle();
            strobe.Toggle();
        }

        internal override void Write(bool isData, ushort[] words, int from, int to)
        {
            if (!_data.Driving)
            {
                PrepareWrite(isData);
            }
            else if (isData != _rsHigh)
            {
                _rs.Toggle();
                _rsHigh = isData;
            }

            if (_fourBit)
            {
                _data.WriteNibbles(_writeStrobe, words, from, to);
            }
            else
            {
                _data.WriteBytes(_writeStrobe, words, from, to);
            }
        }

        internal override int Read(bool isData, int mask)
        {
            // The lines stay inputs until the next write, so a run of polls turns them round only once.
            if (_data.Driving)
            {
                _data.Release();
                ToggleDirection();
            }

            Select(isData);
            if (!_fourBit)
            {
                return ReadOnce(mask);
            }

            int high = ReadOnce(mask & 0xF0);
            int low = ReadOnce(mask << 4) >> 4;
            return high | low;
        }

        private int ReadOnce(int mask)
        {
            // Data is held for only 5 ns after the strobe, so it is sampled inside it.
            GpioPin strobe = _i80 ? _readLine : _writeStrobe;
            strobe.Toggle();
            int value = _data.Sample(mask);
            strobe.Toggle();
            return value;
        }

        private void PrepareWrite(bool isData)
        {
            if (!_data.Driving)
            {
                // R/W first: it also turns a level shifter round.
                ToggleDirection();
                _data.Drive();
            }

            Select(isData);
        }

        private void ToggleDirection()
        {
            if (!_i80)
            {
                _readLine.Toggle();
            }
        }

        private void Select(bool isData)
        {
            if (isData != _rsHigh)
            {
                _rs.Toggle();
                _rsHigh = isData;
            }
        }
    }
}
