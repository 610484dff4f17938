using System;
using System.Device.Gpio;
using nanoFramework.TestFramework;
using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>The whole firmware on a board with no GPIO, so that it runs anywhere. Tests look at its Screen and its replies.</summary>
    internal sealed class Rig : IBoard, IUart, ITextSink
    {
        internal const int FreeHeap = 12345;

        internal readonly TestClock Time = new();
        internal readonly TestStorage Flash = new();
        internal readonly Supervisor Firmware;
        internal int Baud;
        internal bool FailsNextRead;

        private readonly TextDecoder _decoder;
        private byte[] _input;
        private long _timeAheadUs;
        private int _at;
        private int _end;
        private int _plantedRestarts;
        private string _replies = string.Empty;

        internal Rig(string settings = "")
        {
            _decoder = new TextDecoder(this);
            Flash.File = Utf8.Bytes(settings);
            Firmware = new Supervisor(this);
            while (Firmware.Loop == null || Firmware.Loop.HasInput)
            {
                Step();
            }
        }

        public Chip Chip { get; } = Chip.Esp32();

        public Clock Clock => Time;

        public GpioController Gpio => null;

        public IStorage Storage => Flash;

        public string FlashedSettings => string.Empty;

        public uint Ticks => 0;

        public long TimeUs => Time.Us + _timeAheadUs;

        public bool BootPressed { get; set; }

        internal Screen Screen => Firmware.Session.Display.Screen;

        /// <summary>The rows without their trailing blanks, joined by '|'.</summary>
        internal string Rows => RowsOf(Screen);

        public IUart OpenHostPort(int rxPin, int txPin, int baud, LineParity parity)
        {
            Baud = baud;
            return this;
        }

        public IUart OpenModulePort(int rxPin, int txPin, int baud, LineParity parity, bool inverted) => throw new NotSupportedException();

        public void SetTime(long utcSeconds) => _timeAheadUs = (utcSeconds * 1_000_000) - Time.Us;

        public void Realign() { }

        public void Sleep(int milliseconds) => Time.Us += 10_000;

        public int Available() => _end - _at;

        public void Read(byte[] bytes, int count)
        {
            Array.Copy(_input, _at, bytes, 0, count);
            _at += count;
            if (FailsNextRead)
            {
                FailsNextRead = false;
                throw new InvalidOperationException("planted failure");
            }
        }

        public void Write(byte[] bytes, int offset, int count)
        {
            for (int i = 0; i < count; i++)
            {
                _decoder.Push(bytes[offset + i]);
            }
        }

        public void Configure(int baud, LineParity parity) => Baud = baud;

        public void Dispose() { }

        public void Accept(int codePoint, int size) => _replies += codePoint == 0 ? "~" : ((char)codePoint).ToString();

        internal static string RowsOf(Screen screen)
        {
            string rows = string.Empty;
            for (int row = 0; row < screen.Height; row++)
            {
                rows += screen.GetRow(row).TrimEnd(' ') + "|";
            }

            return rows.TrimEnd('|');
        }

        /// <summary>Checks what some text leaves on the screen, whether it comes whole or a byte at a time.</summary>
        internal static void Shows(string rows, string text, string settings = "") => Shows(rows, Utf8.Bytes(text), settings);

        internal static void ShowsHex(string rows, string hex, string settings = "") => Shows(rows, Hex.Bytes(hex), settings);

        internal Rig Send(string text) => Send(Utf8.Bytes(text), int.MaxValue);

        internal Rig SendHex(string hex) => Send(Hex.Bytes(hex), int.MaxValue);

        internal Rig Wait(int ms)
        {
            for (long end = Time.Us + (ms * 1000L); Time.Us < end;)
            {
                Step();
            }

            return this;
        }

        /// <summary>All replies since the last call. A NUL shows as '~'.</summary>
        internal string TakeReplies()
        {
            Settle();
            string replies = _replies;
            _replies = string.Empty;
            return replies;
        }

        private static void Shows(string rows, byte[] bytes, string settings)
        {
            Assert.AreEqual(rows, new Rig(settings).Send(bytes, int.MaxValue).Settle().Rows);
            Assert.AreEqual(rows, new Rig(settings).Send(bytes, 1).Settle().Rows);
        }

        private void Step()
        {
            if (Firmware.Step())
            {
                Firmware.NoteCollected(FreeHeap);
            }
        }

        private Rig Settle()
        {
            while (!Firmware.IsSettled)
            {
                Step();
            }

            Assert.AreEqual(_plantedRestarts, Firmware.State.Restarts, "the loop failed: " + Firmware.State.LastError);
            return this;
        }

        private Rig Send(byte[] bytes, int piece)
        {
            _plantedRestarts += FailsNextRead ? 1 : 0;
            _input = bytes;
            for (_at = _end = 0; _end < bytes.Length;)
            {
                _end = bytes.Length - _end > piece ? _end + piece : bytes.Length;
                do
                {
                    Step();
                }
                while (_at < _end || (Firmware.Loop != null && Firmware.Loop.HasInput));
            }

            return this;
        }
    }
}
