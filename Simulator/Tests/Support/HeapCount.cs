using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>The bytes that the firmware's objects would take on the nanoCLR, whose heap is made of blocks of 12 bytes.</summary>
internal sealed class HeapCount
{
    private const int Block = 12;
    private const int ArrayHeader = 20;
    private const int DelegateBytes = 3 * Block;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Assembly s_firmware = typeof(Supervisor).Assembly;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>What the static fields hold. The nanoCLR fills them all at its start.</summary>
    public int OfStatics() => s_firmware.GetTypes()
        .Where(type => type.Namespace is not null && !type.ContainsGenericParameters)
        .SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
        .Where(field => !field.IsLiteral)
        .Sum(field => Of(field.GetValue(null)));

    /// <summary>An object and all that it holds, less what is counted already, and less the simulator's own objects.</summary>
    public int Of(object? item) => item is null || !_seen.Add(item) ? 0 : item switch
    {
        // A literal's text stays in flash.
        string text => ReferenceEquals(string.IsInterned(text), text) ? Block : Blocks(Block + Encoding.UTF8.GetByteCount(text) + 1),
        Array array => OfArray(array),
        ArrayList list => (3 * Block) + Blocks(ArrayHeader + (list.Capacity * Block)) + list.Cast<object>().Sum(Of),
        Delegate method => DelegateBytes + Of(method.Target),
        _ when item.GetType().Assembly == s_firmware && !item.GetType().IsEnum =>
            Block + FieldsOf(item.GetType()).Sum(field => Block + Of(field.GetValue(item))),
        _ => 0,
    };

    private static int Blocks(int bytes) => (bytes + Block - 1) / Block * Block;

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : [.. type.GetFields(Declared | BindingFlags.Instance), .. FieldsOf(type.BaseType)];

    private int OfArray(Array array)
    {
        Type element = array.GetType().GetElementType()!;
        int bytes = element.IsPrimitive ? Buffer.ByteLength(array)
            : element.IsEnum ? array.Length * Marshal.SizeOf(Enum.GetUnderlyingType(element))
            : array.Cast<object>().Sum(item => Block + Of(item));
        return Blocks(ArrayHeader + bytes);
    }
}
