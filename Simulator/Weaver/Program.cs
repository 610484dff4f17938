using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace VfdFirmware.Weaver;

/// <summary>
/// Has each straight run of the firmware's IL add what it would cost on the nanoCLR to <c>Meter</c>, from which the simulated
/// board is charged. So no code is free there, and none has to be listed.
/// </summary>
internal static class Program
{
    private static void Main(string[] args)
    {
        using ModuleDefinition module = ModuleDefinition.ReadModule(args[0], new ReaderParameters { ReadWrite = true, ReadSymbols = true });
        TypeDefinition meter = module.GetType("VfdFirmware.Simulator.Meter");
        MethodDefinition add = meter.Methods.Single(method => method.Name == "Add");
        MethodDefinition search = meter.Methods.Single(method => method.Name == "IndexOf");
        IEnumerable<MethodDefinition> methods = module.GetTypes().Where(type => type != meter).SelectMany(type => type.Methods);
        IEnumerable<MethodDefinition> metered = methods.Where(method => method.HasBody && !(method.IsStatic && method.IsConstructor));
        MethodBody[] bodies = [.. metered.Select(method => method.Body)];
        if (bodies.All(body => body.Instructions.All(instruction => instruction.Operand != add)))
        {
            Array.ForEach(bodies, body => Weave(body, add));
            Array.ForEach(bodies, body => MeterSearches(body, search));
            module.Write(new WriterParameters { WriteSymbols = true });
        }
    }

    private static void MeterSearches(MethodBody body, MethodDefinition search)
    {
        foreach (Instruction call in body.Instructions.Where(instruction => Prices.IsSearchOfARange(instruction.Operand)))
        {
            call.Operand = search;
        }
    }

    private static void Weave(MethodBody body, MethodDefinition add)
    {
        body.SimplifyMacros();
        Instruction[] code = [.. body.Instructions];
        HashSet<Instruction> starts =
        [
            code[0],
            .. code.SelectMany(instruction => instruction.Operand switch
            {
                Instruction target => [target],
                Instruction[] targets => targets,
                _ => [],
            }),
            .. code.Where(instruction => instruction.OpCode.FlowControl == FlowControl.Cond_Branch).Select(instruction => instruction.Next),
            .. body.ExceptionHandlers.Select(handler => handler.HandlerStart),
        ];
        ILProcessor il = body.GetILProcessor();
        int cost = 0;
        foreach (Instruction instruction in code.Reverse())
        {
            cost += Prices.Of(instruction);
            if (starts.Contains(instruction))
            {
                // The first instruction becomes the charge, so that whatever led to it now leads there.
                Instruction moved = Instruction.Create(OpCodes.Nop);
                (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
                (instruction.OpCode, instruction.Operand) = (OpCodes.Ldc_I4, cost);
                il.InsertAfter(instruction, moved);
                il.InsertAfter(instruction, Instruction.Create(OpCodes.Call, add));
                cost = 0;
            }
        }

        body.OptimizeMacros();
    }
}
