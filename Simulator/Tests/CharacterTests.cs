using System.Text;
using VfdFirmware.Drivers;

namespace VfdFirmware.SimulatorTests;

/// <summary>Any text just shows.</summary>
public class CharacterTests
{
    private const string Sample = "@row 4 Größe: 5 € – “ok”\nCafé à 21°C\n";

    public static TheoryData<string> Families => [string.Empty, Scenario.Ktw228A, Scenario.S26A];

    public static TheoryData<string, byte[]> SavedForms => new()
    {
        { "UTF-8 with a mark", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Sample)] },
        { "CRLF", Encoding.UTF8.GetBytes(Sample.ReplaceLineEndings("\r\n")) },
        { "CR", Encoding.UTF8.GetBytes(Sample.ReplaceLineEndings("\r")) },
        { "Windows-1252", CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Sample) },
        { "UTF-16", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Sample.ReplaceLineEndings("\r\n"))] },
        { "UTF-16, big-endian", [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Sample)] },
        { "decomposed", "@row 4 Gro\u0308ße: 5 € – “ok”\nCafe\u0301 a\u0300 21°C\n"u8.ToArray() },
        { "coloured", "\e[0m@row 4 \e[1mGröße\e[0m: 5\u00A0€ – “ok”\n\e[32mCafé\e[m à 21°C\e[K\n"u8.ToArray() },
    };

    /// <summary>Latin-1, Latin Extended-A, Greek, Cyrillic, both widths of katakana, the euro, arrows and block elements.</summary>
    private static IEnumerable<char> Covered => new[]
    {
        (0x21, 0x7E), (0xA1, 0xAC), (0xAE, 0x17F), (0x386, 0x386), (0x388, 0x38A), (0x38C, 0x38C), (0x38E, 0x3A1), (0x3A3, 0x3CE),
        (0x400, 0x45F), (0x490, 0x491),
        (0x30A1, 0x30F6), (0x30FB, 0x30FC), (0xFF61, 0xFF9F), (0x20AC, 0x20AC), (0x2190, 0x2199), (0x2580, 0x259F),
    }.SelectMany(range => Enumerable.Range(range.Item1, range.Item2 - range.Item1 + 1)).Select(c => (char)c);

    [Theory]
    [MemberData(nameof(Families))]
    public void EveryCoveredCharacterHasAShapeAndALookAlike(string setup)
    {
        Bench bench = Scenario.Create(setup);
        string hogs = string.Concat(Enumerable.Range(0, bench.Settings.Module.GlyphSlots).Select(i => (char)(0xE000 + i)));
        Cell Show(string text) => bench.Send($"@row 1 {text}\n").Settle().Glass.Cells[0];
        Assert.Equal("?",
            string.Concat(Covered.Where(c => Show($"{c}") is { Character: '?' or ' ' } or { Character: Cell.UserGlyph, Dots: 0 })));

        Assert.Equal("?", string.Concat(Covered.Except("¿").Where(c => Show($"{c}{hogs}").Character is '?' or ' ' or Cell.UserGlyph)));
    }

    [Fact]
    public void AnAccentedLetterLooksLikeNeitherItsLetterNorItsSiblings() => Assert.Equal(string.Empty, string.Join(' ', Covered
        .Where(c => char.IsLetter(c) && c < 0x180 && Characters.DrawnAs(c) == c)
        .GroupBy(Characters.ShapeOf)
        .Select(alike => string.Concat(alike))
        .Where(alike => alike.Length > 1 && alike.ToUpperInvariant().Distinct().Count() > 1)));

    [Theory]
    [MemberData(nameof(SavedForms))]
    public void TextAsPeopleSaveItGivesTheSameGlass(string form, byte[] bytes) =>
        Assert.Equal((form, Run(string.Empty, Sample).Glass), (form, Scenario.Create(string.Empty).Send(bytes).Settle().Glass),
            (a, b) => a.Item2.Same(b.Item2));

    [Fact]
    public void WhenTheSlotsRunOutLookAlikesComeBeforeQuestionMarks() =>
        Assert.Equal("\uFFFC\uFFFCz\"x'??b", Run(Scenario.S26A, "ĀĂź“x’中👍🏽b").Text());

    [Fact]
    public void ALookAlikeGetsItsOwnShapeBackWhenASlotIsFree()
    {
        Bench bench = Scenario.Create(Scenario.S26A);
        Assert.Equal("\uFFFC\uFFFC|z", bench.Send("ĀĂ\nź\n").Settle().Text());
        Assert.Equal("|\uFFFC", bench.Send("@row 1\n").Settle().Text());
    }

    [Fact]
    public void BothBanksOfTheRomServeOneRow() => Assert.Equal("éЖéｱ€", Run(Scenario.Tw202A, "éЖéア€").Text());

    [Fact]
    public void TheS26AUsesTheNationalFontThatSuitsTheFrame() =>
        Assert.Equal("Größe Übel Ärger £", Run(Scenario.S26A, "Größe Übel Ärger £").Text());

    [Fact]
    public void ASparklineRisesStepByStep()
    {
        int[] dots = [.. Run(string.Empty, "▁▂▃▄▅▆▇█")
            .Glass.Cells[..8].Select(cell => cell.Character == '█' ? 35 : (int)long.PopCount(cell.Dots))];
        Assert.Equal(dots.Distinct().Order(), dots);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void NoCellEverFlashesAWrongShape(string setup)
    {
        Random random = new(5);
        Bench bench = Scenario.Create(setup);
        Glass before = bench.Send("\f").Settle().Glass;
        List<Glass> between = [];
        bench.Module.Executed += () => between.Add(bench.Module.Glass);
        for (int frame = 0; frame < 150; frame++)
        {
            string text = new(random.GetItems<char>("ĀāĂăĄąĆćĈĉĊċČčĎďĒēĔĕĖė[]ÄßØxy", random.Next(21)));
            Glass after = bench.Send($"@row {random.Next(1, 3)} {text}\n").Settle().Glass;
            Assert.All(between, glass => Assert.All(glass.Cells.Index(),
                cell => Assert.Contains(cell.Item, new[] { before.Cells[cell.Index], after.Cells[cell.Index], new Cell(' ') })));
            between.Clear();
            before = after;
        }
    }

    [Theory]
    [InlineData("", "██▋")]
    [InlineData(Scenario.Tw202A, "██▋")]
    [InlineData(Scenario.S26A, "\uFFFC\uFFFC\uFFFC")]
    public void ABarComesFromTheRomWhereItCan(string setup, string bar) => Assert.Equal(bar, Run(setup, "@bar 1 1 4 65\n").Text());

    [Theory]
    [MemberData(nameof(Families))]
    public void EachBigDigitLooksDifferentAndNeedsNoStandIn(string setup)
    {
        Glass[] digits = [.. "0123456789-".Select(digit => Run(setup, $"@big 1 {digit}:{digit}.8\n").Glass)];
        Assert.Equal(digits.Length, digits.Select(glass => string.Concat(glass.Cells)).Distinct().Count());
        Assert.All(digits, glass => Assert.DoesNotMatch("[?#\"]", glass.Text()));
    }

    [Fact]
    public void TheFirmwaresTablesAreThoseOfCharactersTxt() => Assert.Equal(
        CharacterGenerator.Generate(CharacterGenerator.ReadSources()),
        File.ReadAllText(Repository.PathOf(CharacterGenerator.OutputPath)));

    [Fact]
    public void AMistakeInCharactersTxtIsNamedByItsLine() =>
        Assert.EndsWith("line 2: 'abc' must be 2 character(s)",
            Assert.Throws<FormatException>(() => CharacterGenerator.Generate("// x\nsame abc")).Message, StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Families))]
    public void NoLatinLetterOrUsualSignIsAQuestionMarkEvenWithoutASlot(string setup)
    {
        Bench bench = Scenario.Create(setup);
        string hogs = string.Concat(Enumerable.Range(0, bench.Settings.Module.GlyphSlots).Select(i => (char)(0xE000 + i)));
        IEnumerable<char> letters = new[] { (0xC0, 0x2AF), (0x1D00, 0x1D25), (0x1E00, 0x1EFF), (0x2C60, 0x2C7F), (0xA730, 0xA7BF),
            (0xFB00, 0xFB06), (0x2500, 0x257F), (0x2801, 0x28FF) }
            .SelectMany(range => Enumerable.Range(range.Item1, range.Item2 - range.Item1 + 1)).Select(c => (char)c);
        Assert.Equal(string.Empty, string.Concat(letters.Concat("♫★⏸⏹☀☁❄⚠≈⅓₂№₹‒¼")
            .Where(c => bench.Send($"@row 1 {c}{hogs}\n").Settle().Glass.Cells[0].Character is '?' or ' ')));
    }

    [Fact]
    public void ALetterFallsBackToItsBase() => Assert.Equal("Tieng Viet O3 f", Run(string.Empty, "Tiếng Việt O₃ ﬁ").Text());

    [Fact]
    public void HiraganaKeepsItsVoicingMark() =>
        Assert.Equal(Run(string.Empty, "アリガトウガ").Glass.Cells, Run(string.Empty, "ありがとうか\u3099").Glass.Cells);

    [Fact]
    public void SlotsGoWhereTheLookAlikeIsWorst()
    {
        const string Text = "Привет, внучка моя! Нынче на улице юг,  фонари и ветер.     Жёлтый дождь";
        Glass glass = Run(string.Empty, Text).Glass;
        Assert.All(Text.Index().Where(c => "Жждлфюя".Contains(c.Item, StringComparison.Ordinal)),
            c => Assert.Equal(Cell.UserGlyph, glass.Cells[c.Index].Character));
    }

    [Fact]
    public void EveryCodePageIsThatOfDotNet() => Assert.All(
        Enumerable.Range(400, 30_000).Where(page => Core.CodePages.UpperHalf(page) is not null),
        page => Assert.All(
            CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetString([.. Enumerable.Range(0x80, 0x80).Select(b => (byte)b)])
                .Zip(Core.CodePages.UpperHalf(page)),
            pair => Assert.True(pair.First == pair.Second || (page == 28597 && pair.First is 'ʽ' or 'ʼ')
                || !(char.IsLetterOrDigit(pair.First) || char.IsSymbol(pair.First) || char.IsPunctuation(pair.First)), $"{pair}")));
}
