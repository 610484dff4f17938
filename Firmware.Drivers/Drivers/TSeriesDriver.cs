namespace VfdFirmware.Drivers
{
    /// <summary>The codes and escapes of the CU20045-KTW228A (section 6.1), CU209-TW202A (7.2) and CU40026-TW200A (7).</summary>
    public sealed class TSeriesDriver : ByteCodeDriver
    {
        private const int HomeCode = 0x0C;
        private const int ClearCode = 0x0E;
        private const int Dc2 = 0x12;
        private const int Dc3 = 0x13;
        private const int CursorUnderline = 0x14;
        private const int CursorBlock = 0x15;
        private const int CursorOff = 0x16;
        private const int CursorBlinkingUnderline = 0x17;
        private const int InternationalFont = 0x18;
        private const int Euro = 0x1A;
        private const int EscapeGlyph = 'C';
        private const int EscapePosition = 'H';
        private const int EscapeInitialize = 'I';
        private const int EscapeLuminance = 'L';
        private const int EscapeFlickerless = 'S';
        private const int EscapeBlink = 'T';
        private const int DefaultBlink = 0x14;

        /// <summary>A module that takes longer for a byte makes every board wait.</summary>
        private const int QuickByteUs = 50;

        // A glyph hides its code in both banks, so these are codes that cost no character: a second
        // yen sign, a blank, codes with no function, and a second "cursor off". 00 is the padding.
        private readonly byte[] _glyphCodes =
        {
            0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x7F, 0xA0, 0x10, 0x1C, 0x1D, 0x1E, 0x1F, 0x0B, 0x17,
        };

        private readonly TSeriesTraits _traits;
        private int _bank;
        private int _quarters;
        private int _cursorCode;
        private int _blink;

        /// <summary>Creates a driver. It sends nothing yet.</summary>
        /// <param name="module">A T-series model.</param>
        /// <param name="bus">The parallel or serial bus to it.</param>
        /// <param name="clock">The time base, or null for the system's.</param>
        public TSeriesDriver(Module module, ByteBus bus, Clock clock = null)
            : base(module, ModuleFamily.T, bus, clock, GlyphLayout.InOrder())
        {
            _traits = module.Quirks;
            if (_traits.HasUnderline)
            {
                // There 17 is a cursor. Home is spare, since every position is sent as an escape.
                _glyphCodes[_glyphCodes.Length - 1] = HomeCode;
            }
        }

        private protected override int CharacterUs => Scrolls ? _traits.ScrollUs : _traits.ByteUs;

        private protected override int ControlUs => CharacterUs;

        private protected override int LineFeedUs => _traits.LineFeedUs;

        /// <summary>Blanks the display. The cursor stays.</summary>
        public void Clear() => Command(ClearCode, _traits.ClearUs);

        /// <summary>Sets what happens after the last cell.</summary>
        /// <param name="mode">The TW202A scrolls to the left. The others scroll up, and cannot overwrite.</param>
        public void SetWriteMode(WriteMode mode)
        {
            Require.That(mode != WriteMode.Overwrite || _traits.ScrollsSideways, "only the CU209-TW202A has the overwrite mode");
            int code = mode switch
            {
                WriteMode.Wrap => WrapMode,
                WriteMode.Scroll when _traits.ScrollsSideways => Dc3,
                _ => Dc2,
            };
            Command(code, _traits.ByteUs);
            Scrolls = mode == WriteMode.Scroll;
        }

        /// <summary>Selects the font of the characters that follow.</summary>
        /// <param name="katakana">True for the Katakana font, false for the International one.</param>
        public void SelectFont(bool katakana)
        {
            EnsureStarted();
            SendBank(katakana ? 1 : 0);
            EndRun();
        }

        /// <summary>Writes a euro sign. On the TW202A and TW200A this selects the International font.</summary>
        public void WriteEuro()
        {
            EnsureStarted();
            SelectFontOf(_traits.EuroCode);
            Send(_traits.EuroCode, CharacterUs);
            EndRun();
        }

        /// <summary>Sets the nearest of 25, 50, 75 and 100 percent.</summary>
        /// <param name="percent">From 1 to 100. The module cannot be turned off.</param>
        public void SetBrightness(int percent)
        {
            Require.InRange(percent, 1, 100, nameof(percent));
            EnsureStarted();
            SendLuminance(NearestQuarter(percent));
            EndRun();
        }

        /// <summary>Sets the cursor's blink time to the nearest that the module has.</summary>
        /// <param name="milliseconds">The TW202A counts in 14.5 ms, the others in 30 ms, all up to 255.</param>
        public void SetBlinkTime(int milliseconds)
        {
            Require.InRange(milliseconds, 1, 10_000, nameof(milliseconds));
            EnsureStarted();
            SendBlink(BlinkUnits(milliseconds));
            EndRun();
        }

        /// <summary>
        /// Puts the display's refresh before writes, which makes them slower. Only
        /// <see cref="ModuleDriver.Initialize"/> undoes it.
        /// </summary>
        public void EnableFlickerless()
        {
            EnsureStarted();
            SendFlickerless();
            EndRun();
        }

        internal override RomFont CreateRomFont() => new(RomTables.TSeries, _traits.EuroCode);

        internal override int GlyphCode(int slot) => _glyphCodes[slot];

        internal override int LoadGlyph(int slot, long[] shapes, bool isRefresh)
        {
            SendGlyph(_glyphCodes[slot], Layout.Pack(shapes[slot]));
            EndRun();
            return 1 << slot;
        }

        internal override void Show(bool lit, int brightness, CursorStyle cursor, int cursorCell, int blinkMs)
        {
            if (NearestQuarter(brightness) != _quarters)
            {
                SendLuminance(NearestQuarter(brightness));
            }

            if (cursor != CursorStyle.Off)
            {
                MoveTo(cursorCell);
                if (BlinkUnits(blinkMs) != _blink)
                {
                    SendBlink(BlinkUnits(blinkMs));
                }
            }

            if (CursorCode(cursor) != _cursorCode)
            {
                SendCursorCode(CursorCode(cursor));
            }

            EndRun();
        }

        internal override void Resynchronize()
        {
            PadAndProbe(_traits.GlyphUs);
            SendModes();
        }

        private protected override int CursorCode(CursorStyle style) => style switch
        {
            CursorStyle.Off => CursorOff,
            CursorStyle.Underline when _traits.HasUnderline => CursorUnderline,
            CursorStyle.BlinkingUnderline when _traits.HasUnderline => CursorBlinkingUnderline,
            _ => CursorBlock,
        };

        private protected override int FlickerlessUs(int us) => (us * _traits.FlickerlessFactor) + _traits.FlickerlessExtraUs;

        private protected override void SendReset()
        {
            Send(Escape, _traits.ByteUs);
            Send(EscapeInitialize, _traits.InitializeUs);
            EndRun();
        }

        private protected override void Configure()
        {
            _bank = 0;
            _quarters = 4;
            _blink = DefaultBlink;
            if (_traits.ByteUs < QuickByteUs)
            {
                MeasureBus();
            }

            SendModes();
            Probe();
        }

        internal override void SendPosition(int cell)
        {
            // Two cells are reached by a tab. If a strobe were lost, their numbers would start an escape or define a glyph.
            bool byTab = cell == Escape || cell == EscapeGlyph;
            SendEscape(EscapePosition, byTab ? cell - 1 : cell);
            if (byTab)
            {
                Send(TabCode, _traits.ByteUs);
            }
        }

        internal override void SendGlyph(int code, long packed)
        {
            Send(Escape, _traits.ByteUs);
            Send(EscapeGlyph, _traits.ByteUs);
            Send(code, _traits.GlyphUs);
            SendDots(packed, _traits.GlyphUs);
        }

        private protected override void SelectFontOf(int code)
        {
            if ((code & (CellCode.Glyph | 0x80)) == 0x80 && CellCode.Selector(code) != _bank)
            {
                SendBank(CellCode.Selector(code));
            }
        }

        private int BlinkUnits(int milliseconds)
        {
            int units = ((milliseconds * 1000) + (_traits.BlinkUnitUs / 2)) / _traits.BlinkUnitUs;
            return units < 1 ? 1 : units > 255 ? 255 : units;
        }

        /// <summary>Sends every mode, with the cursor off. The font's default depends on a jumper.</summary>
        private void SendModes()
        {
            if (KeepsFlickerless)
            {
                SendFlickerless();
            }

            SendCursorCode(CursorOff);
            Send(WrapMode, _traits.ByteUs);
            SendBank(_bank);
            SendLuminance(_quarters);
            SendBlink(_blink);
            EndRun();
            Position = Unknown;
        }

        private void SendFlickerless()
        {
            Send(Escape, _traits.ByteUs);
            Flickerless = true;
            Send(EscapeFlickerless, _traits.ByteUs);
        }

        private void SendBank(int bank)
        {
            _bank = bank;
            Send(InternationalFont + bank, _traits.ByteUs);
            if (bank == 0 && !_traits.EuroIsCharacter)
            {
                // CT0 has just blanked the euro at AD, those on the glass too.
                Send(Euro, _traits.ByteUs);
            }
        }

        private void SendLuminance(int quarters)
        {
            // 3F, 7F, BF or FF: printable, should a lost strobe ever leave it on its own.
            _quarters = quarters;
            SendEscape(EscapeLuminance, (quarters * 0x40) - 1);
        }

        private void SendCursorCode(int code)
        {
            _cursorCode = code;
            Send(code, _traits.ByteUs);
        }

        private void SendBlink(int units)
        {
            _blink = units;
            SendEscape(EscapeBlink, units);
        }

        private void SendEscape(int letter, int argument)
        {
            Send(Escape, _traits.ByteUs);
            Send(letter, _traits.ByteUs);
            Send(argument, _traits.ByteUs);
        }
    }
}
