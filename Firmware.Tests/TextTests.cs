using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    /// <summary>The line protocol's text rules.</summary>
    [TestClass]
    internal static class TextTests
    {
        [TestMethod]
        public static void TextShowsAsItArrives() => Rig.Shows("Hel", "Hel");

        [TestMethod]
        public static void FourLinesFillFourRows() => Rig.Shows("a|b|c|d", "a\nb\nc\nd\n");

        [TestMethod]
        public static void AFifthLineScrolls() => Rig.Shows("b|c|d|e", "a\nb\nc\nd\ne\n");

        [TestMethod]
        public static void EveryKindOfLineEndCountsOnce() => Rig.Shows("a|b|c|d", "a\rb\r\nc\nd");

        [TestMethod]
        public static void ABlankLineTakesARow() => Rig.Shows("a||b", "a\r\n\r\nb");

        [TestMethod]
        public static void ManyBlankLinesScrollAllAway() => Rig.Shows("|||b", "a\n\n\n\n\n\n\n\n\n\n\n\nb");

        [TestMethod]
        public static void ALineAsWideAsTheDisplayTakesOneRow() => Rig.Shows("12345678901234567890|x", "12345678901234567890\nx");

        [TestMethod]
        public static void ALongLineWraps() => Rig.Shows("12345678901234567890|12", "1234567890123456789012");

        [TestMethod]
        public static void ARowThatTextEntersIsBlankedFirst() => Rig.Shows("a|b|old", "@row 2 old\n@row 3 old\na\nb");

        [TestMethod]
        public static void TabStopsAreFourApart() => Rig.Shows("a   bcde    f", "a\tbcde\tf");

        [TestMethod]
        public static void BackspaceStepsBack() => Rig.Shows("xc", "ab\bc\b\b\b\bx");

        [TestMethod]
        public static void FormFeedClears() => Rig.Shows("new", "old\nold\fnew");

        [TestMethod]
        public static void OtherControlBytesAreDropped() => Rig.ShowsHex("ab", "'a' 00 01 07 0B 0E 11 1A 7F C2 85 'b'");

        [TestMethod]
        public static void TwoAtSignsStartText() => Rig.Shows("@row 1 x|a@b", "@@row 1 x\na@b\n");

        [TestMethod]
        public static void TheTextProtocolHasNoCommands() => Rig.Shows("@clear|@@", "@clear\n@@\n", "protocol = text");

        [TestMethod]
        public static void ColoursAndTitlesAreDropped() =>
            Rig.Shows("red ok", "\u001B]0;title\u0007\u001B[1;31mred\u001B[0m\u001B(B\u001B[?25l \u001B]8;;x\u001B\\ok");

        [TestMethod]
        public static void AnsiMovesTheCursor() => Rig.Shows("X|  Y||                   Z", "a\u001B[2;3HY\u001B[99;99HZ\u001B[HX");

        [TestMethod]
        public static void AnsiErasesInTheLine()
        {
            Rig.Shows("ab", "abcde\u001B[1;3H\u001B[K");
            Rig.Shows("   de", "abcde\u001B[1;3H\u001B[1K");
            Rig.Shows("|x", "abcde\nx\u001B[1;3H\u001B[2K");
        }

        [TestMethod]
        public static void AnsiErasesTheScreen()
        {
            Rig.Shows("aa|b", "aa\nbb\ncc\u001B[2;2H\u001B[J");
            Rig.Shows("||cc", "aa\nbb\ncc\u001B[2;2H\u001B[1J");
            Rig.Shows("new", "aa\nbb\u001B[H\u001B[2J\u001B[3Jnew");
        }

        [TestMethod]
        public static void ErasingAfterTheLastLineDoesNotScroll() => Rig.Shows("a|b|c|d", "a\nb\nc\nd\n\u001B[K\u001B[J");

        [TestMethod]
        public static void ALineEndCancelsABrokenSequence() => Rig.Shows("a|b", "a\u001B]never ends\nb");

        [TestMethod]
        public static void Utf8IsDecoded() => Rig.Shows("21°C €ж▆ア\uE001", "21°C €ж▆ア\uE001");

        [TestMethod]
        public static void WhatIsNotUtf8IsWindows1252() => Rig.ShowsHex("21°C €“é” Ã( ÿ", "'21' B0 'C ' 80 93 E9 94 20 C3 '( ' FF");

        [TestMethod]
        public static void OverlongAndSurrogateFormsAreNotUtf8() => Rig.ShowsHex("À¯à€¯í¡€", "C0 AF E0 80 AF ED A1 80");

        [TestMethod]
        public static void AByteOrderMarkIsDropped() => Rig.ShowsHex("|hi", "EF BB BF '@row 2 hi' 0A");

        [TestMethod]
        public static void AByteOrderMarkSelectsUtf16()
        {
            Rig.ShowsHex("é€|b", "FF FE E9 00 AC 20 0D 00 0A 00 'b' 00");
            Rig.ShowsHex("é\uFFFDb", "FE FF 00 E9 D8 3D DE 00 00 'b'");
        }

        [TestMethod]
        public static void SilenceEndsUtf16() => Assert.AreEqual("ab", new Rig().SendHex("FF FE 'a' 00").Wait(1100).Send("b").Rows);

        [TestMethod]
        public static void AnAccentJoinsItsLetter() => Rig.Shows("éñйガq|ź", "e\u0301n\u0303и\u0306カ\u3099q\u0301\n@row 2 z\u0301\n");

        [TestMethod]
        public static void AnAccentJoinsTheLastCellOfARow() => Rig.Shows("1234567890123456789é", "1234567890123456789e\u0301");

        [TestMethod]
        public static void AnEmojiTakesOneCell()
        {
            Rig.ShowsHex("a\uFFFDb", "'a' F0 9F 91 8D F0 9F 8F BD 'b'");
            Rig.ShowsHex("a\uFFFDb", "'a' F0 9F 91 A8 E2 80 8D F0 9F 91 A9 E2 80 8D F0 9F 91 A7 'b'");
            Rig.ShowsHex("\uFFFD\uFFFD", "F0 9F 87 A9 F0 9F 87 AA F0 9F 87 AB F0 9F 87 B7");
            Rig.Shows("❤x", "❤\uFE0Fx");
        }

        [TestMethod]
        public static void TheStartUpScreenLastsUntilTheFirstByte()
        {
            Rig rig = new("protocol = text\nbaud = 9600");
            Assert.AreEqual("VfdFirmware 1.1.0|CU20045-UW5J|text|9600 8N1", rig.Rows);
            Assert.AreEqual("x", rig.Send("x").Rows);
            Assert.AreEqual("TW202A line 115200", new Rig("module = CU209-TW202A").Rows);
            Assert.AreEqual("CU16025ECPB-U1J|matrix-or 115200", new Rig("module = CU16025ECPB-U1J\nprotocol = matrix-orbital").Rows);
        }
    }
}
