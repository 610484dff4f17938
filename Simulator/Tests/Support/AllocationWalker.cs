using Mono.Cecil;
using Mono.Cecil.Cil;

namespace VfdFirmware.SimulatorTests;

/// <summary>Follows every call from a method through an assembly's IL, and lists what allocates on the nanoCLR.</summary>
internal sealed class AllocationWalker(ModuleDefinition module, IReadOnlySet<string> harmless, IReadOnlySet<string> exempt)
{
    private readonly HashSet<MethodDefinition> _seen = [];
    private readonly MethodDefinition[] _virtuals = [.. module.GetTypes()
        .Where(IsFirmware)
        .SelectMany(type => type.Methods)
        .Where(method => method.IsVirtual && method.HasBody)];

    /// <summary>What a call of an <see cref="Action"/> may reach: every method that the firmware makes one of.</summary>
    private readonly MethodDefinition[] _actions =
    [
        .. module.GetTypes().Where(IsFirmware).SelectMany(type => type.Methods)
            .Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
            .Where(instruction => instruction.OpCode.Code is Code.Ldftn or Code.Ldvirtftn
                && instruction.Next.Operand is MethodReference { DeclaringType.Name: "Action" })
            .Select(instruction => (MethodDefinition)instruction.Operand),
    ];

    public List<string> Findings { get; } = [];

    /// <summary>The names of all methods that were reached, the exempt and the platform's too.</summary>
    public HashSet<string> Reached { get; } = [];

    public static string NameOf(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    public static bool IsFirmware(TypeReference type) =>
        (type.DeclaringType ?? type).Namespace is "VfdFirmware" or "VfdFirmware.Core" or "VfdFirmware.Drivers";

    public void Walk(MethodDefinition method)
    {
        Reached.Add(NameOf(method));
        if (exempt.Contains(NameOf(method)) || !_seen.Add(method) || !method.HasBody)
        {
            return;
        }

        // A struct lives on the heap here, and is cloned when it is stored or passed.
        IEnumerable<TypeReference> parameters = method.Parameters.Select(parameter => parameter.ParameterType);
        IEnumerable<TypeReference> locals = method.Body.Variables.Select(local => local.VariableType);
        IEnumerable<TypeReference> slots = [method.ReturnType, .. parameters, .. locals];
        Findings.AddRange(slots.Where(IsStruct).Select(type => $"{NameOf(method)}: struct {type.Name}"));
        foreach (Instruction instruction in method.Body.Instructions)
        {
            if (instruction.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr or Code.Throw or Code.Rethrow
                or Code.Ldftn or Code.Ldvirtftn
                or Code.Ldtoken or Code.Ldobj or Code.Stobj or Code.Cpobj or Code.Initobj or Code.Constrained
                || (instruction.Operand is FieldReference field && IsStruct(field.FieldType)))
            {
                Findings.Add($"{NameOf(method)}: {instruction.OpCode.Name}");
            }
            else if (instruction.Operand is MethodReference callee)
            {
                Follow(method, callee);
            }
        }
    }

    /// <summary>The image's own code, which leaves out the tests' and the benchmark's stand-ins.</summary>
    private static bool IsStruct(TypeReference type) =>
        type.IsValueType && !type.IsPrimitive && type is not TypeDefinition { IsEnum: true };

    private static bool Inherits(TypeDefinition type, TypeReference from) =>
        type == from
            || type.Interfaces.Any(face => face.InterfaceType == from)
            || (type.BaseType is TypeDefinition parent && Inherits(parent, from));

    private void Follow(MethodDefinition caller, MethodReference callee)
    {
        Reached.Add(NameOf(callee));
        if (NameOf(callee) == "Action.Invoke")
        {
            Array.ForEach(_actions, action => Follow(caller, action));
            return;
        }

        if (callee is not MethodDefinition target || !IsFirmware(target.DeclaringType))
        {
            bool isHarmless = harmless.Contains(NameOf(callee)) && !callee.ReturnType.IsArray;
            Findings.AddRange(isHarmless ? [] : [$"{NameOf(caller)}: calls {NameOf(callee)}"]);
            return;
        }

        Walk(target);
        bool Overrides(MethodDefinition other) =>
            target.IsVirtual && other.Name == target.Name && Inherits(other.DeclaringType, target.DeclaringType);
        foreach (MethodDefinition other in _virtuals.Where(Overrides))
        {
            Walk(other);
        }
    }
}
