using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// The CU209-TW202A's own rules: line feed clears, the last cell holds the cursor until the next character,
    /// DC3 scrolls sideways, and 1A puts a euro at AD. On a taller display, the last row is the one that scrolls.
    /// </summary>
    internal sealed class Tw202AProtocol : TSeriesProtocol
    {
        private const int Cancel = 0x0F;
        private const int EuroCode = 0xAD;

        private readonly char _withoutEuro;
        private int _mode;

        /// <summary>Whether the last cell has just been written.</summary>
        private bool _overflowed;

        internal Tw202AProtocol(ProtocolContext context)
            : base(context, TSeriesTraits.Tw202A())
        {
            _withoutEuro = Font[EuroCode];
        }

        internal override void Start()
        {
            base.Start();
            _mode = Dc1;
            _overflowed = false;
            Font[EuroCode] = _withoutEuro;
        }

        protected override void MoveTo(int cell)
        {
            Position = cell;
            _overflowed = false;
        }

        protected override void Print(int index, char c)
        {
            if (_overflowed && _mode == Dc1)
            {
                Position = 0;
            }
            else if (_overflowed && _mode == Dc3)
            {
                MoveBack(RowStart, 1);
            }

            Put(index, c);
            _overflowed = Position == LastCell;
            Position += _overflowed ? 0 : 1;
        }

        protected override void Control(int code)
        {
            switch (code)
            {
                case HorizontalTab when Position < LastCell:
                    Position++;
                    break;
                case HorizontalTab when _mode == Dc3:
                    MoveBack(RowStart, 1);
                    break;
                case LineFeed or Cancel:
                    Blank(0);
                    break;
                case Dc1 or Dc2 or Dc3:
                    if (_mode == Dc3 && code != Dc3)
                    {
                        MoveTo(0);
                    }

                    _mode = code;
                    break;
                case Euro:
                    SetEuro('€');
                    break;
                case InternationalFont:
                    SetEuro(_withoutEuro);
                    base.Control(code);
                    break;
                default:
                    base.Control(code);
                    break;
            }
        }

        private void SetEuro(char shown)
        {
            if (Font[EuroCode] != shown)
            {
                Redefine(EuroCode, shown);
            }
        }
    }
}
