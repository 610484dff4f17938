using static VfdFirmware.Drivers.USeriesCodes;

namespace VfdFirmware.Drivers
{
    /// <summary>Checks the data lines of the U series. Nothing here polls: the busy flag is on a suspect line.</summary>
    internal sealed class USeriesLineCheck : LineCheck
    {
        /// <summary>Its two nibbles are equal, so it reaches DD RAM whatever the module's width and phase.</summary>
        private const int AnyDdRamAddress = SetDdRamAddress | 0x08;

        private readonly ushort[] _fill = new ushort[GlyphBytes];
        private readonly USeriesDriver _driver;

        internal USeriesLineCheck(USeriesDriver driver)
        {
            _driver = driver;
        }

        internal override bool AllLinesReadBack()
        {
            StartWithoutPolls();
            _driver.Send(false, EntryModeSet | Increment);

            // Two swapped lines undo themselves in whatever is written and read back. A carry in the
            // address counter does not, so each line in turn is made to take one.
            bool readsBack = true;
            for (int bit = 1; readsBack && bit < 0x40; bit <<= 1)
            {
                _driver.Send(false, SetCgRamAddress | (bit - 1));
                _driver.Send(false, Shift | ShiftRight);
                readsBack = (_driver.ReadWithoutPoll(false, 0xFF) & ~SetCgRamAddress) == bit;
            }

            _driver.Send(false, SetDdRamAddress | 0x40);
            _driver.Send(true, 0xA5);
            _driver.Send(true, 0x5A);
            readsBack = readsBack && _driver.ReadWithoutPoll(false, 0xFF) == 0x42;
            _driver.Send(false, SetDdRamAddress | 0x40);
            readsBack = readsBack && _driver.ReadWithoutPoll(true, 0xFF) == 0xA5 && _driver.ReadWithoutPoll(true, 0xFF) == 0x5A;

            // On faulty lines, any of those could have been a clear.
            _driver.WaitUs(USeriesDriver.ClearUs);
            return readsBack;
        }

        internal override int ReadAllOnesOrZeros(bool ones)
        {
            // A stuck line garbles addresses, so the whole of DD RAM is filled, twice over for a module
            // that has dropped to 4 bits. Then it does not matter where the read lands.
            StartWithoutPolls();
            PointAtDdRam();
            for (int i = 0; i < GlyphBytes; i++)
            {
                _fill[i] = (ushort)(ones ? 0xFF : 0x00);
            }

            for (int sent = 0; sent < 0x110; sent += GlyphBytes)
            {
                _driver.SendData(_fill, 0, GlyphBytes);
            }

            PointAtDdRam();
            int value = _driver.ReadWithoutPoll(true, 0xFF);
            _driver.WaitUs(USeriesDriver.ClearUs);
            return value;
        }

        /// <summary>Home does it without D7. The address goes three times, for a module that takes each strobe for a nibble.</summary>
        private void PointAtDdRam()
        {
            _driver.SendSlow(CursorHome, USeriesDriver.ClearUs);
            for (int i = 0; i < 3; i++)
            {
                _driver.Send(false, AnyDdRamAddress);
            }
        }

        private void StartWithoutPolls()
        {
            _driver.SetAnswers(false);
            _driver.SynchronizeNibbles();
        }
    }
}
