using System.Text;

namespace VfdFirmware.Tools;

/// <summary>What people pipe to a display, at random: the kinds of text that programs print, and the drawing commands.</summary>
internal static class HostStreams
{
    private static readonly string[] s_english =
        ["job", "started", "read", "1400", "GET", "/index.html", "ok", "warning:", "me@example.org", "a"];
    private static readonly string[] s_german = ["Küche", "21 °C", "–", "Größe", "„schön“", "Außen", "−3 °C", "Tür", "offen", "…"];
    private static readonly string[] s_french =
        ["été", "l’école", "à", "déjà", "«\u00A0très\u00A0»", "cœur", "Noël", "ça", "où\u202F?", "é"];
    private static readonly string[] s_russian = ["Сборка", "завершена", "—", "ошибок", "нет", "№7"];
    private static readonly string[] s_colours = ["\e[31m", "\e[1;32m", "\e[38;5;208m", "\e[01;34m\e[K", "\e[2m"];
    private static readonly string[] s_resets = ["\e[0m", "\e[m\e[K", "\e(B\e[m"];

    /// <summary>Each makes one line, without its end.</summary>
    public static IReadOnlyDictionary<string, Func<Random, string>> Kinds { get; } = new Dictionary<string, Func<Random, string>>
    {
        ["long lines"] = random => Words(random, s_english, 8, 16),
        ["short lines"] = random => Words(random, s_english, 1, 3),
        ["numbers"] = random => $"{random.Next((int)Math.Pow(10, random.Next(1, 6)))}",
        ["blank lines"] = random => random.Next(40) == 0 ? "x" : string.Empty,
        ["German"] = random => Words(random, s_german, 1, 10),
        ["French"] = random => Words(random, s_french, 1, 10),
        ["Russian"] = random => Words(random, s_russian, 1, 8),
        ["tabs"] = random => Words(random, s_english, 2, 7).Replace(' ', '\t'),
        ["colours"] = random => string.Join(' ', Enumerable.Range(0, random.Next(1, 5)).Select(_ => Coloured(random))),
        ["NULs"] = random => Words(random, s_english, 0, 3) + new string('\0', random.Next(2) == 0 ? random.Next(30) : random.Next(3000)),
    };

    /// <summary>Each makes one command for a 20x4 screen.</summary>
    public static IReadOnlyList<Func<Random, string>> Commands { get; } =
    [
        random => $"@{Pick(random, ["row", "center", "right", "marquee"])} {random.Next(1, 5)} {Words(random, s_english, 1, 4)}",
        random => $"@row {random.Next(1, 5)} {Words(random, s_german, 1, 4)}",
        random => $"@at {random.Next(1, 5)} {random.Next(1, 21)} {random.Next(1000)}",
        random => $"@bar {random.Next(1, 5)} 1 {random.Next(1, 21)} {random.Next(101)}{Pick(random, [string.Empty, ".5"])}",
        random => $"@big {random.Next(1, 6)} {random.Next(24)}:{random.Next(60):D2}",
        random => $"@glyph {random.Next(8)} {string.Join(' ', Enumerable.Range(0, 7).Select(_ => $"{random.Next(32):X2}"))}",
        random => $"@put {random.Next(1, 5)} {random.Next(1, 21)} {random.Next(8)}",
        random => $"@print {Words(random, s_english, 1, 8)}",
        random => $"@brightness {random.Next(1, 101)}",
        random => Pick(random, ["@clear", "@on", "@off", "@begin", "@end", "@cursor off", "@cursor block"]),
    ];

    /// <summary>One to three kinds of text, with LF or CRLF.</summary>
    public static byte[] Text(Random random, int bytes) => Mix(random, random.GetItems([.. Kinds.Values], random.Next(1, 4)), bytes);

    /// <summary>One to all of the commands. A last few make the end stand still and show.</summary>
    public static byte[] Drawing(Random random, int bytes) =>
        [.. Mix(random, random.GetItems([.. Commands], random.Next(1, 12)), bytes), .. "@end\n@on\n"u8];

    public static byte[] Mix(Random random, Func<Random, string>[] kinds, int bytes)
    {
        string end = random.Next(4) == 0 ? "\r\n" : "\n";
        List<byte> stream = [];
        while (stream.Count < bytes)
        {
            stream.AddRange(Encoding.UTF8.GetBytes(Pick(random, kinds)(random) + end));
        }

        return [.. stream];
    }

    private static T Pick<T>(Random random, T[] items) => items[random.Next(items.Length)];

    private static string Coloured(Random random) => Pick(random, s_colours) + Words(random, s_english, 1, 3) + Pick(random, s_resets);

    private static string Words(Random random, string[] words, int fewest, int most) =>
        string.Join(' ', random.GetItems(words, random.Next(fewest, most + 1)));
}
