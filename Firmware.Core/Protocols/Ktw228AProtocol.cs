using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The CU20045-KTW228A's own rules: line feed moves down, DC2 scrolls up, and 1A prints a euro.</summary>
    internal sealed class Ktw228AProtocol : TSeriesProtocol
    {
        internal Ktw228AProtocol(ProtocolContext context)
            : base(context, TSeriesTraits.Ktw228A())
        {
            Font[Euro] = Font[RomTables.KatakanaBank + Euro] = '€';
        }

        protected override void Control(int code)
        {
            switch (code)
            {
                case HorizontalTab:
                    Advance();
                    break;
                case LineFeed:
                    MoveDown();
                    break;
                case Dc1 or Dc2:
                    Scrolls = code == Dc2;
                    break;
                case Euro:
                    Print(Euro);
                    break;
                default:
                    base.Control(code);
                    break;
            }
        }
    }
}
