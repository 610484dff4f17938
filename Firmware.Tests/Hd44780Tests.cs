using nanoFramework.TestFramework;
using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>The hd44780 protocol.</summary>
    [TestClass]
    internal static class Hd44780Tests
    {
        private const string Hd44780 = "protocol = hd44780";

        [TestMethod]
        public static void TheMapIsTheUsualOneOnAnyModule() =>
            Rig.ShowsHex("1|2|3|4", "FE 38 FE 80 '1' FE C0 '2' FE 94 '3' FE D4 '4'", Hd44780 + "\nmodule = CU20045SCPB-U1J");

        [TestMethod]
        public static void TextRunsFromRowOneToRowThree() =>
            Rig.ShowsHex("                   a|d|b                  c", "FE 93 'ab' FE A7 'cd'", Hd44780);

        [TestMethod]
        public static void CellsBeyondTheDisplayShowAfterAShift() =>
            Rig.ShowsHex("               x", "FE 90 'x' FE 18", Hd44780 + "\nmodule = CU16025ECPB-U1J");

        [TestMethod]
        public static void HomeUndoesAShift() => Rig.ShowsHex("cb", "'ab' FE 1C FE 1C FE 02 'c'", Hd44780);

        [TestMethod]
        public static void DecrementModeWritesLeftwards() => Rig.ShowsHex("ba", "FE 04 FE 81 'ab'", Hd44780);

        [TestMethod]
        public static void CellsFollowTheirGlyph()
        {
            Rig rig = new Rig(Hd44780).SendHex("01 09 FE 48 01 02 03 04 05 06 07 1F");
            Assert.AreEqual("\uE001\uE001", rig.Rows);
            Assert.AreEqual(Shape.FromRows(Hex.Bytes("01 02 03 04 05 06 07"), 0), rig.Screen.Glyphs[1]);
        }

        [TestMethod]
        public static void TheRomIsTheJapaneseOne() => Rig.ShowsHex("ﾟµä¥→ x", "DF E4 E1 5C 7E 80 'x'", Hd44780);

        [TestMethod]
        public static void FdIsTheBacklightOrADivisionSign() => Rig.ShowsHex("6÷2÷", "FD FF '6' FD '2' FD", Hd44780);
    }
}
