using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// The CU40026SCPB-S26A's data codes: its section 8.1. ESC always starts a glyph. Its commands need the
    /// A0 line, which a serial stream does not have.
    /// </summary>
    internal sealed class S26AProtocol : NoritakeProtocol
    {
        private const int Home = 0x0B;
        private const int ClearCode = 0x0C;
        private const int AsciiFont = 0x1A;
        private const int DanishFont = 0x1C;
        private const int GermanFont = 0x1F;
        private const int GlyphSlots = 2;

        private readonly char[] _national = RomTables.NationalCharacters.ToCharArray();
        private int _font;

        internal S26AProtocol(ProtocolContext context)
            : base(context, RomTables.S26A, GlyphLayout.S26A(), GlyphSlots)
        {
        }

        internal override void Start()
        {
            base.Start();
            SelectFont(0);
            Screen.Cursor = CursorStyle.Underline;
        }

        protected override void Control(int code)
        {
            switch (code)
            {
                case BackSpace:
                    Position = Position > 0 ? Position - 1 : LastCell;
                    break;
                case HorizontalTab:
                    Advance();
                    break;
                case LineFeed:
                    MoveDown();
                    break;
                case Home:
                    Position = 0;
                    break;
                case ClearCode:
                    Blank(0);
                    Position = 0;
                    break;
                case CarriageReturn:
                    Position = RowStart;
                    break;
                case Dc1 or Dc2:
                    Scrolls = code == Dc2;
                    break;
                case Dc3 or Dc4:
                    Screen.Cursor = code == Dc3 ? CursorStyle.Underline : CursorStyle.Block;
                    break;
                case Dc5 or Dc6:
                    Screen.Cursor = code == Dc5 ? CursorStyle.Off : CursorStyle.BlinkingUnderline;
                    break;
                case AsciiFont:
                    SelectFont(0);
                    break;
                case >= DanishFont and <= GermanFont:
                    SelectFont(code - DanishFont + 1);
                    break;
            }
        }

        protected override int Execute(int count)
        {
            if (count < 2 + GlyphLayout.Bytes)
            {
                return 2 + GlyphLayout.Bytes;
            }

            DefineGlyph(1);
            return Done;
        }

        private void SelectFont(int font)
        {
            if (font != _font)
            {
                _font = font;
                for (int i = 0; i < NationalFonts.CodesEach; i++)
                {
                    Font[_national[i]] = _national[(font * NationalFonts.CodesEach) + i];
                }
            }
        }
    }
}
