using static VfdFirmware.Drivers.ByteCodeDriver;

namespace VfdFirmware.Drivers
{
    /// <summary>Checks the S26A's data lines, by the one thing that it can send: its cursor's position.</summary>
    internal sealed class S26ALineCheck : LineCheck
    {
        private readonly S26ADriver _driver;

        internal S26ALineCheck(S26ADriver driver)
        {
            _driver = driver;
        }

        // Flickerless mode is one code.
        internal override bool NeedsResetAfterGarbage => true;

        internal override bool AllLinesReadBack()
        {
            // Every read allocates, and this step has enough of them without polls.
            _driver.SetAnswers(false);
            _driver.SendPadding(SlowestUs);

            // A carry in the cursor's position shows swapped lines, which a plain read-back would undo.
            bool readsBack = true;
            for (int bit = 1; readsBack && bit < 0x80; bit <<= 1)
            {
                _driver.SendPosition(bit - 1);
                _driver.Send(TabCode, SlowestUs);
                readsBack = _driver.AskCursor() == bit;
            }

            return readsBack && !DropsD7();
        }

        internal override int ReadAllOnesOrZeros(bool ones)
        {
            _driver.SendPadding(SlowestUs);
            _driver.SendPosition(ones ? 0x3F : 0);
            int value = _driver.AskCursor();
            if (ones && value != DataLines.Undriven)
            {
                _driver.SendPosition(0x41);
                value |= _driver.AskCursor() | (DropsD7() ? 0 : 0x80);
            }
            else if (ones)
            {
                // A D7 that is stuck high garbles every command, and reads like no answer until the pull-up moves.
                int moved = ReadWithD0AndD7Swapped();
                value = moved switch
                {
                    DataLines.Undriven => DataLines.Undriven,
                    0x01 => 0xFF,
                    _ => 0x00,
                };
            }

            // On faulty lines, any of those could have been the reset command.
            _driver.WaitUs(_driver.ResetRecoveryUs);
            return value;
        }

        private int ReadWithD0AndD7Swapped()
        {
            DataLines lines = _driver.Bus.ReadableLines;
            lines.Drive();
            lines.Swap(0, 7);
            int value = _driver.Port.Read(false);
            lines.Drive();
            lines.Swap(0, 7);
            return value;
        }

        /// <summary>No position sets D7. But without it a glyph for 88 lands on Back Space, which then moves on instead of back.</summary>
        private bool DropsD7()
        {
            _driver.SendGlyph(0x80 | BackSpaceCode, 0);
            _driver.SendPosition(0x21);
            _driver.Send(BackSpaceCode, SlowestUs);
            return _driver.AskCursor() == 0x22;
        }
    }
}
