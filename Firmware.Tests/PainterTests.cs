using System;
using nanoFramework.TestFramework;
using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>What the painter puts on the bus.</summary>
    [TestClass]
    internal static class PainterTests
    {
        private static RecordingUSeriesBus s_bus;
        private static TestClock s_clock;
        private static Screen s_screen;
        private static Painter s_painter;

        [TestMethod]
        public static void OnlyChangedCellsAreSent()
        {
            Start();
            Assert.AreEqual("i80 48 65 6C 6C 6F", Paint(0, 0, "Hello"));
            Assert.AreEqual("i81 61", Paint(0, 0, "Hallo"));
            Assert.AreEqual(string.Empty, Paint(0, 0, "Hallo"));
        }

        [TestMethod]
        public static void EachRowGetsItsAddress()
        {
            Start();
            s_screen.Write(0, 19, "a");
            Assert.AreEqual("i93 61 iC0 62", Paint(1, 0, "b"));
            Start("CU20045SCPB-U1J");
            Assert.AreEqual("iE0 62", Paint(3, 0, "b"));
        }

        [TestMethod]
        public static void TheRomIsMappedFromUnicode()
        {
            Start();
            Assert.AreEqual("i80 8C 8E DF 5C B1 B1 41", Paint(0, 0, "\\~°¥ｱアА"));
        }

        [TestMethod]
        public static void ControlCharactersNeverReachTheModule()
        {
            Start();
            Assert.AreEqual("i80 3F 3F 3F", Paint(0, 0, "\u0001\u001B中"));
        }

        [TestMethod]
        public static void AMissingCharacterIsDrawnOnce()
        {
            Start();
            Assert.AreEqual("i40 02 04 1F 02 04 08 1F 00 i80 00 00", Paint(0, 0, "źź"));
            Assert.AreEqual("00", Paint(0, 2, "ź"));
        }

        [TestMethod]
        public static void WithoutASlotALookAlikeStandsIn()
        {
            Start();
            Assert.EndsWith("i80 00 01 02 03 04 05 06 07 7A 22", Paint(0, 0, "āăąēėęčćź“"));
        }

        [TestMethod]
        public static void UsersGlyphsComeFirst()
        {
            Start();
            s_screen.DefineGlyph(0, Hex.Bytes("1F 00 00 00 00 00 00"));
            Assert.Contains(" 63 ", Paint(0, 0, "āăąēėęčć\uE000"));
        }

        [TestMethod]
        public static void ASlotIsOffTheGlassBeforeItIsReused()
        {
            Start();
            Paint(0, 0, "ĀāĂăĄąĆć");
            Assert.AreEqual("i80 20 i40 02 04 1F 02 04 08 1F 00 i80 00", Paint(0, 0, "ź"));
        }

        [TestMethod]
        public static void AGlyphSentAgainUnchangedCostsNothing()
        {
            Start();
            s_screen.DefineGlyph(3, Hex.Bytes("01 02 03 04 05 06 07"));
            Paint(0, 0, "\uE003");
            s_screen.DefineGlyph(3, Hex.Bytes("01 02 03 04 05 06 07"));
            Assert.AreEqual(string.Empty, Paint(0, 0, "\uE003"));
            s_screen.DefineGlyph(3, Hex.Bytes("01 02 03 04 05 06 1F"));
            Assert.AreEqual("i40 01 02 03 04 05 06 1F 00", Paint(0, 0, "\uE003"));
        }

        [TestMethod]
        public static void AGlyphWithoutASlotBecomesTheNearestRomCharacter()
        {
            Start();
            s_screen.DefineGlyph(8, Hex.Bytes("1F 1F 1F 1F 1F 1F 1E"));
            s_screen.DefineGlyph(9, Hex.Bytes("00 00 00 00 00 00 0F"));
            Assert.EndsWith("07 FF 5F", Paint(0, 0, "\uE000\uE001\uE002\uE003\uE004\uE005\uE006\uE007\uE008\uE009"));
        }

        [TestMethod]
        public static void BrightnessGoesOutAsAPair()
        {
            Start();
            s_screen.Brightness = 50;
            Assert.AreEqual("i80 61 i38 02", Paint(0, 0, "a"));
            s_screen.Brightness = 0;
            Assert.AreEqual("i08 i38 03", Paint(0, 0, "a"));
        }

        [TestMethod]
        public static void TheUw5JHasABlockForAnUnderline()
        {
            Start();
            s_screen.Cursor = CursorStyle.Underline;
            s_screen.MoveCursor(1, 2);
            Assert.AreEqual("iC2 i0D", Paint(0, 0, string.Empty));
        }

        [TestMethod]
        public static void ARefreshSendsAllAgainAndNeverClears()
        {
            Start("CU16025ECPB-U1J");
            Paint(0, 0, "ab");
            s_clock.Us += 1_100_000;
            string blanks = " 20 20 20 20 20 20 20 20 20 20 20 20 20 20";
            Assert.AreEqual("n3 n3 n3 i38 00 i06 i0C i02 i80 61 62" + blanks + " iC0 20 20" + blanks, Paint(0, 0, "ab"));
        }

        [TestMethod]
        public static void AScreenRefusesPositionsThatItLacks()
        {
            Screen screen = new(Module.Named("cu209-tw202a"));
            Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => screen.Write(1, 0, "x"));
            Assert.ThrowsException(typeof(ArgumentException), () => screen.DefineGlyph(0, new byte[8]));
            screen.Write(0, 18, "abc");
            Assert.AreEqual("                  ab", screen.GetRow(0));
        }

        private static void Start(string name = "CU20045-UW5J")
        {
            Module module = Module.Named(name);
            s_bus = new RecordingUSeriesBus();
            s_clock = new TestClock();
            s_screen = new Screen(module);
            s_painter = new Painter(s_screen, new USeriesDriver(module, s_bus, s_clock) { Busy = BusyMode.Timed });
            s_clock.Us += 300_000;
            Paint(0, 0, string.Empty);
        }

        private static string Paint(int row, int column, string text)
        {
            s_screen.Write(row, column, text);
            s_painter.Flush();
            return s_bus.Take();
        }
    }
}
