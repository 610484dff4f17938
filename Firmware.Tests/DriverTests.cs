using System;
using nanoFramework.TestFramework;
using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>The exact bytes of each driver's commands.</summary>
    [TestClass]
    internal static class DriverTests
    {
        [TestMethod]
        public static void FourBitStartUpSynchronisesTheNibbles()
        {
            RecordingUSeriesBus bus = new() { FourBit = true };
            USeries(bus, BusyMode.Timed).Initialize();
            Assert.AreEqual("open n3 n3 n3 n2 i28 00 i01 i06 i0C", bus.Take());
        }

        [TestMethod]
        public static void NothingIsSentDuringPowerUp()
        {
            RecordingUSeriesBus bus = new();
            TestClock clock = new();
            USeriesDriver driver = new(Module.Named("CU20045-UW5J"), bus, clock);
            clock.Us += 260_000;
            Assert.IsFalse(driver.IsReady());
            Assert.AreEqual(string.Empty, bus.Take());
        }

        [TestMethod]
        public static void TheUSeriesHasItsWholeInstructionSet()
        {
            RecordingUSeriesBus bus = new();
            USeriesDriver driver = Started(bus, BusyMode.Timed);
            driver.Clear();
            driver.Home();
            driver.SetEntryMode(false, true);
            driver.SetDisplay(true, blink: true);
            driver.ShiftCursor(true);
            driver.ShiftDisplay(false);
            driver.SetBrightness(25);
            driver.SetCursor(3, 1);
            driver.Write(0x41);
            driver.DefineGlyph(1, Hex.Bytes("01 02 03 04 05 06 FF"));
            Assert.AreEqual("i01 i02 i05 i0D i14 i18 i38 03 iD5 41 i48 01 02 03 04 05 06 1F 00 i80", bus.Take());
        }

        [TestMethod]
        public static void AutoPollsOnlyWhenTheModuleCouldBeBusy()
        {
            RecordingUSeriesBus bus = new() { Readable = true };
            USeriesDriver driver = Started(bus, BusyMode.Auto);
            driver.Clear();
            driver.Write(0x41, 0x42);
            Assert.AreEqual("i01 ? 41 42", bus.Take());
        }

        [TestMethod]
        public static void EveryPollsAlwaysButNotBeforeTheBrightness()
        {
            RecordingUSeriesBus bus = new() { Readable = true };
            USeriesDriver driver = Started(bus, BusyMode.Every);
            driver.Write(0x41, 0x42);
            driver.SetBrightness(75);
            Assert.AreEqual("? 41 ? 42 ? i38 01", bus.Take());
        }

        [TestMethod]
        public static void NoPollSplitsTheSynchronisation()
        {
            RecordingUSeriesBus bus = new() { Readable = true };
            Started(bus, BusyMode.Every).Resynchronize();
            Assert.EndsWith("n3 n3 n3 i38 00 ? i06 ? i0C ? i02", bus.Take());
        }

        [TestMethod]
        public static void AModuleThatNeverAnswersIsNotPolled()
        {
            RecordingUSeriesBus bus = new();
            USeriesDriver driver = Started(bus, BusyMode.Every);
            driver.Clear();
            driver.Write(0x41);
            Assert.AreEqual("i01 41", bus.Take());
            Assert.AreEqual(0, driver.Timeouts);
            Assert.ThrowsException(typeof(InvalidOperationException), () => driver.ReadAddress());
        }

        [TestMethod]
        public static void APollTimesOutAndTheModuleIsPickedUpAgain()
        {
            RecordingUSeriesBus bus = new() { Readable = true };
            USeriesDriver driver = Started(bus, BusyMode.Every);
            bus.BusyStuck = true;
            driver.Write(0x41, 0x42);
            Assert.EndsWith("? 41 42", bus.Take());
            Assert.AreEqual(1, driver.Timeouts);
            bus.BusyStuck = false;
            driver.Resynchronize();
            Assert.IsTrue(driver.Answers);
            Assert.AreEqual(1, driver.Repairs);
        }

        [TestMethod]
        public static void TheTSeriesEndsAnyEscapeBeforeItsReset()
        {
            RecordingByteBus bus = new(ModuleFamily.T);
            new TSeriesDriver(Module.Named("CU209-TW202A"), bus, FastClock()).Initialize();
            Assert.AreEqual("open 00 00 00 00 00 00 00 1B 49 16 11 18 1A 1B 4C FF 1B 54 14", bus.Take());
        }

        [TestMethod]
        public static void TheTSeriesHasItsWholeCommandSet()
        {
            RecordingByteBus bus = new(ModuleFamily.T);
            TSeriesDriver driver = new(Module.Named("CU20045-KTW228A"), bus, FastClock());
            driver.Initialize();
            bus.Take();
            driver.Clear();
            driver.SetWriteMode(WriteMode.Scroll);
            driver.SelectFont(true);
            driver.WriteEuro();
            driver.SetCursor(1, 7);
            driver.SetCursorStyle(CursorStyle.Underline);
            driver.SetBrightness(50);
            driver.SetBlinkTime(300);
            driver.DefineGlyph(0xA0, Hex.Bytes("04 04 04 04 00 00 04"));
            driver.EnableFlickerless();
            Assert.AreEqual("0E 12 19 1A 1B 48 1A 09 15 1B 4C 7F 1B 54 0A 1B 43 A0 84 10 02 00 01 1B 53", bus.Take());
            Assert.ThrowsException(typeof(ArgumentException), () => driver.Write(0x41, 0x1B));
            Assert.AreEqual(string.Empty, bus.Take());
        }

        [TestMethod]
        public static void TheS26AHasItsWholeCommandSet()
        {
            RecordingByteBus bus = new(ModuleFamily.S26A);
            S26ADriver driver = new(Module.Named("CU40026SCPB-S26A"), bus, FastClock());
            driver.Initialize();
            Assert.AreEqual("open 00 00 00 00 00 00 00 c50 15 11 1A", bus.Take());
            driver.Clear();
            driver.SetCursor(1, 39);
            driver.SetCursorStyle(CursorStyle.BlinkingUnderline);
            driver.SelectFont(NationalFont.German);
            driver.DefineGlyph(0xA0, Hex.Bytes("04 04 04 04 00 00 04"));
            driver.DefineGlyph(0xA1, Hex.Bytes("1F 1F 1F 1F 1F 1F 1F"));
            driver.EnableFlickerless();
            Assert.AreEqual("0C c4F 16 1F 1B A0 01 04 00 09 40 1B A1 FF FF EB FF 5D 0E", bus.Take());
        }

        [TestMethod]
        public static void BusyIsNotPolledBeforeItCanHaveRisen()
        {
            TestClock clock = FastClock();
            LateBusyBus bus = new(clock);
            S26ADriver driver = new(Module.Named("CU40026SCPB-S26A"), bus, clock);
            driver.Initialize();

            // Once BUSY has been seen high, the driver trusts it.
            clock.StepUs = 10;
            driver.Write(0x41, 0x42);
            clock.StepUs = 1;
            driver.Write(0x43, 0x44);
            Assert.IsTrue(bus.GapUs >= LateBusyBus.BusyUs + 2);
            Assert.IsTrue(bus.GapUs < 250);
        }

        private static TestClock FastClock() => new() { StepUs = 5000 };

        private static USeriesDriver USeries(RecordingUSeriesBus bus, BusyMode busy) =>
            new(Module.Named("CU20045-UW5J"), bus, new TestClock()) { Busy = busy };

        private static USeriesDriver Started(RecordingUSeriesBus bus, BusyMode busy)
        {
            USeriesDriver driver = USeries(bus, busy);
            driver.Initialize();
            bus.Take();
            return driver;
        }
    }
}
