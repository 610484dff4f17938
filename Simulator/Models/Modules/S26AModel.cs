namespace VfdFirmware.Simulator;

/// <summary>
/// The CU40026SCPB-S26A: its sections 8 and 13. The datasheet does not say whether a national font changes
/// the characters already shown. Here it does, which is the harder case for a driver.
/// </summary>
internal sealed class S26AModel()
    : ByteCodeModel(40, 2, [.. ModuleCatalog.DataLines, Line.nWR, Line.nRD, Line.nCS, Line.A0, Line.BUSY, Line.RESET],
        new Timing(250, 150, 0, 5 * Us), Line.BUSY, 2)
{
    private const long ResetRecovery = 100 * Ms;

    /// <summary>Section 8.1 (19), as printed: D7 first.</summary>
    private static readonly int[][] s_dots =
    [
        [23, 15, 22, 16, 21, 17, 20, 18],
        [27, 11, 26, 12, 25, 13, 24, 14],
        [31, 9, 30, 0, 29, 0, 28, 10],
        [35, 5, 34, 6, 33, 7, 32, 8],
        [0, 3, 0, 2, 19, 1, 0, 4],
    ];

    private bool _scrollMode;
    private CursorLook _cursor = CursorLook.Underline;
    private int _font = 0x1A;
    private int _readData;
    private bool _dataWaiting;

    public override Glass Glass => new(Columns, Memory.Show(Rom), true, 100, _cursor, Memory.Cursor);

    protected override long ReadDelay => 225;

    protected override int FlickerlessTime(int us) => us * 15;

    protected override void Reset(long duration)
    {
        base.Reset(duration);
        (_scrollMode, _cursor, _font, _readData, _dataWaiting) = (false, CursorLook.Underline, 0x1A, 0, false);
    }

    protected override void OnEdge(Line line, bool level, long heldFor)
    {
        if (line == Line.RESET)
        {
            OnResetEdge(level, heldFor, 50 * Ms, ResetRecovery);
        }
        else if (line is Line.nRD or Line.nCS or Line.nWR && !Level(Line.nRD) && !Level(Line.nCS))
        {
            Check(Level(Line.nWR), BreachKind.BothStrobes, "/WR and /RD were low together");
            StartRead();
        }
        else if (line is Line.nRD or Line.nCS && DrivenLines != 0)
        {
            Check(Now - ReadStartedAt >= 250, BreachKind.PulseTooShort, "the /RD pulse was too short");
            DrivenLines = 0;
            _dataWaiting &= Level(Line.A0);
        }

        base.OnEdge(line, level, heldFor);
    }

    protected override int Execute(int value, bool isCommand)
    {
        if (isCommand)
        {
            return Command(value);
        }

        if (Escape.Count != 0 || (value == 0x1B && !Memory.IsGlyph(value)))
        {
            return Define(value);
        }

        if (value >= 0x20 || Memory.IsGlyph(value))
        {
            Memory.Store(value, false);
            Memory.Right(_scrollMode);
            return _scrollMode ? 600 : 250;
        }

        return Control(value);
    }

    private char Rom(int code, bool katakana)
    {
        int index = Roms.National[0x1A].IndexOf((char)code, StringComparison.Ordinal);
        return index >= 0 ? Roms.National[_font][index] : Roms.S26A[code];
    }

    private void StartRead()
    {
        if (CheckAwake(Now))
        {
            bool working = Now < BusyUntil;
            DrivenLevels = Level(Line.A0) ? (working || BusyStuck ? 2 : 0) | (_dataWaiting && !working ? 1 : 0) : _readData;
            DrivenLines = 0xFF;
            ReadStartedAt = Now;
        }
    }

    private int Command(int value)
    {
        switch (value)
        {
            case 0x50:
                Reset(ResetRecovery);
                return 16_000;
            case 0x51:
                (_readData, _dataWaiting) = (Memory.Cursor, true);
                return 120;
            default:
                Memory.Cursor = value <= Memory.Last ? value : Memory.Cursor;
                return 100;
        }
    }

    private int Define(int value)
    {
        Escape.Add(value);
        if (Escape.Count == 7)
        {
            IEnumerable<int> lit =
                s_dots.SelectMany((dots, i) => dots.Where((dot, bit) => dot != 0 && (Escape[2 + i] & (0x80 >> bit)) != 0));
            long underline = (Escape[6] & 0x02) != 0 ? CharacterMemory.Underline : 0;
            Memory.Define(Escape[1], lit.Sum(CharacterMemory.Dot) | underline);
            Escape.Clear();
        }

        return Escape.Count == 1 ? 180 : 150;
    }

    private int Control(int code)
    {
        switch (code)
        {
            case 0x08:
                Memory.Cursor = (Memory.Cursor + Memory.Last) % (Memory.Last + 1);
                return 230;
            case 0x09:
                Memory.Right(_scrollMode);
                return _scrollMode ? 600 : 300;
            case 0x0A:
                Memory.Down(_scrollMode);
                return _scrollMode ? 600 : 300;
            case 0x0B:
                Memory.Cursor = 0;
                return 230;
            case 0x0C:
                Memory.Clear();
                Memory.Cursor = 0;
                return 600;
            case 0x0D:
                Memory.CarriageReturn();
                return 230;
            case 0x0E:
                Flickerless = true;
                return 230;
            case 0x11 or 0x12:
                _scrollMode = code == 0x12;
                return 200;
            case >= 0x13 and <= 0x16:
                _cursor = code switch
                {
                    0x13 => CursorLook.Underline,
                    0x14 => CursorLook.Block,
                    0x15 => CursorLook.None,
                    _ => CursorLook.BlinkingUnderline,
                };
                return 200;
            default:
                _font = Roms.National.ContainsKey(code) ? code : _font;
                return 180;
        }
    }
}
