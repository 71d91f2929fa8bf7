using Guidance.Core.Link;
using Guidance.Ground.Packets;
using static System.FormattableString;
using static Guidance.Ground.GroundSystems.ProtocolSource;

namespace Guidance.Ground.GroundSystems;

/// <summary>The protocol as one typed Python module. What does not follow from a declaration is in its template.</summary>
internal static class PythonModule
{
    public static string Text() => Fill("protocol.py", new()
    {
        ["constants"] = Lines(Constants, each => $"{each.Name} = {each.Value}  # {each.Meaning}"),
        ["codes"] = Lines(Codes, Code, blankLinesBetween: 2),
        ["quantities"] = Lines(Dimensions, Quantity, blankLinesBetween: 2),
        ["messages"] = Lines(MessageCatalogue.All, Message, blankLinesBetween: 2),
    });

    private static FormattableString Code(Type code) => $"""
        class {code.Name}({(code.IsDefined(typeof(FlagsAttribute), inherit: false) ? "IntFlag" : "Code")}):
        {Lines(MembersOf(code), each => $"    {each.Name} = {each.Value}")}
        """;

    private static FormattableString Quantity(Type dimension)
    {
        ScaledUnit unit = ScaledUnit.Of(dimension);
        string size = Invariant($"SI_PER_UNIT = {unit.Si}{Comment(unit.SiSymbol)}");
        return $"""
            class {dimension.Name}(Quantity):
                {size}


            class {dimension.Name}3(Quantity3):
                {size}
            """;
    }

    private static FormattableString Message(MessageType type) => $""""
        @dataclass(frozen=True, kw_only=True)
        class {type.Kind}(Message):
            """Kind {type.Kind:D}, {type.Bytes} bytes, {(type.IsFromComputer ? "from" : "to")} the computer."""

            KIND = MessageKind.{UpperCase($"{type.Kind}")}
        {(type.IsNumbered ? $"    NUMBERED_BY = \"{type.Fields[0].Name}\"\n" : "")}
        {Lines(MessageMember.Of(type), Declaration)}
        """";

    private static FormattableString Declaration(MessageMember member)
    {
        string named = $"{member.Field.Type?.Name}{(member.IsVector ? "3" : "")}";
        (string type, string form) = member.Field.Form switch
        {
            FieldForm.Flag => ("bool", "_FLAG"),
            FieldForm.Presence => ("bool", Invariant($"_presence({member.Field.OptionalBytes})")),
            FieldForm.Text => ("str", "_TEXT"),
            FieldForm.Time => ("Time", "_TIME"),
            FieldForm.Code => (named, $"_code({named})"),
            FieldForm.Quantity => (named, $"_{(member.IsVector ? "vector" : "quantity")}({named})"),
            _ => ("int", $"_{member.IntegerType.ToUpperInvariant()}"),
        };
        if (member.Count is { } count)
            (type, form) = ($"tuple[{type}, ...]", Invariant($"_array({form}, {count})"));
        return $"    {member.Name}: {type} = _wire({form}){Comment(member.SiSymbol)}";
    }

    private static string Comment(string? unit) => string.IsNullOrEmpty(unit) ? "" : $"  # {unit}";
}
