using VfdFirmware.Drivers;

namespace VfdFirmware.SimulatorTests;

/// <summary>Text stays readable when its letters outnumber the glyph slots.</summary>
public class LookAlikeTests
{
    private const string Cyrillic = "абвгдежзиклмнопрстуфхцчшщъыьэюяй";
    private const string Greek = "αβγδεζηθικλμνξοπρστυφχψω";

    [Theory]
    [InlineData("", Cyrillic, "NWR")]
    [InlineData(Scenario.Lcd, Cyrillic, "NWR")]
    [InlineData(Scenario.S26A, Cyrillic, "NWR")]
    [InlineData(Scenario.Ktw228A, Cyrillic, "NWR")]
    [InlineData("", Greek, "")]
    [InlineData("rom=ascii", Greek, "")]
    public void NoLookAlikeReadsAsAnotherLetter(string setup, string alphabet, string misread)
    {
        Bench bench = Scenario.Create(setup);
        string hogs = string.Concat(Enumerable.Range(0, bench.Settings.Module.GlyphSlots).Select(i => (char)(0xE000 + i)));
        string letters = alphabet + alphabet.ToUpperInvariant();

        // Omega may show as O, which is spoken the same.
        foreach (char letter in letters.Where(c => c != 'Ω'))
        {
            char shown = bench.Send($"@row 1 {letter}{hogs}\n").Settle().Glass.Cells[0].Character;
            IEnumerable<char> twins = letters.Where(other => char.ToLowerInvariant(other) != char.ToLowerInvariant(letter))
                .Where(other => other == shown || Characters.SameAs(other) == shown);
            Assert.Equal((letter, string.Empty), (letter, string.Concat(twins.Concat(misread.Where(c => c == shown)))));
        }
    }

    [Fact]
    public void AReceiptKeepsItsWords() => Assert.Equal(
        "IToGo: 90 py6",
        Run(Scenario.S26A, "Итого: 90 руб\n\uE000\uE001").Glass.Rows[0].TrimEnd());

    [Fact]
    public void BothCasesShareASlotOnlyWhileSlotsAreShort()
    {
        Bench bench = Scenario.Create(Scenario.S26A);
        long[] Dots(string text) =>
            [.. bench.Send($"@row 1 {text}\n").Settle().Glass.Cells[..text.Length].Select(cell => cell.Dots)];
        Assert.Equal("ждж".Select(Characters.ShapeOf), Dots("Ждж"));
        Assert.Equal("Жж".Select(Characters.ShapeOf), Dots("Жж"));
        Assert.Equal("ггžž".Select(Characters.ShapeOf), Dots("гГŽž"));
        Assert.Equal("ГŽ".Select(Characters.ShapeOf), Dots("ГŽ"));
    }

    [Theory]
    [InlineData("")]
    [InlineData(Scenario.S26A)]
    public void SharingDependsOnThePictureAlone(string setup)
    {
        Random random = new(7);
        Bench bench = Scenario.Create(setup);
        for (int frame = 0; frame < 100; frame++)
        {
            string line = $"@row 1 {new string(random.GetItems<char>("ЖжДдГгΓγИиЁёËëŽžЯяЛл a", random.Next(21)))}\n";
            Assert.Equal(Run(setup, line).Glass.Cells, bench.Send(line).Settle().Glass.Cells);
        }
    }

    [Fact]
    public void ALetterWhoseCapitalIsInTheRomLeavesTheSlotsToOthers() =>
        Assert.Equal("\uFFFC", Run(Scenario.Ktw228A, "бгджзийлпфцчшщъыэюяź").Glass.Rows[0][19..]);

    [Fact]
    public void TheOtherCaseIsThatOfDotNet() => Assert.All(
        Enumerable.Range(0, 0x10000).Select(c => (char)c).Where(c => char.IsLetter(c) && Characters.OtherCase(c) != Characters.None),
        c => Assert.Equal(Characters.OtherCase(c) > c ? char.ToLowerInvariant(c) : char.ToUpperInvariant(c), Characters.OtherCase(c)));
}
