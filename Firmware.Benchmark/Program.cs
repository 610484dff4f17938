using System;
using System.Device.Gpio;
using nanoFramework.Runtime.Native;
using VfdFirmware.Core;
using GC = nanoFramework.Runtime.Native.GC;

namespace VfdFirmware.Benchmark
{
    /// <summary>Prints the firmware's timings. It drives the default pins of several buses, so disconnect the module first.</summary>
    public static class Program
    {
        private const string Ktw228A = "module = CU20045-KTW228A";
        private const string Till = "\nmodule = CU20025ECPB-U1J";
        private const string Home = "\f";

        /// <summary>The middle of what boards are reported to take for a toggle.</summary>
        private const int BoardToggleUs = 12;

        /// <summary>ESC t 11 and a clear, then "Молоко топлёное 1л  Итого к оплате 89,90".</summary>
        private const string RussianTill = "G3QRDIyuq66qriDirq+r8a2upSAxqyAgiOKuo64gqiCur6ug4qUgODksOTA=";

        private static GpioController s_gpio;
        private static GpioPin s_pin;

        /// <summary>Runs every job once.</summary>
        public static void Main()
        {
            s_gpio = new GpioController();
            Settings pins = new(new BenchBoard(s_gpio, string.Empty).Chip);
            s_pin = s_gpio.OpenPin(pins[Setting.PinCts], PinMode.Output);
            Console.WriteLine("VfdFirmware " + StatusReport.Version + " on " + SystemInfo.TargetName);
            new ToggleJob(s_pin).Measure(s_pin, out double toggle);
            BenchBoard.Scale = toggle < 1 ? (int)(BoardToggleUs / toggle) : 1;
            Print("Paint a new screen, 8-bit bus", "a character", new PaintJob(s_gpio, "m68-8"));
            Print("Paint a new screen, 4-bit bus", "a character", new PaintJob(s_gpio, "m68-4"));
            Print("Bare loop, 8-bit bus", "a character", new BareLoopJob(s_gpio, pins, 8));
            Print("Bare loop, 4-bit bus", "a character", new BareLoopJob(s_gpio, pins, 4));
            Print("Plain Write driver, 8-bit bus", "a character", new PlainWriteJob(s_gpio, pins, 8));
            Print("Plain Write driver, 4-bit bus", "a character", new PlainWriteJob(s_gpio, pins, 4));
            LoopJob ascii = new(s_gpio, string.Empty, string.Empty, Home + Samples.First, Home + Samples.Second);
            Print("New ASCII screen, U series", "in all", ascii);
            LoopJob asciiOnKtw = new(s_gpio, Ktw228A, string.Empty, Home + Samples.First, Home + Samples.Second);
            Print("New ASCII screen, KTW228A", "in all", asciiOnKtw);
            LoopJob asciiCell = new(s_gpio, string.Empty, Samples.First + "\n", "@at 2 15 4\n", "@at 2 15 7\n");
            Print("One cell, ASCII screen", "in all", asciiCell);
            LoopJob cyrillic = new(s_gpio, string.Empty, string.Empty, Home + Samples.FirstCyrillic, Home + Samples.SecondCyrillic);
            Print("New Cyrillic screen, U series", "in all", cyrillic);
            LoopJob cyrillicCell = new(s_gpio, string.Empty, Samples.FirstCyrillic + "\n", "@at 2 15 4\n", "@at 2 15 7\n");
            Print("One cell, Cyrillic screen", "in all", cyrillicCell);
            Print("@set", "in all", new LoopJob(s_gpio, string.Empty, string.Empty, "@set idle-dim 30\n", "@set idle-dim 45\n"));
            Print("Start, full settings file", "in all", new StartJob(s_gpio, pins.Table.Chip));
            Print("Refresh, U series, 4-bit bus", "in all", new RefreshJob(s_gpio, string.Empty));
            Print("Refresh, KTW228A, parallel", "in all", new RefreshJob(s_gpio, Ktw228A));
            PrintLines("Long lines", Samples.LongLines);
            PrintLines("Short lines", Samples.ShortLines);
            PrintLines("Numbers", Samples.Numbers);
            PrintLines("Blank lines", Samples.BlankLines);
            PrintLines("German", Samples.German);
            PrintLines("French", Samples.French);
            PrintLines("Russian", Samples.Russian);
            PrintLines("Tabs", Samples.Tabs);
            PrintLines("Colours", Samples.Colours);
            Print("NULs", "a byte", new ParseJob(s_gpio, "line", Samples.Nuls()));
            PrintLines("No line ends", Samples.NoLineEnds);
            PrintLines("@row", Samples.Rows);
            PrintLines("@at", Samples.Cells);
            PrintLines("@bar", Samples.Bars);
            PrintLines("@glyph and @put", Samples.Glyphs);
            PrintLines("A dashboard of widgets", Samples.Widgets);
            PrintLines("@big", Samples.BigDigits);
            PrintLines("The shortest commands", Samples.ShortCommands);
            PrintRecording("LCDd serialVFD", "ktw228a", Captures.SerialVfd);
            PrintRecording("LCDd NoritakeVFD", "ktw228a", Captures.NoritakeVfd);
            PrintRecording("LCDd MtxOrb", "matrix-orbital", Captures.MtxOrb);
            PrintRecording("LCDd hd44780", "hd44780", Captures.Hd44780);
            PrintRecording("uniCenta epson", "escpos" + Till, Captures.EscPos);
            PrintRecording("LCDd serialPOS, Epson", "escpos" + Till, Captures.EscPosLcdd);
            PrintRecording("LCDd serialPOS, CD5220", "cd5220" + Till, Captures.Cd5220);
            PrintRecording("uniCenta surepos", "logic-controls" + Till, Captures.LogicControls);
            PrintRecording("A till's Russian, page 866", "escpos" + Till, RussianTill);
            PrintHeap();
        }

        private static void PrintLines(string name, string lines) => Print(name, "a byte", new ParseJob(s_gpio, "line", Utf8.Bytes(lines)));

        private static void PrintRecording(string name, string protocol, string base64) =>
            Print(name, "a byte", new ParseJob(s_gpio, protocol, Convert.FromBase64String(base64)));

        private static void Print(string name, string unit, Job job)
        {
            using (job)
            {
                double cost = job.Measure(s_pin, out double toggle);
                string figure = cost.ToString("F1").PadLeft(7) + (" T " + unit).PadRight(16);
                Console.WriteLine(name.PadRight(32) + figure + "T = " + toggle.ToString("F3") + " us");
            }
        }

        private static void PrintHeap()
        {
            byte[] dashboard = Utf8.Bytes(Samples.Rows);
            long free = GC.Run(false);
            BenchBoard board = new(s_gpio, "busy = timed");
            using Supervisor firmware = board.Start();
            int received = 0;
            for (int until = 0; until <= 100_000; until = until == 0 ? 10_000 : until * 10)
            {
                for (; received < until; received += dashboard.Length)
                {
                    board.Receive(dashboard);
                    BenchBoard.Step(firmware);
                }

                long used = free - GC.Run(false);
                string label = ("Heap after " + until.ToString() + " bytes").PadRight(32);
                Console.WriteLine(label + used.ToString().PadLeft(7) + " bytes, and the static tables");
            }
        }
    }
}
