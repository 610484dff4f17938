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

        private const string Lines = "12:00:01 job started\n12:00:02 read 1400 k\n12:00:03 wrote 1.2 M\n12:00:04 job is done\n";
        private const string Dashboard = "@row 1 CPU 42%  Mem 1.2/8GB\n@row 2 Net 11.5MB/s\n"
            + "@row 3 Disk /home 73% used\n@row 4 Temp 54C Fan 1280\n";
        private const string Russian = "Сборка завершена\nОшибок нет, 21°C\n";
        private const string FirstCyrillic =
            "Погода: дождь, ветер" + "Давление 748 мм рт. " + "Влажность воздуха 81" + "Завтра будет теплее!";
        private const string SecondCyrillic =
            "Сборка завершена: ок" + "Ошибок нет, файлов 9" + "Очередь задач пустая" + "Следующий запуск в 7";

        /// <summary>ESC t 11 and a clear, then "Молоко топлёное 1л  Итого к оплате 89,90".</summary>
        private const string RussianTill = "G3QRDIyuq66qriDirq+r8a2upSAxqyAgiOKuo64gqiCur6ug4qUgODksOTA=";

        private const string Widgets = "@begin\n@big 1 12:34\n@bar 1 17 4 42\n@bar 2 17 4 73\n@at 3 17 54°C\n@end\n";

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
            Print("Plain Write driver, 8-bit bus", "a character", new PlainWriteJob(s_gpio, pins, 8));
            Print("Plain Write driver, 4-bit bus", "a character", new PlainWriteJob(s_gpio, pins, 4));
            LoopJob ascii = new(s_gpio, string.Empty, string.Empty, Home + PaintJob.First, Home + PaintJob.Second);
            Print("New ASCII screen, U series", "in all", ascii);
            LoopJob asciiOnKtw = new(s_gpio, Ktw228A, string.Empty, Home + PaintJob.First, Home + PaintJob.Second);
            Print("New ASCII screen, KTW228A", "in all", asciiOnKtw);
            LoopJob asciiCell = new(s_gpio, string.Empty, PaintJob.First + "\n", "@at 2 15 4\n", "@at 2 15 7\n");
            Print("One cell, ASCII screen", "in all", asciiCell);
            LoopJob cyrillic = new(s_gpio, string.Empty, string.Empty, Home + FirstCyrillic, Home + SecondCyrillic);
            Print("New Cyrillic screen, U series", "in all", cyrillic);
            LoopJob cyrillicCell = new(s_gpio, string.Empty, FirstCyrillic + "\n", "@at 2 15 4\n", "@at 2 15 7\n");
            Print("One cell, Cyrillic screen", "in all", cyrillicCell);
            Print("@set", "in all", new LoopJob(s_gpio, string.Empty, string.Empty, "@set idle-dim 30\n", "@set idle-dim 45\n"));
            Print("Start, full settings file", "in all", new StartJob(s_gpio, pins.Table.Chip));
            Print("Refresh, U series, 4-bit bus", "in all", new RefreshJob(s_gpio, string.Empty));
            Print("Refresh, KTW228A, parallel", "in all", new RefreshJob(s_gpio, Ktw228A));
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
            PrintParse("uniCenta epson", "escpos" + Till, Convert.FromBase64String(Captures.EscPos), 1);
            PrintParse("LCDd serialPOS, Epson", "escpos" + Till, Convert.FromBase64String(Captures.EscPosLcdd), 1);
            PrintParse("LCDd serialPOS, CD5220", "cd5220" + Till, Convert.FromBase64String(Captures.Cd5220), 1);
            PrintParse("uniCenta surepos", "logic-controls" + Till, Convert.FromBase64String(Captures.LogicControls), 1);
            PrintParse("A till's Russian, page 866", "escpos" + Till, Convert.FromBase64String(RussianTill), 20);
            PrintHeap();
        }

        private static void PrintParse(string name, string protocol, byte[] stream, int times) =>
            Print(name, "a byte", new ParseJob(s_gpio, protocol, stream, times));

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
                    BenchBoard.Step(firmware);
                }

                long used = free - GC.Run(false);
                string label = ("Heap after " + until.ToString() + " bytes").PadRight(32);
                Console.WriteLine(label + used.ToString().PadLeft(7) + " bytes, and the static tables");
            }
        }
    }
}
