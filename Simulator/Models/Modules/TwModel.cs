namespace VfdFirmware.Simulator;

/// <summary>What the TW202A and the TW200A share: their times for a byte, and the euro sign that 1A puts at AD.</summary>
internal abstract class TwModel(int columns, int rows, Jumpers jumpers) : TSeriesModel(columns, rows, jumpers, [])
{
    private bool _euro;

    protected override int ByteTime => 200;

    protected override char Rom(int code, bool katakana) => code == 0xAD && !katakana && _euro ? '€' : base.Rom(code, katakana);

    protected override int FlickerlessTime(int us) => us * 15;

    protected override int Control(int code)
    {
        if (code is 0x18 or 0x1A)
        {
            _euro = code == 0x1A;
        }

        return base.Control(code);
    }

    protected override void Reset(long duration)
    {
        base.Reset(duration);
        _euro = false;
    }
}
