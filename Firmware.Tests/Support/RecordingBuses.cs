using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>Logs "n3" for a lone strobe, "i01" for an instruction, "41" for data and "?" for a status read.</summary>
    internal sealed class RecordingUSeriesBus : USeriesBus
    {
        internal bool FourBit;
        internal bool Readable;
        internal bool BusyStuck;
        internal int Address;
        private string _log = string.Empty;

        internal RecordingUSeriesBus()
            : base(null)
        {
        }

        internal override bool IsFourBit => FourBit;

        internal override bool CanRead => true;

        internal string Take()
        {
            string log = _log.Trim();
            _log = string.Empty;
            return log;
        }

        internal override void Open() => _log += " open";

        internal override void StrobeOnce(int instruction) => _log += " n" + Hex.Of(instruction).Substring(0, 1);

        internal override void Write(bool isData, ushort[] words, int from, int to)
        {
            for (; from < to; from++)
            {
                Address = isData ? Address + 1 : words[from] >= 0x80 ? words[from] & 0x7F : Address;
                _log += (isData ? " " : " i") + Hex.Of(words[from]);
            }
        }

        internal override int Read(bool isData, int mask)
        {
            _log += " ?";
            return (Readable ? Address | (BusyStuck ? 0x80 : 0) : DataLines.Undriven) & mask;
        }
    }

    /// <summary>Logs "41" for data and "c50" for one of the S26A's commands.</summary>
    internal sealed class RecordingByteBus : ByteBus
    {
        private string _log = string.Empty;
        private string _prepared;

        internal RecordingByteBus(ModuleFamily family)
            : base(null, family)
        {
        }

        internal string Take()
        {
            string log = _log.Trim();
            _log = string.Empty;
            return log;
        }

        internal override void Open() => _log += " open";

        internal override void Prepare(int value, bool isCommand) => _prepared = (isCommand ? " c" : " ") + Hex.Of(value);

        internal override void Strobe() => _log += _prepared;

        internal override int Flush() => 0;
    }

    /// <summary>Costs no time, and has a BUSY that rises as late as the S26A's may: 5 µs after the strobe.</summary>
    internal sealed class LateBusyBus : ByteBus
    {
        internal const int BusyUs = 100;
        private const int RiseUs = 5;

        private readonly TestClock _clock;
        private long _strobedAt;

        internal LateBusyBus(TestClock clock)
            : base(null, ModuleFamily.S26A)
        {
            _clock = clock;
        }

        /// <summary>The time between the last two strobes.</summary>
        internal long GapUs { get; private set; }

        internal override bool HasBusy => true;

        internal override void Open()
        {
        }

        internal override void Prepare(int value, bool isCommand)
        {
        }

        internal override void Strobe()
        {
            GapUs = _clock.Us - _strobedAt;
            _strobedAt = _clock.Us;
        }

        internal override int Flush() => 0;

        internal override bool ReadBusy() => _clock.Us >= _strobedAt + RiseUs && _clock.Us < _strobedAt + BusyUs;
    }
}
