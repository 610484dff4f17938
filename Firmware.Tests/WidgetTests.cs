using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    /// <summary>Bars, big digits and marquees.</summary>
    [TestClass]
    internal static class WidgetTests
    {
        [TestMethod]
        public static void ABarIsExactToTheDotColumn() =>
            Rig.Shows("x█▍  x|▏|████", "@row 1 xxxxxx\n@bar 1 2 4 35\n@bar 2 1 20 1\n@bar 3 1 4 100\n@row 4 x\n@bar 4 1 4 0\n");

        [TestMethod]
        public static void BigDigitsFillFourRows() => Rig.Shows("▃█  █ █| █  █▃█·| █    █·|▃█▃   █", "@big 1 14:\n");

        [TestMethod]
        public static void BigDigitsFillTwoRows() => Rig.Shows("〓〓█·▂▂▂|█▂▂·   .", "@big 1 2:-.\n", "module = CU20025ECPB-U1J");

        [TestMethod]
        public static void BigDigitsMakeDoWithTwoSlots() => Rig.Shows("==█ █\uF8F5█|█__ █_█", "@big 1 20\n", "module = CU40026SCPB-S26A");

        [TestMethod]
        public static void BigDigitsArePlainOnOneRow() => Rig.Shows("  12:34 -1.5", "@big 3 12:34 -1.5\n", "module = CU209-TW202A");

        [TestMethod]
        public static void BigDigitsAreCutAtTheEdge() =>
            Rig.Shows("              █〓|              █▂", "@big 15 88:8\n", "module = CU16025ECPB-U1J");

        [TestMethod]
        public static void AMarqueeScrollsAndComesRound()
        {
            Rig rig = new Rig().Send("@marquee 2 abcdefghijklmnopqrstuvwxyz\n");
            Assert.AreEqual("|abcdefghijklmnopqrst", rig.Wait(400).Rows);
            Assert.AreEqual("|bcdefghijklmnopqrstu", rig.Wait(240).Rows);
            Assert.AreEqual("|mnopqrstuvwxyz   abc", rig.Wait(2780).Rows);
        }

        [TestMethod]
        public static void TheSameMarqueeAgainGoesOn()
        {
            Rig rig = new Rig().Send("@marquee 1 abcdef\n").Wait(900);
            Assert.AreEqual("cdef              ab", rig.Send("@marquee 1 abcdef\n").Rows);
            Assert.AreEqual("abcdeg", rig.Send("@marquee 1 abcdeg\n").Rows);
        }

        [TestMethod]
        public static void AMarqueeStopsWhenItsRowIsWritten()
        {
            Rig rig = new Rig().Send("@marquee 1 abc\n@marquee 2 def\n@marquee 3 ghi\n@at 2 2 X\n").Wait(640);
            Assert.AreEqual("bc                 a|dXf|hi                 g", rig.Rows);
            Assert.AreEqual(string.Empty, rig.Send("@clear\n").Wait(600).Rows);
        }

        [TestMethod]
        public static void EveryRowMayScrollALongText()
        {
            string text = new('x', 500);
            string marquees = "@marquee 1 " + text + "\n@marquee 2 " + text + "\n@marquee 3 " + text + "\n@marquee 4 y" + text + "\n";
            Rig rig = new Rig().Send(marquees);
            Assert.AreEqual(string.Empty, rig.TakeReplies());
            Assert.EndsWith("|yxxxxxxxxxxxxxxxxxxx", rig.Rows);
        }
    }
}
