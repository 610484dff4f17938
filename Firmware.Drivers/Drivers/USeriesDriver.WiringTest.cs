namespace VfdFirmware.Drivers
{
    // What the wiring test needs of the U series. Nothing here polls: the busy flag is on a suspect line.
    public sealed partial class USeriesDriver
    {
        /// <summary>Its two nibbles are equal, so it reaches DD RAM whatever the module's width and phase.</summary>
        private const int AnyDdRamAddress = SetDdRamAddress | 0x08;

        internal override bool Echoes()
        {
            StartBlind();
            Send(false, EntryModeSet | Increment);

            // Two swapped lines undo themselves in whatever is written and read back. A carry in the
            // address counter does not, so each line in turn is made to take one.
            bool echoes = true;
            for (int bit = 1; echoes && bit < 0x40; bit <<= 1)
            {
                Send(false, SetCgRamAddress | (bit - 1));
                Send(false, Shift | ShiftRight);
                echoes = (ReadWithoutPoll(false, 0xFF) & ~SetCgRamAddress) == bit;
            }

            Send(false, SetDdRamAddress | 0x40);
            Send(true, 0xA5);
            Send(true, 0x5A);
            echoes = echoes && ReadWithoutPoll(false, 0xFF) == 0x42;
            Send(false, SetDdRamAddress | 0x40);
            echoes = echoes && ReadWithoutPoll(true, 0xFF) == 0xA5 && ReadWithoutPoll(true, 0xFF) == 0x5A;

            // On faulty lines, any of those could have been a clear.
            WaitUs(ClearUs);
            return echoes;
        }

        internal override int ReadExtreme(bool ones)
        {
            // A stuck line garbles addresses, so the whole of DD RAM is filled, twice over for a module
            // that has dropped to 4 bits. Then it does not matter where the read lands.
            StartBlind();
            PointAtDdRam();
            for (int i = 0; i < GlyphBytes; i++)
            {
                _words[i] = (ushort)(ones ? 0xFF : 0x00);
            }

            for (int sent = 0; sent < 0x110; sent += GlyphBytes)
            {
                SendData(_words, 0, GlyphBytes);
            }

            PointAtDdRam();
            int value = ReadWithoutPoll(true, 0xFF);
            WaitUs(ClearUs);
            return value;
        }

        /// <summary>Home does it without D7. The address goes three times, for a module that takes each strobe for a nibble.</summary>
        private void PointAtDdRam()
        {
            SendSlow(CursorHome, ClearUs);
            for (int i = 0; i < 3; i++)
            {
                Send(false, AnyDdRamAddress);
            }
        }

        private void StartBlind()
        {
            SetAnswers(false);
            SynchronizeNibbles();
        }
    }
}
