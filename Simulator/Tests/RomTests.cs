namespace VfdFirmware.SimulatorTests;

/// <summary>The firmware sends a module only the codes that its ROM has.</summary>
public class RomTests
{
    private const char Drawn = Cell.UserGlyph;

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
}
