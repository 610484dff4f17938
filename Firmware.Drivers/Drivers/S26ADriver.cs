namespace VfdFirmware.Drivers
{
    /// <summary>The codes and commands of the CU40026SCPB-S26A: its section 8.</summary>
    public sealed class S26ADriver : ByteCodeDriver
    {
        /// <summary>The bit of <see cref="ReadStatus"/> that says that data is waiting.</summary>
        public const int DataReady = 0x01;

        /// <summary>The bit of <see cref="ReadStatus"/> that says that the module is busy.</summary>
        public const int StatusBusy = 0x02;

        private const int ClearCode = 0x0C;
        private const int FlickerlessCode = 0x0E;
        private const int ScrollMode = 0x12;
        private const int CursorUnderline = 0x13;
        private const int CursorBlock = 0x14;
        private const int CursorOff = 0x15;
        private const int CursorBlinkingUnderline = 0x16;
        private const int AsciiFont = 0x1A;
        private const int ResetCommand = 0x50;
        private const int ReadCursorCommand = 0x51;

        /// <summary>The first of two codes that table 1 leaves empty.</summary>
        private const int FirstGlyphCode = 0xE0;

        // Section 13.
        private const int WrapCharacterUs = 250;
        private const int WrapControlUs = 300;
        private const int ModeUs = 200;
        private const int EscapeUs = 180;
        private const int EscapeByteUs = 150;
        private const int PositionUs = 100;
        private const int FlickerlessFactor = 15;

        // Section 8.3: after this long, the data can be read without asking the status.
        private const int ReadCursorUs = 1000;

        private bool _usesGlyphs;
        private int _font;
        private int _cursorCode;

        /// <summary>Creates a driver. It sends nothing yet.</summary>
        /// <param name="module">The S26A.</param>
        /// <param name="bus">The bus to it.</param>
        /// <param name="clock">The time base, or null for the system's.</param>
        public S26ADriver(Module module, ByteBus bus, Clock clock = null)
            : base(module, ModuleFamily.S26A, bus, clock, GlyphLayout.S26A())
        {
        }

        private protected override int CharacterUs => Scrolls ? SlowestUs : WrapCharacterUs;

        private protected override int ControlUs => Scrolls ? SlowestUs : WrapControlUs;

        private protected override int LineFeedUs => ControlUs;

        /// <summary>Blanks the display and goes home.</summary>
        public void Clear() => Command(ClearCode, SlowestUs);

        /// <summary>Sets what happens after the last cell.</summary>
        /// <param name="mode">Wrap or scroll.</param>
        public void SetWriteMode(WriteMode mode)
        {
            Require.That(mode != WriteMode.Overwrite, "only the CU209-TW202A has the overwrite mode");
            Command(mode == WriteMode.Scroll ? ScrollMode : WrapMode, ModeUs);
            Scrolls = mode == WriteMode.Scroll;
        }

        /// <summary>Selects a national font. It may change the characters already shown.</summary>
        /// <param name="font">The font.</param>
        public void SelectFont(NationalFont font)
        {
            Require.InRange((int)font, 0, NationalFonts.Count - 1, nameof(font));
            EnsureStarted();
            SendFont((int)font);
            EndRun();
        }

        /// <summary>
        /// Puts the display's refresh before writes, which makes them slower. Only
        /// <see cref="ModuleDriver.Initialize"/> undoes it.
        /// </summary>
        public void EnableFlickerless()
        {
            EnsureStarted();
            Flickerless = true;
            Command(FlickerlessCode, WrapControlUs);
        }

        /// <summary>Reads the status register, without waiting.</summary>
        /// <returns>The bits <see cref="DataReady"/> and <see cref="StatusBusy"/>.</returns>
        /// <exception cref="System.InvalidOperationException">
        /// The bus has no /RD line, or <see cref="ModuleDriver.Busy"/> is timed.
        /// </exception>
        public int ReadStatus()
        {
            RequireReadBack(false);
            return Port.Read(true) & (DataReady | StatusBusy);
        }

        /// <summary>Reads the cursor's position.</summary>
        /// <returns>The row times 40 plus the column, or -1 if the module does not answer.</returns>
        /// <exception cref="System.InvalidOperationException">
        /// The bus has no /RD line, or <see cref="ModuleDriver.Busy"/> is timed.
        /// </exception>
        public int ReadCursor()
        {
            RequireReadBack(false);
            int position = AskCursor();
            return position < Module.Columns * Module.Rows ? position : Unknown;
        }

        internal override RomFont CreateRomFont() => new(RomTables.S26A, national: new NationalFonts());

        internal override int GlyphCode(int slot) => FirstGlyphCode + slot;

        internal override int LoadGlyph(int slot, long[] shapes, bool isRefresh)
        {
            // Noise on an ESC can define a glyph at 1B, and then definitions come out as text. Only a reset undoes
            // that. So a picture without glyphs sends no ESC, and where it can, a refresh sees that the cursor stayed.
            _usesGlyphs |= !isRefresh || (shapes[0] | shapes[1]) != 0;
            if (_usesGlyphs)
            {
                bool checksCursor = isRefresh && Busy != BusyMode.Timed && Bus.ReadableLines != null;
                int before = checksCursor ? AskCursor() : DataLines.Undriven;

                // A sibling module gives every definition the next of its two buffers, even for a code that
                // it has. Defining both, in one order, is right under either rule.
                SendGlyph(FirstGlyphCode, Layout.Pack(shapes[0]));
                SendGlyph(FirstGlyphCode + 1, Layout.Pack(shapes[1]));
                EndRun();
                if (before != DataLines.Undriven && AskCursor() != before)
                {
                    NoteRepair();
                    Restart();
                }
            }

            return 0b11;
        }

        internal override void Show(bool lit, int brightness, CursorStyle cursor, int cursorCell, int blinkMs)
        {
            if (cursor != CursorStyle.Off)
            {
                MoveTo(cursorCell);
            }

            if (CursorCode(cursor) != _cursorCode)
            {
                SendCursorCode(CursorCode(cursor));
            }

            EndRun();
        }

        internal override void Resynchronize()
        {
            PadAndProbe(SlowestUs);
            SendModes();
        }

        internal override LineCheck CreateLineCheck() => new S26ALineCheck(this);

        internal int AskCursor()
        {
            Send(ReadCursorCommand, ReadCursorUs, true);
            WaitOutDeadline();
            return Port.Read(false);
        }

        private protected override int CursorCode(CursorStyle style) => style switch
        {
            CursorStyle.Off => CursorOff,
            CursorStyle.Block => CursorBlock,
            CursorStyle.Underline => CursorUnderline,
            _ => CursorBlinkingUnderline,
        };

        private protected override int FlickerlessUs(int us) => us * FlickerlessFactor;

        private protected override void SendReset()
        {
            Send(ResetCommand, 0, true);
            EndRun();

            // Section 13 says 16 ms, but 8.5 says this.
            WaitUs(ResetRecoveryUs);
        }

        private protected override void Configure()
        {
            _font = 0;
            _usesGlyphs = false;
            SendModes();
            Probe();
        }

        internal override void SendPosition(int cell) => Send(cell, PositionUs, true);

        internal override void SendGlyph(int code, long packed)
        {
            Send(Escape, EscapeUs);
            Send(code, EscapeByteUs);
            SendDots(packed, EscapeByteUs);
        }

        private protected override void SelectFontOf(int code)
        {
            if ((code & CellCode.National) != 0 && CellCode.Selector(code) != _font)
            {
                SendFont(CellCode.Selector(code));
            }
        }

        private void SendModes()
        {
            if (KeepsFlickerless)
            {
                Flickerless = true;
                Send(FlickerlessCode, WrapControlUs);
            }

            SendCursorCode(CursorOff);
            Send(WrapMode, ModeUs);
            SendFont(_font);
            EndRun();
            Position = Unknown;
        }

        private void SendCursorCode(int code)
        {
            _cursorCode = code;
            Send(code, ModeUs);
        }

        private void SendFont(int font)
        {
            // SUB, then FS, GS, RS and US: the step over ESC is why the first is apart.
            _font = font;
            Send(font == 0 ? AsciiFont : Escape + font, EscapeUs);
        }
    }
}
