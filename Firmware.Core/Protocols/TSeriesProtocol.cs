using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// The codes and escapes that the KTW228A (6.1) and the TW202A (7.2) share. After ESC it accepts C, H, I,
    /// L, S and T; any other byte is dropped with the ESC.
    /// </summary>
    internal abstract class TSeriesProtocol : NoritakeProtocol
    {
        protected const int FormFeed = 0x0C;
        protected const int ClearCode = 0x0E;
        protected const int InternationalFont = 0x18;
        protected const int Euro = 0x1A;

        private const int Dc7 = 0x17;
        private const int KatakanaFont = 0x19;
        private const int DefaultBlink = 0x14;

        private readonly int _blinkUnitUs;

        protected TSeriesProtocol(ProtocolContext context, TSeriesTraits traits)
            : base(context, RomTables.TSeries, GlyphLayout.InOrder(), Screen.GlyphCount)
        {
            _blinkUnitUs = traits.BlinkUnitUs;
            AddCommandsAfter(Escape, 1, 'H', 'L', 'T');
            AddCommandsAfter(Escape, 1 + GlyphLayout.Bytes, 'C');

            // The module has a yen sign at 7F in both banks, but LCDproc sends 7F for a full block.
            Font[0x7F] = '█';
            Font[RomTables.KatakanaBank + 0x7F] = '¥';
        }

        internal override void Start()
        {
            base.Start();
            SetBlink(DefaultBlink);
        }

        protected virtual void MoveTo(int cell) => Position = cell;

        protected override void Control(int code)
        {
            switch (code)
            {
                case BackSpace:
                    MoveTo(Position > 0 ? Position - 1 : 0);
                    break;
                case FormFeed:
                    MoveTo(0);
                    break;
                case CarriageReturn:
                    MoveTo(RowStart);
                    break;
                case ClearCode:
                    Blank(0);
                    break;
                case >= Dc4 and <= Dc7:
                    Screen.Cursor = code == Dc5 ? CursorStyle.Block : CursorStyle.Off;
                    break;
                case InternationalFont or KatakanaFont:
                    Bank = code == KatakanaFont ? RomTables.KatakanaBank : 0;
                    break;
            }
        }

        protected override int Execute(int count)
        {
            // ESC S, flickerless mode, is about the module's bus and has nothing to change here.
            int value = Command[2];
            switch ((char)Command[1])
            {
                case 'C':
                    DefineGlyph(2);
                    break;
                case 'H' when value <= LastCell:
                    MoveTo(value);
                    break;
                case 'I':
                    Start();
                    break;
                case 'L':
                    Screen.Brightness = ((value >> 6) + 1) * 25;
                    break;
                case 'T':
                    SetBlink(value == 0 ? 256 : value);
                    break;
            }

            return Done;
        }

        private void SetBlink(int units) => Screen.BlinkMs = units * _blinkUnitUs / 1000;
    }
}
