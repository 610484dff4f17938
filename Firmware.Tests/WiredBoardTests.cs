using System.Device.Gpio;
using nanoFramework.Runtime.Native;
using nanoFramework.TestFramework;
using VfdFirmware.Core;
using VfdFirmware.Drivers;

namespace VfdFirmware.Tests
{
    /// <summary>For an ESP32 with a U-series module on the default m68-4 pins, wired for read-back. They skip anywhere else.</summary>
    [TestClass]
    internal static class WiredBoardTests
    {
        /// <summary>Set by the simulator, which stands in for a board.</summary>
        internal static GpioController SimulatedGpio { get; set; }

        internal static Clock SimulatedClock { get; set; }

        [TestMethod]
        public static void TextIsReadBack()
        {
            using USeriesDriver driver = Connect();
            driver.SetCursor(1, 2);
            driver.Write(0x55, 0xAA, 0x41);
            Assert.AreEqual(0x45, driver.ReadAddress());
            driver.SetCursor(1, 2);
            Assert.AreEqual("55AA41", Read(driver, 3, 0xFF));
        }

        [TestMethod]
        public static void AGlyphIsReadBack()
        {
            using USeriesDriver driver = Connect();
            driver.DefineGlyph(2, Hex.Bytes("01 02 04 08 10 15 0A"));
            driver.SetGlyphAddress(16);
            Assert.AreEqual("0102040810150A", Read(driver, 7, 0x1F));
        }

        [TestMethod]
        public static void TheWiringTestFindsNothing()
        {
            using USeriesDriver driver = Connect();
            WiringTest test = new(driver);
            while (test.Step())
            {
            }

            Assert.AreEqual((int)WiringResult.Good, (int)test.Result);
        }

        private static string Read(USeriesDriver driver, int count, int mask)
        {
            byte[] bytes = new byte[count];
            driver.Read(bytes);
            string hex = string.Empty;
            foreach (byte value in bytes)
            {
                hex += Hex.Of(value & mask);
            }

            return hex;
        }

        private static USeriesDriver Connect()
        {
            if (SimulatedGpio == null && SystemInfo.Platform != "ESP32")
            {
                Assert.SkipTest("needs an ESP32 with a module wired for read-back");
            }

            Settings pins = new(SystemInfo.TargetName.IndexOf("S3") >= 0 ? Chip.Esp32S3() : Chip.Esp32());
            int[] data = { pins[Setting.PinD4], pins[Setting.PinD5], pins[Setting.PinD6], pins[Setting.PinD7] };
            USeriesBus bus =
                USeriesBus.M68(SimulatedGpio ?? new GpioController(), pins[Setting.PinRs], pins[Setting.PinRw], pins[Setting.PinE], data);
            USeriesDriver driver = new(pins.Module, bus, SimulatedClock);
            driver.Initialize();
            if (!driver.Answers)
            {
                driver.Dispose();
                Assert.SkipTest("no module answers on the default m68-4 pins");
            }

            return driver;
        }
    }
}
