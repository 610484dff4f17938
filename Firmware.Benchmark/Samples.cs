namespace VfdFirmware.Benchmark
{
    /// <summary>What the benchmark's host sends. The simulator's tests send the same, to compare its charges.</summary>
    internal static class Samples
    {
        /// <summary>A stream is repeated up to half of the UART's buffer, and has all arrived before the loop looks.</summary>
        internal const int BacklogBytes = 4096;

        // The two screens of a pair differ in every cell.
        internal const string First = "CPU 42%  Mem 1.2/8GB" + "Net 11.5MB/s up 3d4h" + "Disk /home 73% used." + "Temp 54C Fan 1280rpm";
        internal const string Second = "Now:playing track 07" + "From Blue Lantern EP" + "03:27 of 4:51 vol 80" + "Queue: Autumn Leaves";
        internal const string FirstCyrillic =
            "Погода: дождь, ветер" + "Давление 748 мм рт. " + "Влажность воздуха 81" + "Завтра будет теплее!";
        internal const string SecondCyrillic =
            "Сборка завершена: ок" + "Ошибок нет, файлов 9" + "Очередь задач пустая" + "Следующий запуск в 7";

        internal const string LongLines = "12:00:01 job 4711 started by me@example.org, reading /var/spool/in.csv\n";
        internal const string ShortLines = "job started\nread 1400 k\nwrote 1.2 M\n";
        internal const string Numbers = "9998\n9999\n10000\n";
        internal const string BlankLines = "x\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n";
        internal const string German = "Küche 21 °C – Tür offen\nAußen −3 °C, „schön“\n";
        internal const string French = "L’été à l’école\nDéjà Noël, ça gèle où ?\n";
        internal const string Russian = "Сборка завершена\nОшибок нет, 21°C\n";
        internal const string Tabs = "sda1\t73%\t/\nsdb\t4%\t/home\n";
        internal const string Colours = "\u001B[32mok\u001B[0m job 7\n\u001B[1;31mfailed\u001B[0m\n";
        internal const string NoLineEnds = "downloading... ";

        internal const string Rows = "@row 1 CPU 42%  Mem 1.2/8GB\n@row 2 Net 11.5MB/s\n"
            + "@row 3 Disk /home 73% used\n@row 4 Temp 54C Fan 1280\n";
        internal const string Cells = "@at 2 15 42\n@at 4 1 7\n";
        internal const string Bars = "@bar 1 1 20 42\n@bar 2 1 20 65.5\n";
        internal const string Glyphs = "@glyph 0 0E 11 11 11 11 11 0E\n@put 1 1 0\n@glyph 0 04 0E 1F 04 04 04 04\n@put 1 2 0\n";
        internal const string Widgets = "@begin\n@big 1 12:34\n@bar 1 17 4 42\n@bar 2 17 4 73\n@at 3 17 54°C\n@end\n";
        internal const string BigDigits = "@big 1 12:34\n@big 1 20:58\n";
        internal const string ShortCommands = "@on\n@clear\n@begin\n@end\n";

        /// <summary>A line that is padded with NULs. The nanoCLR ends a string at the first.</summary>
        internal static byte[] Nuls()
        {
            byte[] line = new byte[50];
            line[0] = (byte)'x';
            line[line.Length - 1] = (byte)'\n';
            return line;
        }
    }
}
