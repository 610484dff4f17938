using nanoFramework.TestFramework;
using VfdFirmware.Core;

namespace VfdFirmware.Tests
{
    /// <summary>What is a command and what is text, and when another protocol takes over.</summary>
    [TestClass]
    internal static class FramingTests
    {
        [TestMethod]
        public static void AFormFeedStartsNoNewLine()
        {
            Rig.Shows("@off", "abc\f@off\n");
            Rig.Shows("@off", "abc\u001Bc@off\n");
            Assert.IsFalse(new Rig().Send("\f@off\n").Screen.On);
            Rig.Shows("next", "abc\f\u001B[=@next");
        }

        [TestMethod]
        public static void PrintWritesALineOfScrollingText()
        {
            Rig.Shows("b||12345678901234567890|12", "a\n@print b\n@print\n@print 1234567890123456789012\n");
            Rig.Shows("12345678901234567890|x", "@print 12345678901234567890 \nx");
        }

        [TestMethod]
        public static void TextWithoutControlBytesIsNeverRun()
        {
            foreach (string command in "@print |@row 1 |@marquee 1 ".Split('|'))
            {
                const string Texts = "'@off'|'  @off'|E2 80 8B '@off'|C2 85 '@off'|E2 80 A8 '@off'|C2 9B '=@@off'|FF FE '@off'";
                foreach (string text in Texts.Split('|'))
                {
                    Rig rig = new Rig().SendHex("'" + command + "' " + text + " 0A '@row 4 next' 0A");
                    Assert.IsTrue(rig.Screen.On);
                    Assert.EndsWith("@off|||next", rig.Rows);
                }
            }
        }

        [TestMethod]
        public static void AFalseUtf16MarkCostsTwoLines()
        {
            Assert.EndsWith("|three|four", new Rig().SendHex("FF FE 'one' 0A 'two' 0D 0A 'three' 0A '@row 3 four' 0A").Rows);
            Rig.ShowsHex("\uE00A\uE00AЊЊ上|b|c", "FF FE 0A E0 0A E0 0A 04 0A 04 0A 4E 0A 00 'b' 00 0D 00 0A 00 'c' 00");
        }

        [TestMethod]
        public static void SaveStillWorksAfterAnythingThatATerminalAdds()
        {
            foreach (string between in "|@ok\r\n|@ok\n\n|  |\t|\n|\r\n\r\n|@err x\r\n@info y\r\n|@SYNC\n@status\n".Split('|'))
            {
                Rig rig = new Rig().Send("@set protocol escpos\n" + between + "@save\nTotal");
                Assert.AreEqual("Total", rig.Rows);
                Assert.AreEqual(2, rig.Flash.Writes, between);
            }
        }

        [TestMethod]
        public static void SaveMayBeTypedSlowly() =>
            Assert.AreEqual(2, new Rig().Send("@set protocol text\r").Wait(1500).Send("\r@sa").Wait(1500).Send("ve\r").Flash.Writes);

        [TestMethod]
        public static void TheNewProtocolGetsAllOfItsFirstLine()
        {
            Rig.Shows("|  @sale", "@set protocol text\n\n  @sale");
            Rig.Shows("@sa 1", "@set protocol text\r\n@sa 1");
            Rig.Shows("@saved", "@set protocol text\n@saved");
            Rig.Shows("|x", "@set protocol text\n@set protocol line\n@row 2 x\n");
        }

        [TestMethod]
        public static void TheEscapeCallsAHandoverOff()
        {
            Rig rig = new Rig().Send("@set protocol text\n\n").Wait(1200).Send("+++").Wait(1200);
            Assert.AreEqual("|x", rig.Send("@row 2 x\n").Rows);
        }

        [TestMethod]
        public static void AnotherModuleOfTheFamilyKeepsWhatFits()
        {
            Rig rig = new Rig().Send("@row 1 Hi, a row of twenty.\n@row 3 gone\n@brightness 50\n@set module CU16029-UW1J\n");
            Assert.AreEqual("Hi, a row of twe", rig.Rows);
            Assert.AreEqual(50, rig.Screen.Brightness);
            Rig.Shows("a|b", "a\n@set module CU16029-UW1J\nb");
        }

        [TestMethod]
        public static void BigTextBlanksWhatTheLastCovered()
        {
            Rig.Shows(Alone("@big 1 99\n"), "@big 1 100\n@big 1 99\n");
            Rig.Shows(Alone("@big 2 1:00\n"), "@big 2 12:59\n@big 2 1:00\n");
            Rig.Shows(string.Empty, "@big 1 7°C\n@big 1\n");
            Rig.Shows(Alone("@big 1 9\n@at 2 9 CPU\n"), "@big 1 100\n@at 2 9 CPU\n@big 1 9\n");
            Rig.Shows(Alone("@big 1 9\n@big 9 0\n"), "@big 1 100\n@big 9 0\n@big 1 9\n");
        }

        [TestMethod]
        public static void TheRescueLastsUntilThatSettingIsSet()
        {
            Rig rig = new("baud = 9600");
            rig.Firmware.State.RescueHost();
            Assert.AreEqual(115200, rig.Send("@set idle-dim 5\n").Wait(500).Baud);
            Assert.AreEqual(9600, rig.Firmware.State.Wanted[Setting.Baud]);
            Assert.AreEqual(9600, rig.Send("@set baud 9600\n").Wait(500).Baud);
        }

        private static string Alone(string commands) => new Rig().Send(commands).Rows;
    }
}
