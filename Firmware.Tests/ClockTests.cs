using nanoFramework.TestFramework;

namespace VfdFirmware.Tests
{
    /// <summary>The time, clocks, notices and the night.</summary>
    [TestClass]
    internal static class ClockTests
    {
        private const string Berlin = "tz = CET-1CEST,M3.5.0,M10.5.0/3\n";

        /// <summary>24 December 2026, 14:04:05 UTC.</summary>
        private const string SetTime = "@time 1798121045\n";

        [TestMethod]
        public static void TheTimeIsToldWithItsOffset()
        {
            Assert.AreEqual("@info time unset\r\n", new Rig().Send("@time\n").TakeReplies());
            Assert.AreEqual("@info time 2026-12-24T15:04:05+01:00\r\n", new Rig(Berlin).Send(SetTime + "@time\n").TakeReplies());
            Assert.AreEqual("@info time 1969-12-31T20:30:00-03:30\r\n", new Rig("tz = NST3:30").Send("@time 0.5\n@time\n").TakeReplies());
        }

        [TestMethod]
        public static void WhatIsNoTimeFormatZoneOrWindowIsRefused()
        {
            string commands = "time -1|time 1798121045000|time 12:00|time 1 2|clock 1|clock 1 %Q|clock 1 50%|clock 5 %H|notice|notice x"
                + "|set tz Europe/Berlin|set tz CET|set tz CET-1CEST,M3.5.0|set tz CET-25|set tz AB1|set tz CET-1CEST,M13.1.0,J1"
                + "|set night 22|set night 22:00-22:00|set night 22:60-07:00|set night-brightness 101";
            foreach (string command in commands.Split('|'))
            {
                Rig rig = new Rig().Send("@" + command + "\n@time\n");
                string replies = rig.TakeReplies();
                Assert.StartsWith("@err", replies);
                Assert.EndsWith("unset\r\n", replies);
                Assert.AreEqual(string.Empty, rig.Rows);
            }
        }

        [TestMethod]
        public static void AClockShowsDashesUntilTheTimeIsSetAndThenRuns()
        {
            Rig rig = new Rig(Berlin).Send("@clock 2 %a %T\n");
            Assert.AreEqual("|    --- --:--:--", rig.Rows);
            Assert.AreEqual("|    Thu 15:04:05", rig.Send(SetTime).Rows);
            Assert.AreEqual("|    Thu 15:04:07", rig.Wait(2100).Rows);
        }

        [TestMethod]
        public static void AClockCrossesAChangeToSummerTime()
        {
            Rig rig = new Rig(Berlin).Send("@time 1806195599\n@clock 1 %T %Z\n");
            Assert.AreEqual("    01:59:59 CET", rig.Rows);
            Assert.AreEqual("   03:00:00 CEST", rig.Wait(1100).Rows);
        }

        [TestMethod]
        public static void AClockRunsUntilItIsWrittenOver()
        {
            Rig rig = new Rig().Send(SetTime + "@clock 1 %S\n@clock 2 %S\n@clock 3 %M\n@clock 3 %S\n@at 2 1 x\n").Wait(1100);
            Assert.AreEqual("         06|x        05|         06", rig.Rows);
            Assert.AreEqual(string.Empty, rig.Send("@clear\n").Wait(1100).Rows);
        }

        [TestMethod]
        public static void ABigClockIsDrawnAsBigTextAndSharesItsRows()
        {
            Rig rig = new Rig().Send(SetTime + "@bigclock 1 %S\n@at 1 12 beside\n").Wait(1100);
            Assert.AreEqual(new Rig().Send("@big 1 06\n@at 1 12 beside\n").Rows, rig.Rows);
            Assert.AreEqual(new Rig().Send("@big 1 42\n@at 1 12 beside\n").Rows, rig.Send("@big 1 42\n").Wait(1100).Rows);
        }

        [TestMethod]
        public static void TextScrollsOnlyIfItIsTooLong()
        {
            Rig rig = new Rig().Send("@scroll 1 12345678901234567890\n@scroll 2 123456789012345678901\n").Wait(600);
            Assert.AreEqual("12345678901234567890|23456789012345678901", rig.Rows);
        }

        [TestMethod]
        public static void ANoticeCoversThePictureWhichGoesOnBeneath()
        {
            Rig rig = new Rig().Send("old\n@notice 2 The washing machine has finished\n@row 1 new\n").Wait(1900);
            Assert.AreEqual("The washing machine|has finished", Shown(rig));
            Assert.AreEqual("new", Shown(rig.Wait(200)));
            Assert.AreEqual("two", Shown(rig.Send("@notice 9 one more\n@notice 9 two\n")));
            Assert.AreEqual("new", Shown(rig.Send("@notice 0\n")));
        }

        [TestMethod]
        public static void ALongNoticeTurnsItsPages()
        {
            Rig rig = new Rig("module = CU209-TW202A").Send("@notice 60 Somebody is at the door Donaudampfschifffahrt\n");
            Assert.AreEqual("Somebody is at the", Shown(rig));
            Assert.AreEqual("door", Shown(rig.Wait(3100)));
            Assert.AreEqual("Donaudampfschifffahr", Shown(rig.Wait(3000)));
        }

        [TestMethod]
        public static void PollsAndTheTimeDoNotHideASilentHost()
        {
            Rig rig = new Rig("stale = 2").Send("live\n");
            for (int i = 0; i < 3; i++)
            {
                rig.Wait(800).Send("@po").Wait(20).Send("ll\r\n" + SetTime + "@info poll 1\r\n\r\n");
            }

            Assert.AreEqual("Host is silent", Shown(rig.Wait(20)));
            Assert.AreEqual("@info poll 1\r\n@info poll 2\r\n@info poll 3\r\n", rig.TakeReplies());
            Assert.AreEqual("live", Shown(rig.Send("@sync\n")));
        }

        private static string Shown(Rig rig) => Rig.RowsOf(rig.Firmware.Session.Display.Painter.Source);
    }
}
