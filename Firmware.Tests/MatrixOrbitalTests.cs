using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    /// <summary>The matrix-orbital protocol.</summary>
    [TestClass]
    internal static class MatrixOrbitalTests
    {
        private const string Orbital = "protocol = matrix-orbital";

        [TestMethod]
        public static void AnOutputCommandMayHaveAnArgumentOrNot() =>
            Rig.ShowsHex("ab", "FE 56 FE 4B FE 56 01 FE 4B FE 57 'a' FE 57 08 'b'", Orbital);

        [TestMethod]
        public static void TheLastCellDoesNotScroll() => Rig.ShowsHex("a|||                   Z", "'a' FE 52 FE 47 14 04 'Z'", Orbital);

        [TestMethod]
        public static void TextWrapsScrollsOrStops()
        {
            Rig.ShowsHex("b|||                   a", "FE 47 14 04 'ab'", Orbital);
            Rig.ShowsHex("||                   a|b", "FE 51 FE 47 14 04 'ab'", Orbital);
            Rig.ShowsHex("                   a", "FE 44 FE 47 14 01 'ab'", Orbital);
        }

        [TestMethod]
        public static void ArgumentsMayBeAnyByte() => Rig.ShowsHex("21\uE000C", "FE 4E 00 0C 12 12 0C 00 0A FE FF '21' 00 'C'", Orbital);

        [TestMethod]
        public static void WhatWeCannotDoSwallowsItsArguments() =>
            Rig.ShowsHex("ok", "FE 50 'x' FE 91 'x' FE 39 'x' FE C3 'xx' FE D0 'xxx' FE D1 'xx' FE D2 FE 40 '"
                + new string('x', 80) + "ok'", Orbital);

        [TestMethod]
        public static void AdafruitsControlCodes() => Rig.ShowsHex("ab|d", "'xxxx' FE 48 'abc' 08 0D 0A 'd'", Orbital);

        [TestMethod]
        public static void TheCodesAreTheHd44780s() => Rig.ShowsHex("█→←ä°", "0C FF 7E 7F E1 B0", Orbital);

        [TestMethod]
        public static void TheQueriesAreAnswered()
        {
            Assert.AreEqual("\u000C\u0010~\u0001", new Rig(Orbital).SendHex("FE 37 FE 36 FE 35").TakeReplies());
            Assert.AreEqual("2", new Rig(Orbital + "\nmodule = CU16025ECPB-U1J").SendHex("FE 37").TakeReplies());
        }

        [TestMethod]
        public static void TheBuiltInBarsAreDrawn()
        {
            Rig.ShowsHex("| █▍", "FE 68 FE 7C 02 02 00 14 FE 7C 02 02 00 07", Orbital);
            Rig.ShowsHex(" \uF8F2█", "FE 7C 03 01 01 07", Orbital);
            Rig.ShowsHex("||▄|█", "FE 76 FE 3D 01 0C", Orbital);
            Rig.ShowsHex("▀▀█|  █|  █|  █", "FE 6E FE 23 01 07", Orbital);
        }

        [TestMethod]
        public static void BrightnessHasTwoScales()
        {
            Assert.AreEqual(51, new Rig(Orbital).SendHex("FE 99 80").Screen.Brightness);
            Assert.AreEqual(25, new Rig(Orbital).SendHex("FE 59 00").Screen.Brightness);
            Assert.IsFalse(new Rig(Orbital).SendHex("FE 46").Screen.On);
        }

        [TestMethod]
        public static void C0AndC1FollowTheHost()
        {
            Rig.ShowsHex("ok", "FE 41 FE C0 01 'x' FE C1 01 'ok'", Orbital);
            Rig rig = new Rig(Orbital).SendHex("FE C1 01 02 1F 00 00 00 00 00 00 00 FE C0 01 'ok'");
            Assert.AreEqual("ok", rig.Rows);
            Assert.AreEqual(0x1FL, rig.Screen.Glyphs[2]);
        }

        [TestMethod]
        public static void NothingWritesToFlash() =>
            Assert.AreEqual(0, new Rig(Orbital).SendHex("FE 98 80 FE 91 80 FE 39 33 FE C3 01 01 FE D1 10 02").Wait(100).Flash.Writes);
    }
}
