using Spectre.Console;
using Spectre.Console.Rendering;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary>The glass in a terminal, as finely as its size allows: half blocks, then braille, then plain rows.</summary>
internal static class TerminalPicture
{
    /// <summary>The border and padding around the picture, and the lines below it.</summary>
    private const int SpareColumns = 4;
    private const int SpareLines = 5;

    private static readonly Color s_background = new(5, 10, 13);
    private static readonly Color s_unlit = new(12, 28, 29);

    /// <summary>The bit of each dot in a braille character, by row and column.</summary>
    private static readonly int[,] s_braille = { { 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 } };

    public static IRenderable Draw(Glass glass, bool blinkIsOn, int columns, int lines, bool hasColour)
    {
        DotPicture picture = new(glass, blinkIsOn);
        (byte r, byte g, byte b) = picture.Light;
        Style lit = new(new Color(r, g, b), s_background);
        bool dotsFit = picture.Width + SpareColumns <= columns && (picture.Height / 2) + SpareLines <= lines;
        return hasColour && dotsFit ? HalfBlocks(picture, lit.Foreground)
            : (picture.Width / 2) + SpareColumns <= columns ? new Text(Braille(picture), lit)
            : new Text(string.Join('\n', glass.Rows.Select(row => glass.On ? row : new string(' ', row.Length))), lit);
    }

    private static Paragraph HalfBlocks(DotPicture picture, Color light)
    {
        Color ColourAt(int x, int y) => picture.At(x, y) switch
        {
            DotPicture.Dot.Lit => light,
            DotPicture.Dot.Unlit => s_unlit,
            _ => s_background,
        };
        Paragraph text = new();
        for (int y = 0; y < picture.Height; y += 2)
        {
            text.Append(y > 0 ? "\n" : string.Empty);
            for (int x = 0; x < picture.Width; x++)
            {
                text.Append("▀", new Style(ColourAt(x, y), ColourAt(x, y + 1)));
            }
        }

        return text;
    }

    private static string Braille(DotPicture picture)
    {
        int Bit(int x, int y, int i) => picture.At(x + (i % 2), y + (i / 2)) == DotPicture.Dot.Lit ? s_braille[i / 2, i % 2] : 0;
        char At(int x, int y) => (char)(0x2800 + Enumerable.Range(0, 8).Sum(i => Bit(x, y, i)));
        string Row(int line) => string.Concat(Enumerable.Range(0, picture.Width / 2).Select(column => At(column * 2, line * 4)));
        return string.Join('\n', Enumerable.Range(0, picture.Height / 4).Select(Row));
    }
}
