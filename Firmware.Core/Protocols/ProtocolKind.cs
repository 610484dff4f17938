namespace VfdFirmware.Core
{
    /// <summary>A value of the <c>protocol</c> setting.</summary>
    internal sealed class ProtocolKind
    {
        /// <summary>The row of the protocol that takes commands.</summary>
        internal const int Line = 0;

        internal readonly string Name;
        internal readonly Factory Create;

        private ProtocolKind(string name, Factory create)
        {
            Name = name;
            Create = create;
        }

        internal delegate Protocol Factory(ProtocolContext context);

        /// <summary>The table of protocols, or null after its end.</summary>
        internal static ProtocolKind At(int row) => row switch
        {
            Line => new("line", context => new LineProtocol(context, true)),
            1 => new("text", context => new LineProtocol(context, false)),
            2 => new("ktw228a", context => new Ktw228AProtocol(context)),
            3 => new("tw202a", context => new Tw202AProtocol(context)),
            4 => new("s26a", context => new S26AProtocol(context)),
            5 => new("matrix-orbital", context => new MatrixOrbitalProtocol(context)),
            6 => new("hd44780", context => new Hd44780Protocol(context)),
            7 => new("escpos", context => new EscPosProtocol(context)),
            8 => new("cd5220", context => new Cd5220Protocol(context)),
            9 => new("logic-controls", context => new LogicControlsProtocol(context)),
            10 => new("ba63", context => new Ba63Protocol(context)),
            11 => new("led8", context => new Led8Protocol(context)),
            12 => new("serlcd", context => new SerLcdProtocol(context)),
            _ => null,
        };
    }
}
