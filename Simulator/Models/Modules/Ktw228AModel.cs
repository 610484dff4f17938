namespace VfdFirmware.Simulator;

/// <summary>The CU20045-KTW228A: its sections 5 and 6.</summary>
internal sealed class Ktw228AModel(Jumpers jumpers) : TSeriesModel(20, 4, jumpers, [Line.nRESET])
{
    private bool _scrollMode;

    protected override int ByteTime => 6;

    protected override char Rom(int code, bool katakana) => code == 0x1A ? '€' : base.Rom(code, katakana);

    protected override int FlickerlessTime(int us) => us + 200;

    // The datasheet gives no time for a glyph's code, so it gets that of the slowest byte.
    protected override int EscapeTime(int letter, int count) => (letter, count) switch
    {
        ('I', _) => 65,
        ('C', 3 or 8) => 15,
        ('C' or 'T', 2) or ('H' or 'L', _) => 4,
        _ => 6,
    };

    protected override int Print(int code)
    {
        Store(code);
        return Memory.Right(_scrollMode) ? 40 : 7;
    }

    protected override int Control(int code)
    {
        switch (code)
        {
            case 0x09:
                return Memory.Right(_scrollMode) ? 40 : 6;
            case 0x0A:
                return Memory.Down(_scrollMode) ? 40 : 6;
            case 0x0E:
                Memory.Clear();
                return 65;
            case 0x11 or 0x12:
                _scrollMode = code == 0x12;
                return 6;
            case 0x1A:
                return Print(code);
            default:
                return base.Control(code);
        }
    }

    protected override void Reset(long duration)
    {
        base.Reset(duration);
        _scrollMode = false;
    }

    protected override void OnEdge(Line line, bool level, long heldFor)
    {
        if (line == Line.nRESET)
        {
            // The datasheet's picture of these times is lost, so they are the S26A's.
            OnResetEdge(!level, heldFor, 50 * Ms, 100 * Ms);
        }

        base.OnEdge(line, level, heldFor);
    }
}
