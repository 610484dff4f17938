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
        private const string Lines = "12:00:01 job started\n12:00:02 read 1400 k\n12:00:03 wrote 1.2 M\n12:00:04 job is done\n";
        private const string Dashboard = "@row 1 CPU 42%  Mem 1.2/8GB\n@row 2 Net 11.5MB/s\n@row 3 Disk /home 73% used\n@row 4 Temp 54C Fan 1280\n";
        private const string Russian = "Сборка завершена\nОшибок нет, 21°C\n";
        private const string Widgets = "@begin\n@big 1 12:34\n@bar 1 17 4 42\n@bar 2 17 4 73\n@at 3 17 54°C\n@end\n";

        private static GpioController s_gpio;
        private static GpioPin s_pin;

        /// <summary>Runs every job once.</summary>
        public static void Main()
        {
            s_gpio = new GpioController();
            Chip chip = new BenchBoard(s_gpio, string.Empty).Chip;
            s_pin = s_gpio.OpenPin(chip.DefaultPin(Setting.PinCts), PinMode.Output);
            Console.WriteLine("VfdFirmware " + StatusReport.Version + " on " + SystemInfo.TargetName);
            Print("Paint a new screen, 8-bit bus", "a character", new PaintJob(s_gpio, "m68-8"));
            Print("Paint a new screen, 4-bit bus", "a character", new PaintJob(s_gpio, "m68-4"));
            Print("Plain Write driver, 8-bit bus", "a character", new PlainWriteJob(s_gpio, chip, 8));
            Print("Plain Write driver, 4-bit bus", "a character", new PlainWriteJob(s_gpio, chip, 4));
            Print("Change one cell", "in all", new OneCellJob(s_gpio));
            Print("Refresh, U series, 4-bit bus", "in all", new RefreshJob(s_gpio, string.Empty));
            Print("Refresh, KTW228A, parallel", "in all", new RefreshJob(s_gpio, "module = CU20045-KTW228A"));
            PrintParse("Text lines, scrolling", "line", Utf8.Bytes(Lines), 24);
            PrintParse("The same, ten times the input", "line", Utf8.Bytes(Lines), 240);
            PrintParse("@row dashboard", "line", Utf8.Bytes(Dashboard), 20);
            PrintParse("The same, ten times the input", "line", Utf8.Bytes(Dashboard), 200);
            PrintParse("Russian text lines", "line", Utf8.Bytes(Russian), 20);
            PrintParse("@bar and @big dashboard", "line", Utf8.Bytes(Widgets), 20);
            PrintParse("LCDd serialVFD", "ktw228a", Convert.FromBase64String(Captures.SerialVfd), 1);
            PrintParse("LCDd NoritakeVFD", "ktw228a", Convert.FromBase64String(Captures.NoritakeVfd), 1);
            PrintParse("LCDd MtxOrb", "matrix-orbital", Convert.FromBase64String(Captures.MtxOrb), 1);
            PrintParse("LCDd hd44780", "hd44780", Convert.FromBase64String(Captures.Hd44780), 1);
            PrintHeap();
        }

        private static void PrintParse(string name, string protocol, byte[] stream, int times) => Print(name, "a byte", new ParseJob(s_gpio, protocol, stream, times));

        private static void Print(string name, string unit, Job job)
        {
            using (job)
            {
                double cost = job.Measure(s_pin, out double toggle);
                Console.WriteLine(name.PadRight(32) + cost.ToString("F1").PadLeft(7) + (" T " + unit).PadRight(16) + "T = " + toggle.ToString("F3") + " us");
            }
        }

        private static void PrintHeap()
        {
            byte[] dashboard = Utf8.Bytes(Dashboard);
            long free = GC.Run(false);
            BenchBoard board = new(s_gpio, "busy = timed");
            using Supervisor firmware = board.Start();
            int received = 0;
            for (int until = 0; until <= 100_000; until = until == 0 ? 10_000 : until * 10)
            {
                for (; received < until; received += dashboard.Length)
                {
                    board.Receive(dashboard);
                    firmware.Step();
                }

                long used = free - GC.Run(false);
                Console.WriteLine(("Heap after " + until.ToString() + " bytes").PadRight(32) + used.ToString().PadLeft(7) + " bytes, and the static tables");
            }
        }
    }
}
