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
        private readonly char[] _first = Samples.First.ToCharArray();
        private readonly char[] _second = Samples.Second.ToCharArray();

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

    /// <summary>
    /// One whole refresh, with eight glyphs in use. The clock races, so that the time is the board's own and not the module's.
    /// </summary>
    internal sealed class RefreshJob : FirmwareJob
    {
        private long _now = long.MaxValue / 2;

        internal RefreshJob(GpioController gpio, string settings)
            : base(gpio, settings)
        {
            Screen screen = Firmware.Session.Display.Screen;
            Array.Copy(Samples.First.ToCharArray(), screen.Cells, screen.Cells.Length);
            screen.Write(0, 0, "ĀāĂăĄąĆć");
            Board.Race();
        }

        internal override int Units => 1;

        internal override void Run()
        {
            Painter painter = Firmware.Session.Display.Painter;
            _now += 10_000_000;
            while (painter.Paint(_now) || painter.Refresh.IsUnderWay)
            {
                _now += 10_000;
            }
        }
    }

    /// <summary>Two inputs in turn, each through the main loop until it is on the glass.</summary>
    internal sealed class LoopJob : FirmwareJob
    {
        private readonly byte[] _first;
        private readonly byte[] _second;

        internal LoopJob(GpioController gpio, string settings, string background, string first, string second)
            : base(gpio, settings)
        {
            _first = Utf8.Bytes(first);
            _second = Utf8.Bytes(second);
            Serve(Utf8.Bytes(background + second));
        }

        internal override int Units => 2;

        internal override void Run()
        {
            Serve(_first);
            Serve(_second);
        }

        private void Serve(byte[] input)
        {
            MainLoop loop = Firmware.Loop;
            Board.Receive(input);
            do
            {
                BenchBoard.Step(Firmware);
            }
            while (loop.IsPainting || loop.HasInput);
        }
    }

    /// <summary>
    /// From nothing until the host is served, with a file that has every setting. The flash drive's own time is not in it.
    /// </summary>
    internal sealed class StartJob : Job
    {
        private readonly BenchBoard _board;

        internal StartJob(GpioController gpio, Chip chip)
        {
            Settings defaults = new(chip);
            _board = new BenchBoard(gpio, new SettingsFile(defaults).Format(defaults, new TextBuffer(0)));
        }

        internal override int Units => 1;

        public override void Dispose() { }

        internal override void Run()
        {
            using Supervisor firmware = new(_board);
            while (firmware.Loop == null || firmware.Loop.HasInput)
            {
                BenchBoard.Step(firmware);
            }
        }
    }

    /// <summary>Reads and parses a stream as the main loop does when it is behind, without painting.</summary>
    internal sealed class ParseJob : FirmwareJob
    {
        private readonly byte[] _stream;

        internal ParseJob(GpioController gpio, string protocol, byte[] stream)
            : base(gpio, "protocol = " + protocol)
        {
            int times = stream.Length < Samples.BacklogBytes ? Samples.BacklogBytes / stream.Length : 1;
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
            for (int waiting; (waiting = session.Host.Poll()) > 0 || Firmware.Loop.HasInput;)
            {
                Firmware.Loop.Receive(waiting, Board.Clock.Now());
            }

            session.Replies.SendTo(Board, session.Replies.Sendable);
        }
    }
}
