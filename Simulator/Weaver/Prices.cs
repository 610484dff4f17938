using Mono.Cecil;
using Mono.Cecil.Cil;

namespace VfdFirmware.Weaver;

/// <summary>
/// What an instruction costs on the nanoCLR, in hundredths of a <c>Toggle()</c>. <c>CostTests</c> holds the sums to the measured jobs.
/// </summary>
internal static class Prices
{
    public static int Of(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Call or Code.Callvirt => OfCall((MethodReference)instruction.Operand),
        Code.Newobj or Code.Newarr => 200,
        Code.Ldstr or Code.Box => 140,
        Code.Ldfld or Code.Stfld or Code.Ldsfld or Code.Stsfld => 9,
        _ when instruction.OpCode.Name.Contains("elem", StringComparison.Ordinal) => 9,
        _ => 5,
    };

    private static int OfCall(MethodReference callee) => (callee.DeclaringType.Name, callee.Name) switch
    {
        // The simulated board charges for these itself.
        ("GpioPin", _) => 0,
        ("Array", _) => 125,

        // A search of a ROM's table is the longest.
        ("String", "IndexOf") => 1500,
        ("String" or "Encoding" or "Int32" or "ArrayList", _) => 250,
        _ => 94,
    };
}
