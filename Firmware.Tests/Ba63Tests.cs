using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    /// <summary>The BA63, and its ANSI sequences under the other till protocols.</summary>
    [TestClass]
    internal static class Ba63Tests
    {
        private const string Display = "size = 20x2\nprotocol = ";
        private const string Ba63 = Display + "ba63";
        private const string Row = "12345678901234567890";

        [TestMethod]
        public static void ItStartsInGermanUnlessThereIsACharset()
        {
            Rig.ShowsHex("Müsli {", "'M}sli ' 1B 52 00 '{'", Ba63);
            Rig.ShowsHex("Öl", "1B 52 00 1B 52 02 1B 52 7F 5C 'l'", Ba63);
            Rig.Shows("{ü}", "{ü}", Ba63 + "\ncharset = utf-8");
        }

        [TestMethod]
        public static void ACodePageReplacesTheNationalSet()
        {
            Rig.ShowsHex("[Да]", "1B 52 35 '[' 84 A0 ']'", Ba63);
            Rig.ShowsHex("[Δα]", "1B 52 36 '[' 83 98 ']'", Ba63);
            Rig.ShowsHex("0€", "1B 52 34 '0' D5", Ba63);
        }

        [TestMethod]
        public static void ALineFeedKeepsTheColumnAndScrolls() => Rig.Shows("bb|  c", "a\r\nbb\nc", Ba63);

        [TestMethod]
        public static void BackspaceErasesNothingAndStopsAtTheEdge() => Rig.Shows("a|xc", "a\r\nbc\b\b\bx", Ba63);

        [TestMethod]
        public static void AFullRowDoesNotLeadToTheNext()
        {
            Rig.Shows(Row + "|" + Row, Row + "\r\n" + Row, Ba63);
            Rig.Shows("ab" + Row.Substring(2), Row + "ab", Ba63);
            Rig.Shows(Row + "|x", Row + "\u001B[0K\nx", Ba63);
        }

        [TestMethod]
        public static void AColonIsTheDigitTen() =>
            Rig.Shows("         a|                   b", "\u001B[1;0:Ha\u001B[2;1:Hb", Ba63);

        [TestMethod]
        public static void ItSaysWhatItIsAndIgnoresTheEcho()
        {
            const string Identity = "\u001B[?2;00;2;2;20c";
            Rig rig = new Rig(Ba63).Send("\u001B[0c" + Identity + "x");
            Assert.AreEqual(Identity, rig.TakeReplies());
            Assert.AreEqual("x", rig.Rows);
        }

        [TestMethod]
        public static void PositionsAndErasesWorkUnderEachTillProtocol()
        {
            foreach (string protocol in new[] { "ba63", "escpos", "cd5220" })
            {
                string settings = Display + protocol;
                Rig.Shows("c  a|                  b", "old\u001B[2Ja\u001B[99999999999;19Hb\u001B[0;0Hc", settings);
                Rig.Shows("ab|   d", "abcd\u001B[2;1Habcd\u001B[1;3H\u001B[0K\u001B[2;3H\u001B[1K", settings);
                Rig.Shows("a|x", "abc\u001B[2Hdef\u001B[1;2H\u001B[0J\u001B[?25l\u001B[1;31;4m\u001B[2;\r\u001B[2Hx", settings);
            }
        }
    }
}
