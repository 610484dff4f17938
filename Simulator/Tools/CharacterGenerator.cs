using System.Globalization;
using System.Text.RegularExpressions;

namespace VfdFirmware.Tools;

/// <summary>Turns characters.txt, which people edit, into the sorted tables that the firmware holds.</summary>
internal sealed partial class CharacterGenerator
{
    public const string SourcePath = "Firmware.Drivers/Fonts/characters.txt";
    public const string OutputPath = "Firmware.Drivers/Fonts/Characters.Generated.cs";

    private readonly SortedDictionary<char, long> _shapes = [];
    private readonly SortedDictionary<char, SortedDictionary<char, char>> _accents = [];
    private readonly SortedDictionary<char, char> _same = [];
    private readonly SortedDictionary<char, char> _plain = [];

    /// <exception cref="FormatException">Names the line that is wrong.</exception>
    public static string Generate(string source)
    {
        CharacterGenerator generator = new();
        string[][] lines = [.. source.ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        for (int i = 0; i < lines.Length; i++)
        {
            try
            {
                i += generator.Read(lines[i], lines.AsSpan(i + 1));
            }
            catch (Exception e) when (e is FormatException or ArgumentException)
            {
                throw new FormatException($"{SourcePath}, line {i + 1}: {e.Message}", e);
            }
        }

        return generator.Write();
    }

    [GeneratedRegex(@"U\+([0-9A-F]{4})")]
    private static partial Regex CodePoint();

    private static string Characters(string word, int count)
    {
        string text = CodePoint().Replace(word, match => ((char)Convert.ToInt32(match.Groups[1].Value, 16)).ToString());
        return text.Length == count ? text : throw new FormatException($"'{word}' must be {count} character(s)");
    }

    private static void AddPairs(SortedDictionary<char, char> map, IEnumerable<string> words)
    {
        foreach (string pair in words.Select(word => Characters(word, 2)))
        {
            map.Add(pair[0], pair[1]);
        }
    }

    private static string Literal(IEnumerable<char> text) => string.Join(
        "\n            + ",
        text.Chunk(64).Select(chunk => $"\"{string.Concat(chunk.Select(Escape))}\""));

    private static string Escape(char c) =>
        c is '"' or '\\' ? $"\\{c}"
        : char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.PrivateUse or UnicodeCategory.Format ? $"\\u{(int)c:X4}"
        : c.ToString();

    private static string Map(SortedDictionary<char, char> map) => $"new(\n            {Literal(map.Keys)},\n            {Literal(map.Values)})";

    /// <returns>How many of the following lines it took too.</returns>
    private int Read(string[] words, ReadOnlySpan<string[]> following)
    {
        switch (words)
        {
            case [] or ["//", ..]:
                return 0;
            case ["shape", .. var names]:
                ReadShapes(names, following[..7]);
                return 7;
            case ["accent", var name, .. var pairs]:
                char mark = Characters(name, 1)[0];
                _accents.TryAdd(mark, []);
                AddPairs(_accents[mark], pairs);
                return 0;
            case ["same" or "plain", .. var pairs]:
                AddPairs(words[0] == "same" ? _same : _plain, pairs);
                return 0;
            default:
                throw new FormatException("a line starts with shape, accent, same, plain or //");
        }
    }

    private void ReadShapes(string[] names, ReadOnlySpan<string[]> rows)
    {
        for (int i = 0; i < names.Length; i++)
        {
            long shape = 0;
            for (int row = 0; row < rows.Length; row++)
            {
                if (rows[row].Length != names.Length || rows[row][i].Length != 5 || rows[row][i].Trim('.', '#').Length != 0)
                {
                    throw new FormatException($"row {row + 1} of '{names[i]}' must be five of . and #");
                }

                shape |= Convert.ToInt64(rows[row][i].Replace('.', '0').Replace('#', '1'), 2) << (5 * row);
            }

            _shapes.Add(Characters(names[i], 1)[0], shape);
        }
    }

    private string Write()
    {
        var composed = _accents.SelectMany(accent => accent.Value.Select(pair => (Mark: accent.Key, Letter: pair.Key, Result: pair.Value))).OrderBy(c => c.Letter).ToArray();
        static string Numbers(IEnumerable<string> numbers, int perLine) => string.Join("\n", numbers.Chunk(perLine).Select(chunk => $"            {string.Join(", ", chunk)},"));
        string firstRows = Numbers(_shapes.Values.Select(shape => $"0x{shape & 0x1F:X2}"), 20);
        string otherRows = Numbers(_shapes.Values.Select(shape => $"0x{shape >> 5:X8}"), 10);
        string byAccented = Numbers(composed.Index().OrderBy(c => c.Item.Result).Select(c => $"{checked((byte)c.Index)}"), 24);
        return $$"""
            // <auto-generated>From characters.txt, by: dotnet run --project Simulator/Tools -- characters</auto-generated>
            namespace VfdFirmware.Drivers
            {
                internal static partial class Characters
                {
                    private static readonly char[] s_drawn = (
                        {{Literal(_shapes.Keys)}}).ToCharArray();

                    private static readonly byte[] s_firstRows =
                    {
            {{firstRows}}
                    };

                    private static readonly int[] s_otherRows =
                    {
            {{otherRows}}
                    };

                    private static readonly char[] s_letters = (
                        {{Literal(composed.Select(c => c.Letter))}}).ToCharArray();

                    private static readonly char[] s_marks = (
                        {{Literal(composed.Select(c => c.Mark))}}).ToCharArray();

                    private static readonly char[] s_accented = (
                        {{Literal(composed.Select(c => c.Result))}}).ToCharArray();

                    private static readonly byte[] s_byAccented =
                    {
            {{byAccented}}
                    };

                    private static readonly CharacterMap s_same = {{Map(_same)}};

                    private static readonly CharacterMap s_plain = {{Map(_plain)}};
                }
            }

            """;
    }
}
