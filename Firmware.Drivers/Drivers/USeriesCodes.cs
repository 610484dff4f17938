namespace VfdFirmware.Drivers
{
    /// <summary>The U series' instructions, each followed by its option bits: UW5J 7, APN160 2.</summary>
    internal static class USeriesCodes
    {
        internal const int DisplayClear = 0x01;
        internal const int CursorHome = 0x02;
        internal const int EntryModeSet = 0x04;
        internal const int Increment = 0x02;
        internal const int ShiftOnWrite = 0x01;
        internal const int DisplayControl = 0x08;
        internal const int DisplayOn = 0x04;
        internal const int UnderlineOn = 0x02;
        internal const int BlinkOn = 0x01;
        internal const int Shift = 0x10;
        internal const int ShiftWholeDisplay = 0x08;
        internal const int ShiftRight = 0x04;
        internal const int FunctionSet4Bit = 0x28;
        internal const int FunctionSet8Bit = 0x38;
        internal const int TwoLines = 0x08;
        internal const int SetCgRamAddress = 0x40;
        internal const int SetDdRamAddress = 0x80;
        internal const int BusyFlag = 0x80;
        internal const int GlyphBytes = 8;
    }
}
