using System.Globalization;

namespace VfdFirmware.Simulator;

/// <summary>How a backpack is built: its address, the display's line on each port, and the level that lights the backlight.</summary>
/// <param name="Address">Seven bits.</param>
/// <param name="Ports">From P0 to P7; null is the backlight.</param>
/// <param name="IsLitByHigh">Such a backpack has an NPN transistor, whose base pulls the port's weak high down.</param>
internal sealed record Backpack(int Address, Line?[] Ports, bool IsLitByHigh)
{
    public const string Form = "ADDRESS or ADDRESS:MAP, with 20 to 27 or 38 to 3f, and usual, lcm1602, mjkdz or lcdxio";

    /// <summary>Takes the <see cref="Form"/>. <c>auto</c> stands for 27, or for the usual map.</summary>
    /// <exception cref="FormatException">Gives the form.</exception>
    public static Backpack Parse(string text)
    {
        FormatException refusal = new($"'{text}' is not a backpack; give {Form}");
        string[] parts = text.ToLowerInvariant().Split(':', 2);
        bool isNumber = int.TryParse(parts[0] == "auto" ? "27" : parts[0], NumberStyles.AllowHexSpecifier, null, out int address);
        if (!isNumber || address is not ((>= 0x20 and <= 0x27) or (>= 0x38 and <= 0x3F)))
        {
            throw refusal;
        }

        Line?[] data = [Line.D4, Line.D5, Line.D6, Line.D7];
        return parts.ElementAtOrDefault(1) switch
        {
            null or "auto" or "usual" => new(address, [Line.RS, Line.RW, Line.E, null, .. data], true),
            "lcm1602" => new(address, [Line.RS, Line.RW, Line.E, null, .. data], false),
            "mjkdz" => new(address, [.. data, Line.E, Line.RW, Line.RS, null], false),
            "lcdxio" => new(address, [.. data, Line.RS, Line.RW, Line.E, null], false),
            _ => throw refusal,
        };
    }
}
