namespace VfdFirmware.SimulatorTests;

/// <summary>The firmware sends a module only the codes that its ROM has.</summary>
public class RomTests
{
    private const char Drawn = Cell.UserGlyph;

    public static TheoryData<string> Families => [string.Empty, Scenario.Lcd, Scenario.Ktw228A, Scenario.Tw202A, Scenario.S26A];

    public static TheoryData<string> EveryModule => [.. Scenario.EveryModule];

    [Theory]
    [InlineData("CU20045-UW5J", @"\~¥→█▍ä$[")]
    [InlineData("CU16025-UX6A", @"\**→█**$[")]
    [InlineData("CU20045-UW5A", @"\**→█**$[")]
    [InlineData("CU20049-UW2A", @"\**→█**$[")]
    [InlineData("HD44780-16x2", "**¥→█*ä$[")]
    [InlineData("CU20045-UW4J", "*********")]
    public void WhatTheRomLacksIsDrawn(string module, string shown)
    {
        Bench bench = Scenario.Create($"module={module}");
        IEnumerable<char> cells = @"\~¥→█▍ä$[".Select(c => bench.Send($"@row 1 {c}\n").Settle().Glass.Cells[0].Character);
        Assert.Equal(shown.Replace('*', Drawn), string.Concat(cells));
    }

    [Theory]
    [MemberData(nameof(EveryModule))]
    public void EveryCharacterOfAnyRomShowsAsItself(string setup)
    {
        Bench bench = Scenario.Create(setup);
        foreach (char[] some in (Roms.USeries + Roms.USeriesInternational).Distinct().Except("\uFFFD").Chunk(2))
        {
            Properties.GlassEqualsScreen(bench, bench.Send($"@row 1 {new string(some)}\n").Settle().Glass);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void RomAsciiSendsOnlyTheSharedCodes(string setup)
    {
        Bench bench = Scenario.Create($"{setup} rom=ascii");
        string everyRom = Roms.USeries + Roms.International + Roms.Katakana + "€";
        foreach (char[] some in everyRom.Distinct().Except("\uFFFD").Chunk(20))
        {
            Glass glass = bench.Send($"@row 1 {new string(some)}\n").Settle().Glass;
            Properties.GlassEqualsScreen(bench, glass);
            Assert.All(glass.Cells, cell => Assert.True(cell.Character is (>= ' ' and <= '[') or (>= ']' and <= '}') or Drawn, $"{cell}"));
        }

        Assert.Equal("#$@[]^_`{|}", bench.Send("@row 1 #$@[]^_`{|}\n").Settle().Text());
    }

    [Theory]
    [InlineData("")]
    [InlineData(Scenario.Tw202A)]
    [InlineData(Scenario.S26A)]
    public void RomChangesAtOnceAndKeepsThePicture(string setup)
    {
        Bench bench = Scenario.Create(setup);
        Assert.Equal("Ä ö ok", bench.Send("Ä ö ok\n").Settle().Text());
        Assert.Equal($"{Drawn} {Drawn} ok", bench.Send("@set rom ascii\n").Settle().Text());
        Report report = bench.Send("@set rom module\n").Settle();
        Assert.Equal(("Ä ö ok", null), (report.Text(), bench.Complaint(report)));
    }
}
