using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    /// <summary>The till protocols, on a 20x2 display.</summary>
    [TestClass]
    internal static class TillTests
    {
        private const string Display = "module = CU20025ECPB-U1J\nprotocol = ";
        private const string EscPos = Display + "escpos";
        private const string Cd5220 = Display + "cd5220";
        private const string Logic = Display + "logic-controls";
        private const string Row = "12345678901234567890";
        private const string Gap = "                   ";

        [TestMethod]
        public static void TheWrapDoesNotWait()
        {
            Rig.ShowsHex("x2345678901234567890|" + Row, "'" + Row + Row + "' 0D 'x'", EscPos);
            Rig.ShowsHex(Row, "1F 02 0A '" + Row + "'", EscPos);
            Rig.ShowsHex("345678901234567890ab", "1F 03 '" + Row + "ab'", EscPos);
        }

        [TestMethod]
        public static void TheCursorMeetsEachEdgeByItsMode()
        {
            Rig.ShowsHex("a|" + Gap + "x", "'a' 0B 08 'x'", EscPos);
            Rig.ShowsHex(Gap + "x|a", "1F 02 'a' 0B 08 'x'", EscPos);
            Rig.ShowsHex("xab", "1F 03 'ab' 0B 08 'x'", EscPos);
            Rig.ShowsHex("a| x", "'a' 1F 0A 'x'", EscPos);
            Rig.ShowsHex(" x|a", "1F 02 'a' 1F 0A 'x'", EscPos);
            Rig.ShowsHex("b| x", "1F 02 0A 'b' 0A 'x'", EscPos);
            Rig.ShowsHex("a" + Gap.Substring(1) + "e|  x", "1F 0D 'e' 1F 24 03 02 'x' 1F 24 15 01 0B 'a'", EscPos);
        }

        [TestMethod]
        public static void AWindowHasItsOwnEdgesAndClear()
        {
            Rig.ShowsHex("ab34| z", "1B 57 01 01 03 01 04 01 'ab' 1F 24 03 01 '1234' 1F 24 02 02 'z'", EscPos);
            Rig.ShowsHex("ab  e", "'abcde' 1B 57 01 31 03 01 04 01 1F 24 04 01 0C", EscPos);
            Rig.ShowsHex("abcde", "1B 57 01 01 01 01 02 01 1B 57 02 01 02 01 04 01 1B 57 01 00 'abcde'", EscPos);
            Rig.ShowsHex("abed", "1B 57 01 01 03 01 04 01 'abcde'", EscPos);
            Rig.ShowsHex("ab", "1B 57 01 01 03 01 04 01 'ab' 0C", EscPos);
            Rig.ShowsHex("| 345", "1B 57 01 02 04 02 1B 13 '12345'", Cd5220);
        }

        [TestMethod]
        public static void AFilledWindowThatWidensScrollsNoMore()
        {
            Rig.ShowsHex("ac", "1B 57 01 01 02 01 1B 13 'ab' 1B 57 00 00 00 00 'c'", Cd5220);
            Rig.ShowsHex("aå", "1B 57 01 01 02 01 1B 13 'ab' 1B 57 00 00 00 00 86", Cd5220);
            Rig.ShowsHex("ac", "1B 57 01 01 01 01 02 01 1F 03 'ab' 1B 57 01 00 'c'", EscPos);
        }

        [TestMethod]
        public static void PagesAndSetsChangeInMidRow()
        {
            Rig.ShowsHex("£€Ж€ｱ[Ä[", "9C 1B 74 10 80 1B 74 11 86 1B 74 13 D5 1B 74 01 B1 '[' 1B 52 02 '[' 1B 52 00 '['", EscPos);
            Rig.ShowsHex("ÄЖ", "1B 66 'G[' 1B 63 'R' 86", Cd5220);
            Rig.ShowsHex("£€ı", "9C 00 01 02 02 D5 1B 25 02 D5", Logic);
        }

        [TestMethod]
        public static void ACodeThatWasPrintedFollowsEachChangeOfItsMeaning()
        {
            Rig.ShowsHex("ååЖЖå", "86 86 1B 74 11 86 1B 74 11 86 1B 74 00 86", EscPos);
            Rig.ShowsHex("å", "1B 74 11 86 1B 40 86", EscPos);
            Rig.ShowsHex("åå\uE000\uE000å\uE000å", "86 1B 26 01 86 86 00 86 1B 25 01 86 86 1B 25 00 86 1B 25 01 86 1B 3F 86 86", EscPos);
            Rig.ShowsHex("å\uE000", "86 03 86 2E 46 17 A3 03 86", Logic);
            Rig.ShowsHex("åå|ЖЖ", "1B 51 'A' 86 86 0D 1B 63 'R' 1B 51 'B' 86 86 0D", Cd5220);
            Rig.ShowsHex("ЖЗЖ", "D0 96 D0 97 D0 96", EscPos + "\ncharset = utf-8");
        }

        [TestMethod]
        public static void ANewPageLeavesGlyphsUtf8AndTheBorrowedEuroTheirPlace()
        {
            Rig.ShowsHex("\uE000ЗЖ", "1B 26 01 86 86 00 1B 25 01 1B 74 11 86 87 1B 25 00 86", EscPos);
            Rig.ShowsHex("Ж", "1B 74 02 D0 96", EscPos + "\ncharset = utf-8");
            Rig.ShowsHex("€¯€", "1B 74 13 EE 1B 74 02 EE 1B 74 13 EE", EscPos);
        }

        [TestMethod]
        public static void AGlyphShowsWhileGlyphsAreOn()
        {
            Rig rig = new Rig(EscPos).SendHex("1B 26 01 41 42 02 40 01 00 'A' 1B 25 01 'ABC' 1B 3F 41 'A'");
            Assert.AreEqual("A\uE000\uE001CA", rig.Rows);
            Assert.AreEqual(0x10 | (0x08L << 30), rig.Screen.Glyphs[0]);
            rig = new Rig(Logic).SendHex("03 41 2E 46 17 A3 03 'A'");
            Assert.AreEqual("\uE000", rig.Rows);
            Assert.AreEqual(Drivers.Characters.ShapeOf('8'), rig.Screen.Glyphs[0]);
        }

        [TestMethod]
        public static void OtherCommandsSwallowTheirArgumentsAndSaveNothing()
        {
            const string Commands = "02 05 43 31 03 1B 23 'x' 1F 23 'xx' 1F 76 'x' 1F 72 'x' 1F 28 45 02 00 'xx'"
                + " 1B 73 01 1B 64 01 1B 7E 1F 7E 1F 2E 'o' 'k'";
            Rig.ShowsHex("ok", Commands, EscPos);
            Assert.AreEqual(0, new Rig(Cd5220).SendHex(Commands).Wait(100).Flash.Writes);
        }

        [TestMethod]
        public static void AReceiptNeverShows()
        {
            Rig rig = new Rig(EscPos).SendHex("'a' 1B").Wait(3000).SendHex("3D").Wait(3000).SendHex("01 'Total' 1B 40").Wait(3000);
            Assert.AreEqual("ab", rig.SendHex("0C 'Thanks' 1B 1B 3D 02 'b'").Rows);
            Assert.AreEqual("ab", new Rig(Logic).SendHex("'a' 01 'Total' 1F").Wait(3000).SendHex("'Thanks!!#' 02 'b'").Rows);
        }

        [TestMethod]
        public static void TheClockRunsAndGivesWayToText()
        {
            Rig rig = new Rig(EscPos).SendHex("'x' 1F 54 17 3B").Wait(61_500);
            Assert.AreEqual("|            00:00:01", rig.Rows);
            Assert.AreEqual("|a", rig.SendHex("0A 'a'").Wait(1000).Rows);
            Assert.AreEqual("|a           00:00:02", rig.SendHex("1F 55").Rows);
            Assert.AreEqual("|               01:00", new Rig(Logic).SendHex("1B 1A '12:59'").Wait(60_500).Rows);
        }

        [TestMethod]
        public static void TextThatWrapsIntoTheClocksRowEndsTheClock()
        {
            Rig rig = new Rig(EscPos).SendHex("1F 54 17 3B").Wait(1500);
            Assert.AreEqual("abcdefghijklmnopqrst|uv", rig.SendHex("0B 'abcdefghijklmnopqrstuv'").Wait(2000).Rows);
        }

        [TestMethod]
        public static void BrightnessAndBlinking()
        {
            Assert.AreEqual(50, new Rig(EscPos).SendHex("1F 58 02 1F 58 05").Screen.Brightness);
            Assert.AreEqual(75, new Rig(Logic).SendHex("04 60").Screen.Brightness);
            Rig rig = new Rig(EscPos).SendHex("1F 45 0A");
            Assert.IsFalse(rig.Wait(750).Screen.On);
            Assert.IsTrue(rig.Wait(500).Screen.On);
            Assert.IsFalse(rig.SendHex("1F 45 FF").Wait(1000).Screen.On);
        }

        [TestMethod]
        public static void AMacroLoopsUntilTheNextByte()
        {
            Rig rig = new Rig(EscPos).SendHex("1F 3A 'ab' 0A 'c' 1F 3A");
            Assert.AreEqual(string.Empty, rig.Rows);
            Assert.AreEqual("ab|  c", rig.SendHex("1F 5E 05 14").Wait(800).Rows);
            Assert.AreEqual("a", rig.Wait(600).Rows);
            Assert.AreEqual("x", rig.Send("x").Wait(500).Rows);
        }

        [TestMethod]
        public static void RowsAndMarqueesEndInCr()
        {
            Rig.ShowsHex("a|" + Row, "'xx' 1B 51 'Aa' 0D 1B 51 'B" + Row + "more' 0D", Cd5220);
            Rig rig = new Rig(Cd5220).SendHex("1B 51 'Dabcd' 0D").Wait(900);
            Assert.AreEqual("cd                ab", rig.Rows);
            Assert.AreEqual("x", rig.Send("x").Wait(900).Rows);
            rig = new Rig(Logic).SendHex("1B 0B 'ab' 0D").Wait(900);
            Assert.AreEqual("|  ab", rig.Rows);
            Assert.AreEqual("|  ab", rig.SendHex("10 14").Wait(900).Rows);
        }

        [TestMethod]
        public static void LogicControlsScrollsAndErases()
        {
            Rig.ShowsHex(Row, "10 14 '" + Row + "'", Logic);
            Rig.ShowsHex("x|" + Row, "11 10 14 '" + Row + "x'", Logic);
            Rig.ShowsHex("a c| d", "'abc' 10 02 08 10 28 0A 'd'", Logic);
            Rig.ShowsHex("a", "'abc' 10 01 18", Logic);
        }
    }
}
