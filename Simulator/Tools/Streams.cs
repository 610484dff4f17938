using System.Text;

namespace VfdFirmware.Tools;

/// <summary>Random input: raw bytes mixed with pieces that mean something, since pure noise hardly ever forms a command.</summary>
internal static class Streams
{
    private const string Letters = "abcXYZ019 @\\~[]|#°éñźЖя€ガｱ▁▄▏█→♥中\uE000\uE001\uE007\uE00F\u0301\u3099\u200D\uFE0F\u00A0";

    private static readonly string[] s_pieces =
    [
        "\n", "\r\n", "\r", "\t", "\b", "\f", "@@", "\e[H", "\e[2;3H", "\e[K", "\e[1J", "\e[31m", "\e]0;t\a", "\e[=@",
        "👍🏽", "🇩🇪", "\uFEFF", "+++",
        "\n\r", "\r\r\n", "\e[A", "\e[2B", "\e[C", "\e[9D", "\e[4G", "\e7", "\e8", "\e[s", "\e[u", "\ec", "\e[=u",
        "\n  @on\n", "\n @x", "\n   ", "12345678901234567890 ",
        "\n@clear\n", "\n@on\n", "\n@off\n", "\n@begin\n", "\n@end\n", "\n@cursor block\n", "\n@cursor off\n",
        "\n@cursor underline\n", "\n@ok\n\n",
    ];

    public static byte[] For(string protocol, Random random, int pieces) =>
        [.. Enumerable.Range(0, pieces).SelectMany(_ => random.Next(5) == 0 ? Noise(random, random.Next(1, 4)) : Piece(protocol, random))];

    /// <summary>Commands whose result depends on the time or on the flash, and so cannot be compared between runs.</summary>
    public static byte[] Unruly(Random random)
    {
        string[] settings =
        [
            "module CU16025ECPB-U1J", "module CU20045-UW5J", "module CU209-TW202A", "busy every", "busy timed", "bus i80-8",
            "flow cts", "flow none", "pin.d4 5", "idle-dim 1", "protocol line", Text(random),
        ];
        string[] commands =
        [
            "@status", "@help", "@test", "@save", "@defaults", $"@marquee {random.Next(6)} {Text(random)}",
            $"@set {Pick(random, settings)}", $"@row 1 {new string('x', random.Next(490, 520))}",
        ];
        return Encoding.UTF8.GetBytes($"\n{Pick(random, commands)}\n");
    }

    /// <summary>A settings file that is partly right.</summary>
    public static byte[] SettingsFile(Random random)
    {
        string[] names =
        [
            "module", "bus", "BAUD", "flow", "version", "module-baud", "pin.d4", "pin.d0", "pin.e",
            "pin.rx", "pin.cts", "pin.reset", "pin.busy", "#", string.Empty, Text(random),
        ];
        string[] values =
        [
            "CU209-TW202A", "cu20045-ktw228a", "CU40026SCPB-S26A", "serial", "i80-8", "cts", "600", "none",
            $"{random.Next(45)}", "18", "99999999999", Text(random),
        ];
        string Row() =>
            Pick(random, names) + Pick(random, [" = ", "=", " ", ": "]) + Pick(random, values) + Pick(random, ["\n", "\r\n", "\r"]);
        string text = string.Concat(Enumerable.Range(0, random.Next(12)).Select(_ => Row()));
        Encoding encoding = Pick(random, [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1]);
        byte[] mark = random.Next(2) == 0 ? encoding.GetPreamble() : [];
        return [.. mark, .. encoding.GetBytes(text), .. Noise(random, random.Next(3) * random.Next(20))];
    }

    private static T Pick<T>(Random random, T[] items) => items[random.Next(items.Length)];

    private static string Text(Random random) => new(random.GetItems<char>(Letters, random.Next(26)));

