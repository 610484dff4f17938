using System.Globalization;
using System.Text.RegularExpressions;

namespace VfdFirmware.Tools;

/// <summary>Turns characters.txt, which people edit, into the switch statements that the firmware holds in its flash.</summary>
internal sealed partial class CharacterGenerator
{
    public const string SourcePath = "Firmware.Drivers/Fonts/characters.txt";
    public const string OutputPath = "Firmware.Drivers/Fonts/Characters.Generated.cs";

    /// <summary>What is left of 140 columns after the indent of a case.</summary>
    private const int CaseColumns = 120;

    private readonly SortedDictionary<char, long> _shapes = [];
    private readonly SortedDictionary<char, SortedDictionary<char, char>> _accents = [];
    private readonly SortedDictionary<char, char> _same = [];
    private readonly SortedDictionary<char, char> _plain = [];
    private readonly SortedDictionary<char, char> _base = [];
    private readonly SortedDictionary<char, int> _ranks = [];

    public static string ReadSources() =>
        string.Concat(new[] { SourcePath, BaseLetters.OutputPath }.Select(path => File.ReadAllText(Repository.PathOf(path))));

    /// <exception cref="FormatException">Names the line that is wrong.</exception>
    public static string Generate(string source)
    {
        CharacterGenerator generator = new();
        string[] text = source.ReplaceLineEndings("\n").Split('\n');
        string[][] lines = [.. text.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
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

    private static string Literal(char c)
    {
        bool isInvisible = char.GetUnicodeCategory(c)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.PrivateUse or UnicodeCategory.Format or UnicodeCategory.SpaceSeparator;
        return c is '\'' or '\\' ? $"'\\{c}'"
            : c != ' ' && isInvisible ? $"'\\u{(int)c:X4}'"
            : $"'{c}'";
    }

    /// <summary>
    /// Keys with one result share it. The runtime counts a jump table's entries in a byte, so each 128 codes get their own.
    /// There is one return, because the metadata processor adds a stack slot to the frame for each.
    /// </summary>
    private static string Method(string signature, string none, IEnumerable<(char Key, string Result)> entries)
    {
        string type = signature.Split(' ')[2];
        IEnumerable<string> pages = entries.OrderBy(entry => entry.Key).GroupBy(entry => entry.Key >> 7).SelectMany(Page);
        string[] lines =
        [
            signature,
            "{",
            $"    {type} r = {none};",
            "    switch (c >> 7)",
            "    {",
            .. pages.Select(line => $"        {line}"),
            "    }",
            "    return r;",
            "}",
        ];
        return string.Join("\n        ", lines);
    }

    private static IEnumerable<string> Page(IGrouping<int, (char Key, string Result)> page)
    {
        IEnumerable<string> statements = page.GroupBy(entry => entry.Result, entry => entry.Key).SelectMany(Cases);
        return [$"case 0x{page.Key:X}: switch (c) {{", .. Fill(statements).Select(line => $"    {line}"), "    } break;"];
    }

    /// <summary>A label for each key. The last one carries the result.</summary>
    private static string[] Cases(IGrouping<string, char> keys)
    {
        string[] labels = [.. keys.Select(key => $"case {Literal(key)}:")];
        labels[^1] += $" r = {keys.Key}; break;";
        return labels;
    }

    /// <summary>Puts as many statements on each line as fit.</summary>
    private static List<string> Fill(IEnumerable<string> statements)
    {
        List<string> lines = [];
        foreach (string statement in statements)
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + statement.Length <= CaseColumns)
            {
                lines[^1] += $" {statement}";
            }
            else
            {
                lines.Add(statement);
            }
        }

        return lines;
    }

    private static string Map(string name, IEnumerable<KeyValuePair<char, char>> map) =>
        Method($"private static char {name}(char c)", "None", map.Select(pair => (pair.Key, Literal(pair.Value))));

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
            case ["same" or "plain" or "base", .. var pairs]:
                AddPairs(words[0] == "same" ? _same : words[0] == "plain" ? _plain : _base, pairs);
                return 0;
            case ["worst" or "poor" or "good", var characters]:
                characters.ToList().ForEach(c => _ranks.Add(c, words[0] == "worst" ? -2 : words[0] == "poor" ? -1 : 1));
                return 0;
            default:
                throw new FormatException("a line starts with shape, accent, same, plain, base, worst, poor, good or //");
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
        var composed = _accents
            .SelectMany(accent => accent.Value.Select(pair => (Mark: accent.Key, Letter: pair.Key, Result: pair.Value)))
            .ToArray();
        bool IsListed(char key) => _plain.ContainsKey(key) || _same.ContainsKey(key) || composed.Any(c => c.Result == key);
        string[] methods =
        [
            Method("private static long ListedShape(char c)", "NoShape", _shapes.Select(shape => (shape.Key, $"0x{shape.Value:X9}"))),
            Map("ListedSame", _same),
            Map("ListedPlain", _plain.Concat(_base.Where(pair => !IsListed(pair.Key)))),
            Method("private static int ListedRank(char c)", "0",
                _ranks.Select(rank => (rank.Key, rank.Value.ToString(CultureInfo.InvariantCulture)))),
            Map("LetterOf", composed.Select(c => KeyValuePair.Create(c.Result, c.Letter))),
            Map("MarkOf", composed.Select(c => KeyValuePair.Create(c.Result, c.Mark))),
            Method("private static char ListedAccented(char c, char letter)", "None",
                _accents.Keys.Select(mark => (mark, $"With{(int)mark:X4}(letter)"))),
            .. _accents.Select(accent => Map($"With{(int)accent.Key:X4}", accent.Value)),
        ];
        return $$"""
            // <auto-generated>From characters.txt, by: dotnet run --project Simulator/Tools -- characters</auto-generated>
            namespace VfdFirmware.Drivers
            {
                internal static partial class Characters
                {
                    {{string.Join("\n\n        ", methods)}}
                }
            }

            """;
    }
}
