namespace VfdFirmware.Simulator;

/// <summary>
/// The CU40026-TW200A: its sections 7 to 10. Scrolling sideways is taken to move the bottom row alone, after each character
/// in its last cell. The driver never selects that mode.
/// </summary>
internal sealed class Tw200AModel(Jumpers jumpers) : TwModel(40, 2, jumpers)
{
    private Mode _mode = Mode.Wrap;

    private enum Mode
    {
        Wrap = 0x11,
        ScrollUp = 0x12,
        ScrollSideways = 0x13,
    }

    protected override bool HasUnderline => true;

    protected override int EscapeTime(int letter, int count) => letter == 'I' ? 1400 : 200;

    protected override int Print(int code)
    {
        Store(code);
        return Advance();
    }

    protected override int Control(int code)
    {
        switch (code)
        {
            case 0x09:
                return Advance();
            case 0x0A:
                return Memory.Down(_mode == Mode.ScrollUp) ? 1000 : 200;
            case 0x0E:
                Memory.Clear();
                return 900;
            case 0x0F:
                Memory.ClearRow();
                return 300;
            case >= 0x11 and <= 0x13:
                _mode = (Mode)code;
                break;
        }

        return base.Control(code);
    }

    protected override void Reset(long duration)
    {
        base.Reset(duration);
        _mode = Mode.Wrap;
    }

    private int Advance()
    {
        if (_mode == Mode.ScrollSideways && Memory.Cursor == Memory.Last)
        {
            Memory.Scroll(1, Columns);
            return 300;
        }

        return Memory.Right(_mode == Mode.ScrollUp) ? 1000 : 200;
    }
}
