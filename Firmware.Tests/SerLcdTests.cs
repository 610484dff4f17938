using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    [TestClass]
    internal static class SerLcdTests
    {
        private const string SerLcd = "protocol = serlcd";
        private const string Small = "size = 8x2\n" + SerLcd;
        private const string Row = "12345678901234567890";

        [TestMethod]
        public static void TextFillsTheRowsInOrderAndStartsAgain()
        {
            Rig.Shows(Row + "|" + Row + "|three", Row + Row + "three", SerLcd);
            Rig.Shows("x2345678|abcdefgh", "12345678abcdefghx", Small);
            Rig.Shows("1234567é|ü", "1234567éü", Small + "\ncharset = utf-8");
        }

        [TestMethod]
        public static void InstructionsAddressTheRows() =>
            Rig.ShowsHex("a|b|c| d", "'old' FE 01 FE D5 'd' FE 94 'c' FE C0 'b' FE 80 'a'", SerLcd);

        [TestMethod]
        public static void BackspaceErasesAcrossRows()
        {
            Rig.Shows("1234567x", "123456789\b\bx", Small);
            Rig.Shows("y|       x", "\bxy", Small);
        }

        [TestMethod]
        public static void SettingsLeaveNoText() =>
            Rig.ShowsHex("a|b", "'old' 7C 2D 'a' 7C 7C 7C 9D 7C 18 41 7C 19 72 7C 2B 41 42 43 7C 0D 7C 2F 'b'", SerLcd);

        [TestMethod]
        public static void TheHostMayNameItsSize() =>
            Rig.ShowsHex("x234567890123456|7890123456789012", "'old' 7C 04 7C 06 '" + Row + "123456789012x'", SerLcd);

        [TestMethod]
        public static void TheBrightestColourIsTheBrightness()
        {
            Rig rig = new(SerLcd);
            Assert.AreEqual(51, rig.SendHex("7C 8F").Screen.Brightness);
            Assert.AreEqual(25, rig.SendHex("7C 80").Screen.Brightness);
            Assert.AreEqual(100, rig.SendHex("7C D9").Screen.Brightness);
            Assert.AreEqual(60, rig.SendHex("7C 2B 00 99 10").Screen.Brightness);
        }

        [TestMethod]
        public static void AGlyphIsDefinedEitherWay()
        {
            Rig rig = new Rig(SerLcd).SendHex("'a' 7C 1C 08 00 00 00 00 00 00 00 FE 50 1F 00 00 00 00 00 00 00 7C 24 02");
            Assert.AreEqual("a\uE001\uE002", rig.Rows);
            Assert.IsTrue(rig.Screen.Glyphs[1] == 0x08 && rig.Screen.Glyphs[2] == 0x1F);
        }
    }
}
