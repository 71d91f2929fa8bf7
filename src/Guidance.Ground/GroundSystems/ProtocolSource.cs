using System.Text.RegularExpressions;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Packets;
using Guidance.Ground.Text;

namespace Guidance.Ground.GroundSystems;

/// <summary>What the protocol's C header and Python module both declare, and the filling of their templates.</summary>
internal static partial class ProtocolSource
{
    public static IEnumerable<(string Name, long Value, string Meaning)> Constants =>
    [
        ("PROTOCOL_VERSION", Protocol.Version, "What a hello must name"),
        ("MAX_FRAME_BYTES", FrameEncoder.MaxFrameLength, "Both delimiters included"),
        ("MAX_PACKET_BYTES", Packet.MaxLength, "Header and CRC included"),
        ("HEADER_BYTES", Packet.HeaderLength, "Before each message"),
        ("CRC_BYTES", Packet.CrcLength, "After it"),
        ("TEXT_BYTES", Label.Size, "Of a name, in UTF-8"),
        ("MAX_SKY_SEGMENTS", SkySegment.MaxCount, "In a load"),
        ("MAX_VEHICLES", VehicleLoad.MaxCount, "In a load"),
        ("MAX_STATIONS", StationLoad.MaxCount, "In a load"),
        ("MAX_STEPS", PlanStep.MaxCount, "In a load"),
        ("FIRST_COMMAND", (long)Commands.Min(), "Of the kinds that are ground commands"),
        ("LAST_COMMAND", (long)Commands.Max(), "Of those"),
        ("NO_STEP", PlanStep.None, "Stands where a step's index would"),
        ("SKY_SEGMENT_S", (long)SkySegment.Span.Seconds, "Segment n begins at n times this"),
    ];

    /// <summary>The enumerations that messages hold.</summary>
    public static IEnumerable<Type> Codes => TypesOf(FieldForm.Code);

    public static IEnumerable<Type> Dimensions => TypesOf(FieldForm.Quantity);

    private static IEnumerable<MessageKind> Commands => MessageCatalogue.All.Select(type => type.Kind).Where(Protocol.IsCommand);

    /// <summary>The members of an enumeration, named in upper case.</summary>
    public static IEnumerable<(string Name, byte Value)> MembersOf(Type code) =>
        Enum.GetValuesAsUnderlyingType(code).Cast<byte>().Select(value => (UpperCase(Enum.GetName(code, value)!), value));

    public static string UpperCase(string name) => FieldCollector.SnakeCase(name).ToUpperInvariant();

    /// <summary>One text for each item, each starting a line.</summary>
    public static string Lines<T>(IEnumerable<T> items, Func<T, FormattableString> text, int blankLinesBetween = 0) =>
        string.Join(new string('\n', 1 + blankLinesBetween), items.Select(item => FormattableString.Invariant(text(item))));

    /// <summary>A file of the Templates folder, with each comment "generated: NAME" replaced by the part of that name.</summary>
    public static string Fill(string template, Dictionary<string, string> parts) => Placeholder()
        .Replace(EmbeddedText.Read(typeof(ProtocolSource).Assembly, template), line => parts[line.Groups[1].Value])
        .ReplaceLineEndings("\n");

    private static IEnumerable<Type> TypesOf(FieldForm form) => MessageCatalogue.All.SelectMany(type => type.Fields)
        .Where(field => field.Form == form).Select(field => field.Type!).Distinct()
        .OrderBy(type => type.Name, StringComparer.Ordinal);

    [GeneratedRegex(@"^ *(?://|#) generated: (\w+)", RegexOptions.Multiline)]
    private static partial Regex Placeholder();
}
