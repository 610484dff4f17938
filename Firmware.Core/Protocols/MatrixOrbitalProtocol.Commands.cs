using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    // The commands after FE.
    internal sealed partial class MatrixOrbitalProtocol
    {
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

        /// <summary>Adafruit's glyph banks, which last until the next restart.</summary>
        private readonly long[] _banks = new long[Banks * Hd44780Font.Glyphs];

        /// <summary>The answer to a fan query, for the longest period that it can report: a fan that stands still.</summary>
        private readonly byte[] _fanAnswer = { 0x23, 0x2A, 0x03, 0x52, 0x00, 0xFF, 0xFF };

        private readonly char[] _digit = new char[1];
        private bool _underline;
        private bool _block;

        // C0 and C1 mean one thing to Matrix Orbital and another to Adafruit. These tell the hosts apart:
        // whether a command that only Matrix Orbital has was sent, and whether a glyph bank was saved.
        private bool _hostIsKnown;
        private bool _hasBanks;

        /// <summary>The command has the bytes that it wanted: asks for more, or carries it out.</summary>
        /// <returns>False if the last byte turns out to belong to what follows.</returns>
        private bool Step(int last)
        {
            int command = _command[0];
            if (_count == 1 && (_wanted = 1 + ArgumentCount(command)) > 1)
            {
                return true;
            }

            _wanted = 0;
            switch (command)
            {
                case OutputOff:
                case OutputOn:
                    // Older models have one output, and no argument.
                    return last >= 1 && last <= Outputs;
                case PwmOrLoadBank:
                    return StepPwmOrLoadBank(last);
                case FanOrSaveBank:
                    return StepFanOrSaveBank(last);
                case OneWire:
                    // A transaction has flags, a count of bits to send, one to receive, and those to send.
                    _wanted = _count == 2 && last == 1 ? 5 : _count == 5 && _command[3] != 0 ? 5 + ((_command[3] + 7) / 8) : 0;
                    return true;
                default:
                    Execute(command, _command[1]);
                    return true;
            }
        }

        private int ArgumentCount(int command) => command switch
        {
            OutputOff or OutputOn or DisplayOn or Brightness or SavedBrightness or VfdBrightness
                or Contrast or SavedContrast or BaudRate or PwmOrLoadBank or FanOrSaveBank or OneWire => 1,
            SetPosition or VerticalBar or BigDigit or OutputAtStart or DisplaySize => 2,
            BacklightColour or MediumDigit => 3,
            HorizontalBar => 4,
            DefineGlyph => 1 + GlyphRows,
            SplashText => _width * _height,

            // What is only swallowed: keypads, I2C, fans, LEDs, buzzers, locks, start-up glyphs and the reset.
            0x33 or 0x55 or 0x7E or 0x89 or 0x93 or 0x9C or 0x9D or 0xA0 or 0xC4 or 0xC5 => 1,
            0x34 or 0x3A or 0x5A or 0xA4 => 2,
            0x82 or 0xCA or 0xCB => 3,
            0xB6 or 0xBB or 0xFD => 4,
            0xC2 => 1 + GlyphRows,
            0xD5 => 50,
            _ => 0,
        };

        private void Execute(int command, int first)
        {
            switch (command)
            {
                case SetPosition:
                    _column = Screen.NearestIndex(first, _width);
                    _row = Screen.NearestIndex(_command[2], _height);
                    break;
                case DisplaySize when first > 0 && first <= _screen.Width && _command[2] > 0 && _command[2] <= _screen.Height:
                    _width = first;
                    _height = _command[2];
                    _row = _row < _height ? _row : 0;
                    _column = _column < _width ? _column : 0;
                    break;
                case MediumDigit when _command[3] <= 9:
                    _digit[0] = (char)('0' + _command[3]);
                    _mediumDigits.Draw(_screen.Height > 1 ? Screen.NearestIndex(first, _screen.Height - 1) : 0, Screen.NearestIndex(_command[2], _screen.Width), _digit, 0, 1);
                    break;
                case DefineGlyph:
                    _screen.SetGlyph(first % Hd44780Font.Glyphs, Hd44780Font.ShapeOf(_command, 2));
                    break;
                case DisplayOn:
                case DisplayOff:
                    // lcd4linux puts its brightness in the argument, so it must not start a timer.
                    _screen.On = command == DisplayOn;
                    break;
                case Brightness:
                case SavedBrightness:
                    _screen.Brightness = ((first * 100) + 254) / 255;
                    break;
                case VfdBrightness:
                    _screen.Brightness = (first + 1) * 25;
                    break;
                case UnderlineOn:
                case UnderlineOff:
                    SetCursor(command == UnderlineOn, _block);
                    break;
                case BlockOn:
                case BlockOff:
                    SetCursor(_underline, command == BlockOn);
                    break;
                case WrapOn:
                case WrapOff:
                    _wraps = command == WrapOn;
                    break;
                case ScrollOn:
                case ScrollOff:
                    _scrolls = command == ScrollOn;
                    break;
                case ClearScreen:
                    Clear();
                    break;
                case Home:
                    _row = _column = 0;
                    break;
                case CursorLeft:
                case CursorRight:
                    MoveBy(command == CursorLeft ? -1 : 1);
                    break;
                case VerticalBar:
                    Bars.DrawVertical(_screen, Screen.NearestIndex(first, _screen.Width), _command[2]);
                    break;
                case HorizontalBar:
                    DrawHorizontalBar(Screen.NearestIndex(_command[2], _screen.Height), Screen.NearestIndex(first, _screen.Width), _command[3] != 0, _command[4]);
                    break;
                case BigDigit when _command[2] <= 9:
                    _digit[0] = (char)('0' + _command[2]);
                    _bigDigits.Draw(0, Screen.NearestIndex(first, _screen.Width), _digit, 0, 1);
                    break;
                case ReadSerialNumber:
                case ReadVersion:
                case ReadType:
                    _hostIsKnown = true;
                    Identify(command);
                    break;
                case SendKeys:
                case KeyRepeatOff:
                    _hostIsKnown = true;
                    break;
            }
        }

        private void SetCursor(bool underline, bool block)
        {
            _underline = underline;
            _block = block;
            _screen.Cursor = block ? CursorStyle.Block : underline ? CursorStyle.Underline : CursorStyle.Off;
        }

        /// <summary>The rest of the way to the edge is blanked, so that a bar can shrink.</summary>
        private void DrawHorizontalBar(int row, int column, bool leftwards, int dots) =>
            Bars.DrawHorizontal(_screen, row, column, leftwards ? column + 1 : _screen.Width - column, dots, leftwards);

        /// <summary>No answer lies in 41 to 59, which LCDd would take for a key.</summary>
        private void Identify(int query)
        {
            if (!_replies.Begin(2))
            {
                return;
            }

            int size = (_screen.Width * 100) + _screen.Height;
            if (query == ReadType)
            {
                // lcd4linux accepts 7E as a type that it does not know.
                _replies.AddByte(size == 2004 ? 0x0C : size == 2002 ? 0x0B : size == 4002 ? 0x0D : size == 1602 ? 0x32 : 0x7E);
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
        private bool StepPwmOrLoadBank(int last)
        {
            if (_count == 3)
            {
                return _hostIsKnown || last != Prefix;
            }

            if (_hostIsKnown || (!_hasBanks && last != 0))
            {
                _wanted = 3;
            }
            else if (last < Banks)
            {
                for (int glyph = 0; glyph < Hd44780Font.Glyphs; glyph++)
                {
                    _screen.SetGlyph(glyph, _banks[(last * Hd44780Font.Glyphs) + glyph]);
                }
            }

            return true;
        }

        /// <summary>Matrix Orbital: a fan to ask about. Adafruit: a bank, a glyph and its rows.</summary>
        private bool StepFanOrSaveBank(int last)
        {
            int first = _command[1];
            if (_count == 2 && !_hostIsKnown && first < Banks)
            {
                _wanted = 3;
            }
            else if (_count == 3 && last < Hd44780Font.Glyphs)
            {
                _wanted = 3 + GlyphRows;
            }
            else if (_count > 3)
            {
                _hasBanks = true;
                _banks[(first * Hd44780Font.Glyphs) + _command[2]] = Hd44780Font.ShapeOf(_command, 3);
            }
            else
            {
                _fanAnswer[4] = (byte)first;
                _replies.Send(_fanAnswer, _fanAnswer.Length);
                return _count == 2;
            }

            return true;
        }
    }
}
