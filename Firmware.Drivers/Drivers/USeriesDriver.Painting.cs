namespace VfdFirmware.Drivers
{
    // What the painter needs of the U series: start-up, cells, state and healing.
    public sealed partial class USeriesDriver
    {
        /// <summary>Valid on every map, and unlike both a module just reset and lines that nothing drives.</summary>
        private const int ProbeAddress = 0x05;

        private bool _needsKnownAddress;

        /// <summary>The refreshes so far of a module that has never answered.</summary>
        private int _silentRefreshes;

        internal override int RefreshUs => Module.Times.RefreshUs;

        // A cell takes only its pin calls: a whole screen, and its addresses. A slow controller's may also take a poll.
        internal override int SliceCells =>
            PollsAlways ? PolledSliceCells
            : _byteUs != 0 ? 2 * PolledSliceCells
            : _bus.IsSlow ? 16
            : WholeScreenCells;

        // UW5J 8.4 asks for 10 µs. The recovery is taken to be that of power-up.
        private protected override int ResetPulseUs => 100;

        private protected override int ResetRecoveryUs => PowerUpUs;

        internal override RomFont CreateRomFont() => new(Module.USeriesRom);

        internal override int GlyphCode(int slot) => slot;

        internal override void WriteCells(ushort[] codes, int from, int to)
        {
            int column = from % _columns;
            int address = _rowAddresses[from / _columns] + column;
            if (address != _address || ReadyAt != 0)
            {
                Send(false, SetDdRamAddress | address);
            }

            SendData(codes, from, to);

            // Where the counter goes after a row's last cell differs between models.
            _address = column + to - from < _columns ? address + to - from : Unknown;
        }

        internal override int LoadGlyph(int slot, long[] shapes, bool isRefresh)
        {
            SendGlyph(slot, shapes[slot]);
            return 1 << slot;
        }

        internal override void Show(bool lit, int brightness, CursorStyle cursor, int cursorCell, int blinkMs)
        {
            if (!lit && (_displayControl & DisplayOn) != 0)
            {
                SendDisplayControl(DisplayControl);
            }

            if (BrightnessCode(brightness) != _brightnessCode)
            {
                _brightnessCode = BrightnessCode(brightness);
                SendFunctionSet();
            }

            int control = lit ? DisplayControl | DisplayOn : DisplayControl;
            if (cursor != CursorStyle.Off)
            {
                control |= cursor != CursorStyle.Block && !Module.Has(Traits.NoUnderline) ? UnderlineOn : BlinkOn;
                MoveTo(_rowAddresses[cursorCell / _columns] + (cursorCell % _columns));
            }
            else if (_needsKnownAddress)
            {
                // A known address lets the next check notice a module that has been reset.
                MoveTo(ProbeAddress);
            }

            _needsKnownAddress = false;
            if (control != _displayControl)
            {
                SendDisplayControl(control);
            }
        }

        internal override void Resynchronize()
        {
            // The cursor is hidden, or it would be seen to run through the refresh.
            int control = _displayControl & ~(UnderlineOn | BlinkOn);
            if (control != _displayControl)
            {
                SendDisplayControl(control);
            }

            if (Answers)
            {
                CheckCounter();
            }

            SynchronizeNibbles();
            if (!Answers && (HasFallenSilent || SilentModuleResponds()))
            {
                Probe();
            }

            Send(false, EntryModeSet | Increment);
            SendDisplayControl(control);

            // Garbage can have shifted the display, which nothing but Home undoes invisibly.
            SendSlow(CursorHome, Module.Times.HomeUs);
            _address = Unknown;
            _needsKnownAddress = Answers;
        }

        internal override void Probe()
        {
            if (Busy == BusyMode.Timed || !_bus.CanRead)
            {
                return;
            }

            // Only an idle module is probed: on write-only wiring it takes the read for a write.
            _address = Unknown;
            MoveTo(ProbeAddress);
            _address = Unknown;
            if ((ReadWithoutPoll(false, 0xFF) & ~BusyFlag) == ProbeAddress)
            {
                SetAnswers(PollUntilReady());
            }
            else if (Answers)
            {
                NoteFault();
            }
        }

        private protected override bool StepReset()
        {
            // The module may still be carrying out a clear.
            WaitUs(ClearUs);
            return true;
        }

        private protected override void Configure()
        {
            _brightnessCode = BrightnessCode(100);
            SynchronizeNibbles();
            Probe();
            SendSlow(DisplayClear, ClearUs);
            Send(false, EntryModeSet | Increment);
            SendDisplayControl(DisplayControl | DisplayOn);
            _address = Unknown;
        }

        /// <summary>Brings the module to this bus's width and to a high nibble, from either width and either nibble.</summary>
        private void SynchronizeNibbles()
        {
            // At worst the first strobe ends a half-sent byte, and the next two make one Function Set.
            USeriesTimes times = Module.Times;
            WaitUntilReady();
            StrobeAndWait(FunctionSet8Bit, times.FirstSyncStrobeUs);
            StrobeAndWait(FunctionSet8Bit, times.LaterSyncStrobeUs);
            StrobeAndWait(FunctionSet8Bit, times.LaterSyncStrobeUs);
            if (_bus.IsFourBit)
            {
                // One strobe, since the module is 8 bits wide now. APN160 2.2 sends two here, which
                // would leave the nibbles out of step.
                StrobeAndWait(FunctionSet4Bit, times.LaterSyncStrobeUs);
            }

            // No poll may follow a Function Set, so this one goes out as if the module did not answer.
            bool pollsAlways = PollsAlways;
            PollsAlways = false;
            SendFunctionSet();
            PollsAlways = pollsAlways;
        }

        private void StrobeAndWait(int instruction, int us)
        {
            _bus.StrobeOnce(instruction);
            if (us != 0)
            {
                SpinUntil(Clock.Now() + 1 + us);
            }
        }

        /// <summary>
        /// A read holds the strobe for far longer than APN160 4.2 allows, and write-only wiring takes it for a write. So a module
        /// that has never answered is asked on one line only, at the first four refreshes and then at each power of two.
        /// </summary>
        private bool SilentModuleResponds()
        {
            int count = ++_silentRefreshes;
            if (Busy == BusyMode.Timed || !_bus.CanRead || (count > 4 && (count & (count - 1)) != 0))
            {
                return false;
            }

            Send(false, SetDdRamAddress | ProbeAddress);
            return ReadWithoutPoll(false, ProbeAddress & 1) != 0;
        }

        /// <summary>One status read shows a lost nibble, a wrong width, a reset or a hung module.</summary>
        private void CheckCounter()
        {
            if (_address == Unknown)
            {
                MoveTo(ProbeAddress);
            }

            int status = ReadWithoutPoll(false, 0xFF);
            if (status != _address && ((status & BusyFlag) == 0 || PollUntilReady()))
            {
                NoteFault();
            }
        }

        private void MoveTo(int address)
        {
            if (address != _address)
            {
                Send(false, SetDdRamAddress | address);
                _address = address;
            }
        }

        private void SendDisplayControl(int control)
        {
            Send(false, control);
            _displayControl = control;
        }
    }
}
