using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Matrix Orbital's character displays and Adafruit's backpack: text, or FE, a command and its arguments.
    /// A command that it does not know has no arguments. Nothing here writes to flash.
    /// </summary>
    internal sealed class MatrixOrbitalProtocol : ByteProtocol
    {
        private const int Prefix = 0xFE;

        private const int BigDigit = 0x23;
        private const int ReadSerialNumber = 0x35;
        private const int ReadVersion = 0x36;
        private const int ReadType = 0x37;
        private const int BaudRate = 0x39;
        private const int VerticalBar = 0x3D;
        private const int SplashText = 0x40;
        private const int SendKeys = 0x41;
        private const int DisplayOn = 0x42;
        private const int WrapOn = 0x43;
        private const int WrapOff = 0x44;
        private const int DisplayOff = 0x46;
        private const int SetPosition = 0x47;
        private const int Home = 0x48;
        private const int UnderlineOn = 0x4A;
        private const int UnderlineOff = 0x4B;
        private const int CursorLeft = 0x4C;
        private const int CursorRight = 0x4D;
        private const int DefineGlyph = 0x4E;
        private const int Contrast = 0x50;
        private const int ScrollOn = 0x51;
        private const int ScrollOff = 0x52;
        private const int BlockOn = 0x53;
        private const int BlockOff = 0x54;
        private const int OutputOff = 0x56;
        private const int OutputOn = 0x57;
        private const int ClearScreen = 0x58;
        private const int VfdBrightness = 0x59;
        private const int KeyRepeatOff = 0x60;
        private const int MediumDigit = 0x6F;
        private const int HorizontalBar = 0x7C;
        private const int SavedContrast = 0x91;
        private const int SavedBrightness = 0x98;
        private const int Brightness = 0x99;
        private const int PwmOrLoadBank = 0xC0;
        private const int FanOrSaveBank = 0xC1;
        private const int OutputAtStart = 0xC3;
        private const int OneWire = 0xC8;
        private const int BacklightColour = 0xD0;
        private const int DisplaySize = 0xD1;

        private const int Outputs = 8;
        private const int Banks = 5;
        private const int GlyphRows = 8;

        private readonly MatrixOrbitalText _text;
        private readonly Utf8Reader _utf8;
        private readonly BigDigits _bigDigits;
        private readonly BigDigits _mediumDigits;
        private readonly ReplyQueue _replies;

        /// <summary>Adafruit's glyph banks, which last until the next restart.</summary>
        private readonly long[] _banks = new long[Banks * Hd44780Font.Glyphs];

        /// <summary>The answer to a fan query, for the longest period that it can report: a fan that stands still.</summary>
        private readonly byte[] _fanAnswer = { 0x23, 0x2A, 0x03, 0x52, 0x00, 0xFF, 0xFF };

        private readonly char[] _digit = new char[1];
        private bool _followsCommand;
        private bool _underline;
        private bool _block;

        /// <summary>Whether the host has sent the size, which only Adafruit's backpack takes. That has one cursor, not two.</summary>
        private bool _isAdafruits;

        // C0 and C1 mean one thing to Matrix Orbital and another to Adafruit. These tell the hosts apart:
        // whether a command that only Matrix Orbital has was sent, and whether a glyph bank was saved.
        private bool _hostIsKnown;
        private bool _hasBanks;

        /// <summary>The longest command is a splash text for the whole screen.</summary>
        internal MatrixOrbitalProtocol(ProtocolContext context)
            : base(context, 2 + Screen.Blanks.Length, Prefix)
        {
            _utf8 = Utf8Reader.For(context.Charset);
            _text = new MatrixOrbitalText(context, _utf8);
            _bigDigits = context.Display.BigDigits;
            _mediumDigits = new BigDigits(Screen, Screen.Height > 1 ? 2 : 1, context.Display.Driver.Module.GlyphSlots);
            _replies = context.Replies;
            AddCommandsAfter(Prefix, 1, OutputOff, OutputOn, DisplayOn, Brightness, SavedBrightness, VfdBrightness);
            AddCommandsAfter(Prefix, 1, Contrast, SavedContrast, BaudRate, PwmOrLoadBank, FanOrSaveBank, OneWire);
            AddCommandsAfter(Prefix, 2, SetPosition, VerticalBar, BigDigit, OutputAtStart, DisplaySize);
            AddCommandsAfter(Prefix, 3, BacklightColour, MediumDigit);
            AddCommandsAfter(Prefix, 4, HorizontalBar);
            AddCommandsAfter(Prefix, 1 + GlyphRows, DefineGlyph);

            // What is only swallowed: keypads, I2C, fans, LEDs, buzzers, locks, start-up glyphs and the reset.
            AddCommandsAfter(Prefix, 1, 0x33, 0x55, 0x7E, 0x89, 0x93, 0x9C, 0x9D, 0xA0, 0xC4, 0xC5);
            AddCommandsAfter(Prefix, 2, 0x34, 0x3A, 0x5A, 0xA4);
            AddCommandsAfter(Prefix, 3, 0x82, 0xCA, 0xCB);
            AddCommandsAfter(Prefix, 4, 0xB6, 0xBB, 0xFD);
            AddCommandsAfter(Prefix, 1 + GlyphRows, 0xC2);
            AddCommandsAfter(Prefix, 50, 0xD5);
        }

        internal override void Start() => Screen.Reset();

        internal override void Silence()
        {
            _followsCommand |= Count != 0;
            base.Silence();
            _utf8?.Reset();
        }

        protected override int TakeText(byte[] bytes, int from, int to)
        {
            Effort += 20;
            from = _text.Take(bytes, from, to, _followsCommand);
            _followsCommand = false;
            return from;
        }

        protected override void UpdateScreen() => Screen.PlaceCursor(_text.CursorCell);

        protected override int Execute(int count)
        {
            int command = Command[1];
            int first = Command[2];
            int second = Command[3];
            _followsCommand = true;
            Effort += 50;
            switch (command)
            {
                case SetPosition:
                    _text.MoveTo(second, first);
                    break;
                case DisplaySize:
                    _isAdafruits = true;
                    if (first > 0 && first <= Screen.Width && second > 0 && second <= Screen.Height)
                    {
                        _text.Resize(first, second);
                    }

                    break;
                case MediumDigit when Command[4] <= 9:
                    DrawDigit(_mediumDigits, Screen.Height > 1 ? Screen.NearestIndex(first, Screen.Height - 1) : 0, second, Command[4]);
                    break;
                case BigDigit when second <= 9:
                    DrawDigit(_bigDigits, 0, first, second);
                    break;
                case DefineGlyph:
                    Screen.SetGlyph(first % Hd44780Font.Glyphs, Hd44780Font.ShapeOf(Command, 3));
                    break;
                case DisplayOn or DisplayOff:
                    // lcd4linux puts its brightness in the argument, so it must not start a timer.
                    Screen.On = command == DisplayOn;
                    break;
                case Brightness or SavedBrightness:
                    Screen.Brightness = ((first * 100) + 254) / 255;
                    break;
                case VfdBrightness:
                    Screen.Brightness = (first + 1) * 25;
                    break;
                case UnderlineOn or UnderlineOff:
                    SetCursor(command == UnderlineOn, _block && !_isAdafruits);
                    break;
                case BlockOn or BlockOff:
                    SetCursor(_underline && !_isAdafruits, command == BlockOn);
                    break;
                case WrapOn or WrapOff:
                    _text.Wraps = command == WrapOn;
                    break;
                case ScrollOn or ScrollOff:
                    _text.Scrolls = command == ScrollOn;
                    break;
                case ClearScreen:
                    _text.Clear();
                    break;
                case Home:
                    _text.MoveTo(1, 1);
                    break;
                case CursorLeft or CursorRight:
                    _text.MoveBy(command == CursorLeft ? -1 : 1);
                    break;
                case VerticalBar:
                    Bars.DrawVertical(Screen, Screen.NearestIndex(first, Screen.Width), second);
                    break;
                case HorizontalBar:
                    DrawHorizontalBar(Screen.NearestIndex(second, Screen.Height), Screen.NearestIndex(first, Screen.Width));
                    break;
                case ReadSerialNumber or ReadVersion or ReadType:
                    _hostIsKnown = true;
                    Identify(command);
                    break;
                case SendKeys or KeyRepeatOff:
                    _hostIsKnown = true;
                    break;
                case OutputOff or OutputOn when first is < 1 or > Outputs:
                    // Older models have one output, and no argument.
                    return DoneBeforeLastByte;
                case SplashText when count == 2:
                    return count + _text.Size;
                case PwmOrLoadBank:
                    return SetPwmOrLoadBank(count, first);
                case FanOrSaveBank:
                    return ReportFanOrSaveBank(count, first, second);
                case OneWire when count == 3 && first == 1:
                    // A transaction has flags, a count of bits to send, one to receive, and those to send.
                    return 6;
                case OneWire when count == 6 && Command[4] != 0:
                    return count + ((Command[4] + 7) / 8);
            }

            return Done;
        }

        private void SetCursor(bool underline, bool block)
        {
            _underline = underline;
            _block = block;
            Screen.Cursor = Hd44780Font.CursorOf(underline, block);
        }

        private void DrawDigit(BigDigits digits, int row, int hostsColumn, int digit)
        {
            _digit[0] = (char)('0' + digit);
            digits.Draw(row, Screen.NearestIndex(hostsColumn, Screen.Width), _digit, 0, 1);
        }

        /// <summary>The rest of the way to the edge is blanked, so that a bar can shrink.</summary>
        private void DrawHorizontalBar(int row, int column)
        {
            bool leftwards = Command[4] != 0;
            Bars.DrawHorizontal(Screen, row, column, leftwards ? column + 1 : Screen.Width - column, Command[5], leftwards);
        }

        /// <summary>No answer lies in 41 to 59, which LCDd would take for a key.</summary>
        private void Identify(int query)
        {
            if (!_replies.Begin(2))
            {
                return;
            }

            int size = (Screen.Width * 100) + Screen.Height;
            if (query == ReadType)
            {
                // lcd4linux accepts 7E as a type that it does not know.
                _replies.AddByte(size switch { 2004 => 0x0C, 2002 => 0x0B, 4002 => 0x0D, 1602 => 0x32, _ => 0x7E });
            }
            else if (query == ReadVersion)
            {
                _replies.AddByte(0x10);
            }
            else
            {
                _replies.AddByte(0x00);
                _replies.AddByte(0x01);
            }
        }

        /// <summary>Matrix Orbital: an output, from 1, and its PWM. Adafruit: a bank to load, from 0.</summary>
        private int SetPwmOrLoadBank(int count, int first)
        {
            if (count == 4)
            {
                return _hostIsKnown || Command[3] != Prefix ? Done : DoneBeforeLastByte;
            }

            if (_hostIsKnown || (!_hasBanks && first != 0))
            {
                return 4;
            }

            for (int glyph = 0; first < Banks && glyph < Hd44780Font.Glyphs; glyph++)
            {
                Screen.SetGlyph(glyph, _banks[(first * Hd44780Font.Glyphs) + glyph]);
            }

            return Done;
        }

        /// <summary>Matrix Orbital: a fan to ask about. Adafruit: a bank, a glyph and its rows.</summary>
        private int ReportFanOrSaveBank(int count, int first, int second)
        {
            if (count == 3 && !_hostIsKnown && first < Banks)
            {
                return 4;
            }

            if (count == 4 && second < Hd44780Font.Glyphs)
            {
                return 4 + GlyphRows;
            }

            if (count > 4)
            {
                _hasBanks = true;
                _banks[(first * Hd44780Font.Glyphs) + second] = Hd44780Font.ShapeOf(Command, 4);
                return Done;
            }

            _fanAnswer[4] = (byte)first;
            _replies.Send(_fanAnswer, _fanAnswer.Length);
            return count == 3 ? Done : DoneBeforeLastByte;
        }
    }
}
