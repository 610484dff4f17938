namespace VfdFirmware.Core
{
    /// <summary>The settings, in the order of <see cref="SettingSyntax"/>'s names.</summary>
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

        /// <summary>The number of settings, and the result of a look-up that finds none.</summary>
        Count,
    }

    internal enum BusKind
    {
        M68Four,
        M68Eight,
        I80Four,
        I80Eight,
        Parallel,
        Serial,
    }

    internal enum ProtocolKind
    {
        Line,
        Text,
        Ktw228A,
        Tw202A,
        S26A,
        MatrixOrbital,
        Hd44780,
    }

    internal enum FlowKind
    {
        None,
        XonXoff,
        Cts,
    }
}
