using System.Text.RegularExpressions;
using VfdFirmware.Drivers;

namespace VfdFirmware.Cli;

/// <summary>From a model's name as people type it to the firmware's name for it.</summary>
internal static partial class ModuleNames
{
    public static string[] All => [.. Module.All().Select(module => module.Name)];

    /// <summary>Takes only a name that can mean one part. One letter may stand for another pin-out, so a near miss is refused.</summary>
    public static string Resolve(string typed)
    {
        string key = Key(typed);
        if (LcdName().Match(key) is { Success: true } lcd)
        {
            key = $"HD44780{lcd.Groups["columns"].Value.TrimStart('0')}X{lcd.Groups["rows"]}";
        }

        if (Module.WhyLeftOut(key) is string reason)
        {
            throw new WrongCallException(reason);
        }

        string[] names = All;
        if (names.Where(name => Key(name) == key).ToArray() is [string only])
        {
            return only;
        }

        bool Contains(string name) => key.Length >= 4 && Key(name).Contains(key, StringComparison.Ordinal);
        string[] nearest = [.. names.OrderByDescending(Contains).ThenBy(name => Distance(Key(name), key)).Take(3)];
        bool isNear = Contains(nearest[0]) || Distance(Key(nearest[0]), key) <= key.Length / 2;
        throw new WrongCallException(isNear
            ? $"there is no module {typed}. The nearest are {string.Join(", ", nearest)}. Check the label: their wiring may differ."
            : $"module must be one of {string.Join(", ", names)}");
    }

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>1602, 1602A, LCD2004 or LCD 16x2. A bare 16x2 may be a VFD as well.</summary>
    [GeneratedRegex("""
        ^( (LCD|HD44780)? (?<columns>[0-9]{2}) 0 (?<rows>[0-9]) A? (LCD)?
         | LCD (?<columns>[0-9]{1,2}) X (?<rows>[0-9])
         | (?<columns>[0-9]{1,2}) X (?<rows>[0-9]) LCD )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LcdName();

    /// <summary>How many characters must be added, dropped or changed to make one from the other.</summary>
    private static int Distance(string from, string to)
    {
        int[] above = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char c in from)
        {
            int[] row = new int[above.Length];
            row[0] = above[0] + 1;
            for (int i = 1; i < row.Length; i++)
            {
                int changed = above[i - 1] + (c == to[i - 1] ? 0 : 1);
                row[i] = Math.Min(changed, Math.Min(above[i], row[i - 1]) + 1);
            }

            above = row;
        }

        return above[^1];
    }
}
