using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary><c>@test</c>: a pattern, the wiring test, and its result in words.</summary>
    internal sealed class SelfTest
    {
        private WiringTest _test;

        /// <summary>While it runs, the test has the module and the painter must wait.</summary>
        internal bool Running { get; private set; }

        /// <summary>The reply to the last test.</summary>
        internal byte[] Result { get; private set; }

        internal void Start(Display display)
        {
            DrawPattern(display);
            if (!Running)
            {
                Restart(display);
            }
        }

        /// <summary>Tests this display's module, in place of the one that the test began with.</summary>
        internal void Restart(Display display)
        {
            _test = new WiringTest(display.Driver);
            Running = true;
        }

        internal void Step()
        {
            if (!_test.Step())
            {
                Result = Utf8.Bytes(Describe(_test) + "\r\n");
                Running = false;
                _test = null;
            }
        }

        /// <summary>Each row has its number at both ends and the alphabet between, so a wrong row order or a wrong bit shows.</summary>
        private static void DrawPattern(Display display)
        {
            Screen screen = display.Screen;
            display.Frames.End();
            display.Text.Clear();
            screen.On = true;
            screen.Brightness = 100;
            for (int row = 0; row < screen.Height; row++)
            {
                for (int column = 0; column < screen.Width; column++)
                {
                    int fromEdge = column < screen.Width / 2 ? column : screen.Width - 1 - column;
                    char letter = (char)((row % 2 == 0 ? 'A' : 'a') + ((column + 24) % 26));
                    screen.Put(row, column, fromEdge == 0 ? (char)('1' + row) : fromEdge == 1 ? '█' : letter);
                }
            }
        }

        private static string Describe(WiringTest test)
        {
            const string Unchecked = "@ok pattern shown, but could not check the wiring: ";
            string line = "D" + Utf8.Digits(test.Line);
            return test.Result switch
            {
                WiringResult.Good => "@ok wiring checked",
                WiringResult.NotReadable => Unchecked + "this module, bus or busy setting has no read-back",
                WiringResult.NeverAnswered => Unchecked + "the module does not answer (write-only wiring, or no module)",
                WiringResult.StoppedAnswering => "@err the module does not answer: check its power and its control lines",
                WiringResult.StuckLow => "@err " + line + " is stuck low",
                WiringResult.StuckHigh => "@err " + line + " is stuck high",
                WiringResult.Swapped => "@err " + line + " and D" + Utf8.Digits(test.OtherLine) + " are swapped",
                WiringResult.NoBackpack => "@err no backpack answers: check its power, SDA, SCL and i2c-address",
                WiringResult.SdaLow => "@err SDA is stuck low: check the backpack's power and the pull-ups",
                WiringResult.NothingBehindBackpack => "@err the backpack answers, but no display: check its solder joints, or set i2c-map",
                _ => "@err the module answers wrongly: check every data and control line",
            };
        }
    }
}