    private static byte[] Noise(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => (byte)random.Next(256))];

    private static byte[] Piece(string protocol, Random random) => protocol switch
    {
        "line" or "text" => Encoding.UTF8.GetBytes(LinePiece(random)),
        "matrix-orbital" or "hd44780" => random.Next(3) switch
        {
            0 => [.. Enumerable.Range(0, random.Next(24)).Select(_ => (byte)random.Next(random.Next(2) == 0 ? 14 : 128))],
            1 => [0xFE, (byte)random.Next(0x100), (byte)random.Next(22), (byte)random.Next(6)],
            _ => [0xFE, (byte)random.Next(protocol == "hd44780" ? 0 : 0x23, 0x7D), (byte)random.Next(22), (byte)random.Next(6)],
        },
        "escpos" or "cd5220" or "logic-controls" => random.Next(10) == 0 ? AnsiPiece(random) : TillPiece(random),
        "ba63" => random.Next(2) == 0 ? TillPiece(random) : AnsiPiece(random),
        "led8" => Encoding.ASCII.GetBytes(Pick(random, ["\eQA", "\r", "\f", "\es2", "\es\u0003", "\u0002L0001", ".", "-", "7", "120"])),
        "serlcd" => random.Next(3) == 0 ? [0x7C, (byte)random.Next(random.Next(2) == 0 ? 0x32 : 0x100)] : Piece("hd44780", random),
        _ => random.Next(8) switch
        {
            < 3 => [(byte)random.Next(0x20)],
            3 => [.. protocol == "s26a" ? [0x1B] : (byte[])[0x1B, 0x43], (byte)random.Next(0x1C, 0x50), .. Noise(random, 5)],
            4 when protocol != "s26a" =>
                [0x1B, Pick(random, "HHHHHLLTSI"u8.ToArray()), (byte)random.Next(random.Next(2) == 0 ? 0x58 : 0x100)],
            _ => [.. Enumerable.Range(0, random.Next(24)).Select(_ => (byte)random.Next(0x20, random.Next(4) == 0 ? 0x100 : 0x80))],
        },
    };

    private static byte[] AnsiPiece(Random random) =>
        Encoding.ASCII.GetBytes($"\e[{random.Next(4)}{Pick(random, ["J", "K", "c", ";", ";1:H", $";{random.Next(45)}H"])}");

    private static byte[] TillPiece(Random random) => random.Next(10) switch
    {
        < 3 => [.. Enumerable.Range(0, random.Next(30)).Select(_ => (byte)random.Next(0x20, random.Next(4) == 0 ? 0x100 : 0x80))],
        3 => [Pick(random, "\0\x02\x03\x04\b\t\n\v\f\r\x10\x11\x12\x13\x14\x18\x19\x1E"u8.ToArray()), (byte)random.Next(0x40)],
        4 => [0x1F, Pick(random, "\x01\x02\x03\n\rB$$CX.(:@"u8.ToArray()), (byte)random.Next(22), (byte)random.Next(4), 0],
        5 => [0x1B, Pick(random, "\x11\x12\x13@==tR%?_*l"u8.ToArray()),
            (byte)random.Next(random.Next(2) == 0 ? 4 : 20), (byte)random.Next(4)],
        6 => [0x1B, Pick(random, "[[Qfc"u8.ToArray()), Pick(random, "ABCHLRKJG"u8.ToArray()), .. Noise(random, random.Next(9)), 0x0D],
        7 => [0x1B, 0x57, (byte)random.Next(3), (byte)random.Next(2), (byte)random.Next(9), (byte)random.Next(3),
            (byte)random.Next(22), (byte)random.Next(3)],
        8 => [0x1B, 0x26, 1, 0x41, 0x42, 5, .. Noise(random, 5), 2, .. Noise(random, 2), 0x1B, 0x25, 1],
        _ => Pick<byte[]>(random, [[0x1B, 0x3D, 2], [0x21, 0x23, 2], [0x1F, 0x3A], [0x1F, 0x54, 1, 2], [0x1F, 0x5E, 0, 0],
            [0x1F, 0x45, 1], [0x1B, 0x51, 0x44, 0x78, 0x0D]]),
    };

    private static string LinePiece(Random random) => random.Next(12) switch
    {
        < 3 => Text(random),
        < 6 => Pick(random, s_pieces),
        6 => $"\n@{Pick(random, ["row", "center", "right"])} {random.Next(6)} {Text(random)}\n",
        7 => $"\n@at {random.Next(6)} {random.Next(22)} {Text(random)}\n",
        8 => $"\n@glyph {random.Next(17)} {string.Join(' ', Noise(random, 7).Select(row => $"{row % 32:x}"))}\n"
            + $"@put {random.Next(5)} {random.Next(22)} {random.Next(17)}\n",
        9 => $"\n@bar {random.Next(5)} {random.Next(22)} {random.Next(22)} {random.Next(-5, 105)}"
            + $"{Pick(random, [string.Empty, ".5", ",25 %", "e-1"])}\n",
        10 => $"\n@big {random.Next(22)} {new string(random.GetItems<char>("0123456789:.- ,°C", random.Next(7)))}\n",
        _ => Pick(random, [$"\n@brightness {random.Next(105)}\n", "\n@get\n", "\n@sync x\n"]),
    };
}
