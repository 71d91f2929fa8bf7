using Guidance.Core.Link;
using Guidance.Ground.Packets;

namespace Guidance.Ground.GroundSystems;

/// <summary>Fields of a message as a program holds them: a vector is one member, and so is a numbered run.</summary>
/// <param name="Field">The first of them. The rest have its form.</param>
/// <param name="IsVector">Whether each element is three quantities.</param>
/// <param name="Count">How many elements it has, if it is an array.</param>
internal sealed record MessageMember(string Name, MessageField Field, bool IsVector, int? Count)
{
    private const int Axes = 3;

    /// <summary>The manual's name for an integer of its size, such as u16.</summary>
    public string IntegerType => FormattableString.Invariant(
        $"{(Field.Form is FieldForm.Unsigned or FieldForm.Code ? 'u' : 'i')}{8 * Field.Bytes}");

    /// <summary>The SI unit that it converts to, if it has one.</summary>
    public string? SiSymbol => Field.Form switch
    {
        FieldForm.Time => "s",
        FieldForm.Quantity when ScaledUnit.Of(Field.Type!).SiSymbol is { Length: > 0 } symbol => symbol,
        _ => null,
    };

    /// <summary>In the order of the wire.</summary>
    public static MessageMember[] Of(MessageType type) =>
        [.. type.Fields.GroupBy(field => field.Group.TrimEnd([.. "0123456789"])).Select(run => Of(run.Key, [.. run]))];

    private static MessageMember Of(string name, MessageField[] run)
    {
        bool isVector = run[0] is { Axis: not null, Form: FieldForm.Quantity };
        int count = isVector ? run.Length / Axes : run.Length;
        return count > 1 ? new(name, run[0], isVector, count) : new(run[0].Group, run[0], isVector, null);
    }
}
