namespace VfdFirmware.Core
{
    /// <summary>Names a setting, and gives the order of the file and of <c>@status</c>. All else is in <see cref="SettingRows"/>.</summary>
    internal enum Setting
    {
        Module,
        Bus,
        Busy,
        Protocol,
        Baud,
        Parity,
        Flow,
        IdleDim,
        IdleOff,
        ModuleBaud,
        ModuleParity,
        Refresh,
        Flickerless,
        Strobe,
        Cr,
        Charset,
        Host,
        Stale,
        Rom,
        StaleShow,
        Zone,
        Night,
        NightBrightness,
        Size,

        // The pins come last.
        PinD0,
        PinD1,
        PinD2,
        PinD3,
        PinD4,
        PinD5,
        PinD6,
        PinD7,
        PinRs,
        PinRw,
        PinE,
        PinWr,
        PinRd,
        PinA0,
        PinCs,
        PinBusy,
        PinReset,
        PinSin,
        PinSinRx,
        PinRx,
        PinTx,
        PinCts,
        PinAlive,

        /// <summary>The number of settings, and the result of a look-up that finds none.</summary>
        Count,
    }
}
