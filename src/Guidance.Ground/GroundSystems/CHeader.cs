using Guidance.Core.Link;
using Guidance.Ground.Packets;
using static System.FormattableString;
using static Guidance.Ground.GroundSystems.ProtocolSource;

namespace Guidance.Ground.GroundSystems;

/// <summary>The protocol as one freestanding C99 header. What does not follow from a declaration is in its template.</summary>
internal static class CHeader
{
    public static string Text() => Fill("protocol.h", new()
    {
        ["constants"] = Lines(Constants, each => $"#define GD_{each.Name} {each.Value} // {each.Meaning}"),
        ["codes"] = Lines(Codes, Code, blankLinesBetween: 1),
        ["quantities"] = Lines(Dimensions, Quantity, blankLinesBetween: 1),
        ["messages"] = Lines(MessageCatalogue.All, Message, blankLinesBetween: 1),
        ["union"] = Lines(MessageCatalogue.All, type => $"        gd_{NameOf(type)} {NameOf(type)};"),
        ["encode"] = Cases(MessageCatalogue.All, type => $"gd_encode_{NameOf(type)}(encoder, &message->as.{NameOf(type)})"),
        ["decode"] = Cases(MessageCatalogue.All, type => $"gd_decode_{NameOf(type)}(packet, &message->as.{NameOf(type)})"),
        ["index"] = Cases(
            MessageCatalogue.All.Where(type => type.IsNumbered), type => $"message->as.{NameOf(type)}.{type.Fields[0].Name}"),
    });

    private static string NameOf(Type type) => FieldCollector.SnakeCase(type.Name);

    private static string NameOf(MessageType type) => NameOf(type.Type);

    private static string KindOf(MessageType type) => $"GD_MESSAGE_KIND_{UpperCase($"{type.Kind}")}";

    /// <summary>The type is a byte, so that it can hold a code that is newer than the header.</summary>
    private static FormattableString Code(Type code) => $$"""
        typedef uint8_t gd_{{NameOf(code)}};
        enum {
        {{Lines(MembersOf(code), each => $"    GD_{UpperCase(code.Name)}_{each.Name} = {each.Value},")}}
        };
        """;

    private static FormattableString Quantity(Type dimension)
    {
        (string type, ScaledUnit unit) = ($"gd_{NameOf(dimension)}", ScaledUnit.Of(dimension));
        return $$"""
            // {{dimension.Name}}, in 2^-48 of {{Invariant($"{unit.Si} {unit.SiSymbol}").TrimEnd()}}.
            typedef struct { int64_t bits; } {{type}};
            typedef struct { int64_t bits[3]; } {{type}}3;
            static inline double {{type}}_si({{type}} q) { return gd_si(q.bits, {{unit.Si}}); }
            static inline gd_vector {{type}}3_si({{type}}3 q) { return gd_vector_si(q.bits, {{unit.Si}}); }
            static inline {{type}} {{type}}_from_si(double si)
            {
                {{type}} q = {gd_bits(si, {{unit.Si}})};
                return q;
            }
            static inline {{type}}3 {{type}}3_from_si(gd_vector si)
            {
                {{type}}3 q;
                gd_vector_bits(q.bits, &si, {{unit.Si}});
                return q;
            }
            """;
    }

    private static FormattableString Message(MessageType type)
    {
        (string name, MessageMember[] members) = (NameOf(type), MessageMember.Of(type));
        return $$"""
            // {{type.Kind}}: kind {{type.Kind:D}}, {{type.Bytes}} bytes, {{(type.IsFromComputer ? "from" : "to")}} the computer.
            typedef struct {
            {{Lines(members, Declaration)}}
            } gd_{{name}};

            static inline bool gd_encode_{{name}}(gd_encoder *encoder, const gd_{{name}} *message)
            {
                gd_writer out;
                gd_begin_writing(&out);
            {{Lines(members, member => Transfer(member, "put", "&out"))}}
                return gd_end_writing(&out, {{KindOf(type)}}, encoder);
            }

            static inline bool gd_decode_{{name}}(const gd_packet *packet, gd_{{name}} *message)
            {
                gd_reader in;
                if (!gd_begin_reading(&in, packet, {{KindOf(type)}}, {{type.Bytes}}))
                    return false;
            {{Lines(members, member => Transfer(member, "get", "&in"))}}
                return in.is_sound;
            }
            """;
    }

    private static FormattableString Declaration(MessageMember member)
    {
        string type = member.Field.Form switch
        {
            FieldForm.Flag or FieldForm.Presence => "bool",
            FieldForm.Time => "gd_time",
            FieldForm.Text => "char",
            FieldForm.Code or FieldForm.Quantity => $"gd_{NameOf(member.Field.Type!)}{(member.IsVector ? "3" : "")}",
            _ => Invariant($"{(member.Field.Form == FieldForm.Unsigned ? "u" : "")}int{8 * member.Field.Bytes}_t"),
        };
        string size = member.Field.Form == FieldForm.Text ? "[GD_TEXT_BYTES + 1]"
            : member.Count is { } count ? Invariant($"[{count}]")
            : "";
        return $"    {type} {member.Name}{size};{(member.SiSymbol is { } unit ? $" // {unit}" : "")}";
    }

    /// <summary>The statement that puts a member on the wire or gets it. Both take its address.</summary>
    private static FormattableString Transfer(MessageMember member, string verb, string cursor)
    {
        string element = $"message->{member.Name}{(member.Count is null ? "" : "[i]")}";
        (string form, string arguments) = member.Field.Form switch
        {
            FieldForm.Flag => ("flag", $"&{element}"),
            FieldForm.Presence => ("presence", Invariant($"&{element}, {member.Field.OptionalBytes}")),
            FieldForm.Text => ("text", element),
            FieldForm.Time => ("i64", $"&{element}.microseconds"),
            FieldForm.Quantity => member.IsVector ? ("vector", $"{element}.bits") : ("i64", $"&{element}.bits"),
            _ => (member.IntegerType, $"&{element}"),
        };
        string loop = member.Count is { } count ? Invariant($"for (int i = 0; i < {count}; i++)\n        ") : "";
        return $"    {loop}gd_{verb}_{form}({cursor}, {arguments});";
    }

    private static string Cases(IEnumerable<MessageType> types, Func<MessageType, string> result) =>
        Lines(types, type => $"    case {KindOf(type)}:\n        return {result(type)};");
}
