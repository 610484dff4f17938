using System.Text;

namespace VfdFirmware.SimulatorTests;

/// <summary>Text in a code page shows as the same text in UTF-8 does.</summary>
public class CharsetTests
{
    [Theory]
    [InlineData("iso-8859-2", 28592, "Gęś ściąć źdźbło")]
    [InlineData("iso-8859-5", 28595, "Ещё чаю №2")]
    [InlineData("iso-8859-15", 28605, "Œufs 3 €")]
    [InlineData("koi8-r", 20866, "Ещё чаю")]
    [InlineData("windows-1253", 1253, "Ρέστα 0,80 €")]
    [InlineData("windows-1254", 1254, "Şu İçli yoğurdı")]
    [InlineData("windows-1257", 1257, "Ačiū, Žuvų")]
    [InlineData("cp857", 857, "İşçi yoğurdı")]
    public void ACharsetGivesTheSameDotsAsUtf8(string charset, int page, string text)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);
        Cell[] wanted = Run(string.Empty, text).Glass.Cells;
        Assert.All(["line", "escpos", "logic-controls", "matrix-orbital"], protocol =>
            Assert.Equal(wanted, Scenario.Create($"protocol={protocol} charset={charset}").Send(bytes).Settle().Glass.Cells));

        Report report = Run(string.Empty, $"@set charset {charset.ToUpperInvariant()}\n@status\n");
        Assert.Contains($"@info charset {charset}\r\n", report.Replies, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryPageHasACharacterForEachCode() => Assert.All(
        Enumerable.Range(0, 30_000).Select(Core.CodePages.UpperHalf).OfType<string>(),
        page => Assert.Equal(0x80, page.Length));
}
