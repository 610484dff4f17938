using nanoFramework.TestFramework;
using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>The ktw228a, tw202a and s26a protocols, where their datasheets differ.</summary>
    [TestClass]
    internal static class DatasheetProtocolTests
    {
        private const string Ktw = "protocol = ktw228a";
        private const string Tw = "protocol = tw202a\nmodule = CU209-TW202A";
        private const string S26 = "protocol = s26a\nmodule = CU20025ECPB-U1J";

        [TestMethod]
        public static void BackSpaceAtTheFirstCellStaysOrWraps()
        {
            Rig.ShowsHex("a", "08 'a'", Ktw);
            Rig.ShowsHex("a", "08 'a'", Tw);
            Rig.ShowsHex("|                   a", "08 'a'", S26);
        }

        [TestMethod]
        public static void LineFeedMovesDownOrClears()
        {
            Rig.ShowsHex("a| b", "'a' 0A 'b'", Ktw);
            Rig.ShowsHex(" b", "'a' 0A 'b'", Tw);
            Rig.ShowsHex("a| b", "'a' 0A 'b'", S26);
        }

        [TestMethod]
        public static void FormFeedGoesHomeOrClears()
        {
            Rig.ShowsHex("cb", "'ab' 0C 'c'", Ktw);
            Rig.ShowsHex("c", "'ab' 0C 'c'", S26);
            Rig.ShowsHex("cb", "'ab' 0B 0E 'c'", S26);
        }

        [TestMethod]
        public static void ClearLeavesTheCursor() => Rig.ShowsHex("  c", "'ab' 0E 'c'", Ktw);

        [TestMethod]
        public static void TabDoesNotErase() => Rig.ShowsHex("aXc", "'abc' 0D 09 'X'", Ktw);

        [TestMethod]
        public static void TheLastCellWrapsOrScrollsAtOnce()
        {
            Rig.ShowsHex("b|||                   a", "1B 48 4F 'ab'", Ktw);
            Rig.ShowsHex("||                   a", "'x' 12 1B 48 4F 'a'", Ktw);
        }

        [TestMethod]
        public static void TheTw202AHasThreeLineEnds()
        {
            Rig.ShowsHex("c                 ab", "1B 48 12 'abc'", Tw);
            Rig.ShowsHex("                  ac", "12 1B 48 12 'abc'", Tw);
            Rig.ShowsHex("d                abc", "13 1B 48 12 'abc' 11 'd'", Tw);
        }

        [TestMethod]
        public static void APositionBeyondTheDisplayIsIgnored() => Rig.ShowsHex("ab", "'a' 1B 48 14 'b'", Tw);

        [TestMethod]
        public static void PositionsRunOverTheAttachedDisplay() => Rig.ShowsHex("|a", "1B 48 28 'a'", Ktw + "\nmodule = CU40026SCPB-S26A");

        [TestMethod]
        public static void BothFontsShowTogether() => Rig.ShowsHex("█¥°█ｱ¥", "7F A5 B0 BE 19 B1 7F", Ktw);

        [TestMethod]
        public static void TheEuroIsPrintedOrStored()
        {
            Rig.ShowsHex("€", "1A", Ktw);
            Rig.ShowsHex("€x", "AD 1A 'x'", Tw);
            Rig.ShowsHex(" x", "1A AD 18 'x'", Tw);
        }

        [TestMethod]
        public static void ANationalFontChangesNineCodes() => Rig.ShowsHex("£Äßa", "1F '#[~a'", S26);

        [TestMethod]
        public static void TheWorkedGlyphExamplesAreAnExclamationMark()
        {
            long mark = Shape.FromRows(Hex.Bytes("04 04 04 04 00 00 04"), 0);
            Assert.AreEqual(mark, new Rig(Tw).SendHex("1B 43 A0 84 10 02 00 01").Screen.Glyphs[0]);
            Assert.AreEqual(mark, new Rig(S26).SendHex("1B A0 01 04 00 09 40").Screen.Glyphs[0]);
        }

        [TestMethod]
        public static void AGlyphTakesAControlCodeOver() => Rig.ShowsHex("a\uE000b", "1B 43 0D 01 00 00 00 00 'a' 0D 'b'", Ktw);

        [TestMethod]
        public static void AGlyphOnEscEndsAllEscapes() => Rig.ShowsHex("\uE000I", "1B 43 1B 01 00 00 00 00 1B 'I'", Ktw);

        [TestMethod]
        public static void AThirdGlyphDropsTheOldest() =>
            Rig.ShowsHex("a\uE001\uE000", "'abc' 1B 'a12345' 1B 'b12345' 1B 'a54321' 1B 'c12345'", S26);

        [TestMethod]
        public static void InitialiseResetsAll()
        {
            Rig rig = new Rig(Ktw).SendHex("1B 43 'a12345' 19 15 1B 4C 40 'old'");
            Assert.AreEqual(50, rig.Screen.Brightness);
            Assert.AreEqual("a°", rig.SendHex("1B 49 'a' B0").Rows);
            Assert.AreEqual(100, rig.Screen.Brightness);
            Assert.IsTrue(rig.Screen.Cursor == CursorStyle.Off);
        }

        [TestMethod]
        public static void AHalfSentEscapeIsDroppedAfterASecond() =>
            Assert.AreEqual("Hi", new Rig(Ktw).SendHex("1B 43 41").Wait(2000).Send("Hi").Rows);

        [TestMethod]
        public static void ThreePlusesInSilenceLeadBackToLine()
        {
            Rig rig = new Rig(Ktw).Send("x").Wait(1100).Send("+++").Wait(1100);
            Assert.AreEqual("|hi", rig.Send("@row 2 hi\n").Rows);
        }

        [TestMethod]
        public static void ThreePlusesAlsoLeadBackFromAProtocolThatHasNotHadAByte()
        {
            Rig rig = new Rig().Send("@set protocol ktw228a\n@save\n").Wait(1100).Send("+++").Wait(1100);
            Assert.AreEqual("|hi", rig.Send("@row 2 hi\n").Rows);
        }

        [TestMethod]
        public static void WhatWasHeldBackReachesTheNextProtocolInOrder()
        {
            Assert.AreEqual("++++x", new Rig().Send("@set protocol escpos\n").Wait(1100).Send("++++x").Rows);
            Assert.AreEqual("@x", new Rig().Send("@set protocol escpos\n@").Wait(1100).Send("x").Rows);
            Assert.AreEqual("@++", new Rig().Send("@set protocol escpos\n@").Wait(1100).Send("++").Wait(1100).Rows);

            // The silence that hands over also starts the next escape.
            Rig rig = new Rig().Send("@set protocol escpos\n").Wait(1100).Send("+").Wait(1100);
            Assert.AreEqual("|hi", rig.Send("+++").Wait(1100).Send("@row 2 hi\n").Rows);
        }

        [TestMethod]
        public static void TheSettingsForTextOutliveAChangeOfProtocol()
        {
            Rig rig = new Rig().Send("@set charset cp866\n@set cr return\n@set protocol text\n");
            Assert.AreEqual("Бb", rig.SendHex("'ab' 0D 81").Rows);
            Assert.AreEqual("Аd", rig.Wait(1100).Send("+++").Wait(1100).SendHex("'cd' 0D 80").Rows);
        }

        [TestMethod]
        public static void OtherPlusesAreText()
        {
            Assert.AreEqual("++@row", new Rig().Send("@set protocol ktw228a\n").Wait(1100).Send("++@row").Wait(1100).Rows);
            Assert.AreEqual("++", new Rig().Send("@set protocol ktw228a\n").Wait(1100).Send("++").Wait(1100).Rows);
            Assert.AreEqual("x+++", new Rig(Ktw).Send("x+++").Wait(1100).Rows);
            Assert.AreEqual("++++", new Rig(Ktw).Send("+++").Wait(500).Send("+").Wait(1100).Rows);
            Assert.AreEqual("++", new Rig(Ktw).Send("++").Wait(1100).Rows);
        }
    }
}
