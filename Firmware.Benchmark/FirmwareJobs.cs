using System;
using System.Device.Gpio;
using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware.Benchmark
{
    /// <summary>A job for the whole firmware, which is started with the given settings and never reads from the module.</summary>
    internal abstract class FirmwareJob : Job
    {
        protected FirmwareJob(GpioController gpio, string settings)
        {
            Board = new BenchBoard(gpio, "busy = timed\n" + settings);
            Firmware = Board.Start();
        }

        internal BenchBoard Board { get; }

        internal Supervisor Firmware { get; }

        public override void Dispose()
        {
            Firmware.Dispose();
            if (Firmware.State.Restarts != 0)
            {
                throw new InvalidOperationException("the firmware failed: " + Firmware.State.LastError);
            }
        }
    }

    /// <summary>Paints two status screens in turn. They differ in every cell.</summary>
    internal sealed class PaintJob : FirmwareJob
    {
        internal const string First = "CPU 42%  Mem 1.2/8GB" + "Net 11.5MB/s up 3d4h" + "Disk /home 73% used." + "Temp 54C Fan 1280rpm";
        internal const string Second = "Now:playing track 07" + "From Blue Lantern EP" + "03:27 of 4:51 vol 80" + "Queue: Autumn Leaves";

        private readonly char[] _first = First.ToCharArray();
        private readonly char[] _second = Second.ToCharArray();

        internal PaintJob(GpioController gpio, string bus)
            : base(gpio, "bus = " + bus)
        {
            for (int i = 0; i < _first.Length; i++)
            {
                Require.That(_first[i] != _second[i], "the screens must differ in every cell, but not in " + i.ToString());
            }
        }

        internal override int Units => 2 * _first.Length;

        internal override void Run()
        {
            Paint(_first);
            Paint(_second);
        }

        private void Paint(char[] cells)
        {
            Display display = Firmware.Session.Display;
            Array.Copy(cells, 0, display.Screen.Cells, 0, cells.Length);
            display.Screen.MarkAll();
            display.Painter.Flush();
        }
    }

    /// <summary>One whole refresh, with eight glyphs in use. The clock races, so that the time is the board's own and not the module's.</summary>
    internal sealed class RefreshJob : FirmwareJob
    {
        private long _now = long.MaxValue / 2;

        internal RefreshJob(GpioController gpio, string settings)
            : base(gpio, settings)
        {
            Screen screen = Firmware.Session.Display.Screen;
            Array.Copy(PaintJob.First.ToCharArray(), screen.Cells, screen.Cells.Length);
            screen.Write(0, 0, "ĀāĂăĄąĆć");
            Board.Race();
        }

        internal override int Units => 1;

        internal override void Run()
        {
            Painter painter = Firmware.Session.Display.Painter;
            _now += 10_000_000;
            while (painter.Paint(_now))
            {
            }
        }
    }

    /// <summary>One turn of the main loop, which reads a command and paints its cell.</summary>
    internal sealed class OneCellJob : FirmwareJob
    {
        private readonly byte[] _first = Utf8.Bytes("@at 2 15 4\n");
        private readonly byte[] _second = Utf8.Bytes("@at 2 15 7\n");

        internal OneCellJob(GpioController gpio)
            : base(gpio, string.Empty)
        {
        }

        internal override int Units => 2;

        internal override void Run()
        {
            Board.Receive(_first);
            Firmware.Step();
            Board.Receive(_second);
            Firmware.Step();
        }
    }

    /// <summary>Reads and parses a stream as the main loop does, without painting.</summary>
    internal sealed class ParseJob : FirmwareJob
    {
        private readonly byte[] _stream;

        internal ParseJob(GpioController gpio, string protocol, byte[] stream, int times)
            : base(gpio, "protocol = " + protocol)
        {
            _stream = new byte[stream.Length * times];
            for (int i = 0; i < times; i++)
            {
                Array.Copy(stream, 0, _stream, i * stream.Length, stream.Length);
            }
        }

        internal override int Units => _stream.Length;

        internal override void Run()
        {
            Session session = Firmware.Session;
            Board.Receive(_stream);
            session.Receive(session.Host.Poll());
            session.Replies.Start = session.Replies.End;
        }
    }
}
