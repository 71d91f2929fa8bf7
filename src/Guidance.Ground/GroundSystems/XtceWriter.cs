using System.Buffers.Binary;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;
using static Guidance.Ground.GroundSystems.XtceTypes;

namespace Guidance.Ground.GroundSystems;

/// <summary>The protocol as XTCE 1.2 (CCSDS 660.0), from the declarations that the computer itself reads and writes by.</summary>
internal static class XtceWriter
{
    public const string RootContainer = "CCSDSPacket";

    private const string RootCommand = "CCSDSCommand", Apid = "PKT_APID", Count = "SRC_SEQ_CTR", Crc = "CRC32";

    private static readonly (string Name, int Bits)[] PrimaryHeader =
        [("VERSION", 3), ("TYPE", 1), ("SEC_HDR_FLG", 1), (Apid, 11), ("SEQ_FLGS", 2), (Count, 14), ("PKT_LEN", 16)];

    public static IReadOnlyList<MessageType> Telemetry { get; } = Messages(fromComputer: true);

    /// <summary>All that goes to the computer: the load and measurements as well as ground commands.</summary>
    public static IReadOnlyList<MessageType> Commands { get; } = Messages(fromComputer: false);

    public static void Write(Stream output)
    {
        XNamespace instance = "http://www.w3.org/2001/XMLSchema-instance";
        XElement system = Element(
            "SpaceSystem", new { name = "Guidance", shortDescription = "The Guidance flight computer, protocol 2" },
            new XAttribute(XNamespace.Xmlns + "xtce", Xtce.NamespaceName),
            new XAttribute(XNamespace.Xmlns + "xsi", instance.NamespaceName),
            new XAttribute(instance + "schemaLocation", $"{Xtce} https://www.omg.org/spec/XTCE/20180204/SpaceSystem.xsd"),
            Element("Header", new { version = Protocol.Version, validationStatus = "Working" }),
            TelemetryMetaData(), CommandMetaData());
        using var xml =
            XmlWriter.Create(output, new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        system.Save(xml);
    }

    private static MessageType[] Messages(bool fromComputer) =>
        [.. MessageCatalogue.All.Where(type => type.IsFromComputer == fromComputer)];

    private static string NameOf(MessageField field) => field.Name.Replace('.', '_');

    /// <summary>All parameters share one set of names, so each has its packet's in front.</summary>
    private static string NameOf(MessageType type, MessageField field) => $"{type.Name}_{NameOf(field)}";

    private static XElement TelemetryMetaData()
    {
        var types = new XtceTypes(forCommands: false);
        (string Name, string Type)[] parameters =
        [
            .. PrimaryHeader.Select(part => (part.Name, types.Unsigned(part.Bits))),
            (Crc, types.Unsigned(8 * Packet.CrcLength)),
            .. Telemetry.SelectMany(type => type.Fields.Select(field => (NameOf(type, field), types.Of(field)))),
        ];
        return Element(
            "TelemetryMetaData", null, types.Set(),
            Element("ParameterSet", null,
                parameters.Select(each => Element("Parameter", new { name = each.Name, parameterTypeRef = each.Type }))),
            Element(
                "ContainerSet", null,
                Element("SequenceContainer", new { name = RootContainer, @abstract = true },
                    Entries(PrimaryHeader.Select(part => part.Name))),
                Telemetry.Select(Container)));
    }

    private static XElement Entries(IEnumerable<string> parameters) =>
        Element("EntryList", null, parameters.Select(name => Element("ParameterRefEntry", new { parameterRef = name })));

    private static XElement Container(MessageType type)
    {
        XElement isThisKind =
            Element("Comparison", new { parameterRef = Apid, value = (int)type.Kind, useCalibratedValue = false });
        return Element(
            "SequenceContainer", new { name = type.Name },
            Entries([.. type.Fields.Select(field => NameOf(type, field)), Crc]),
            Element("BaseContainer", new { containerRef = RootContainer }, Element("RestrictionCriteria", null, isThisKind)));
    }

    private static XElement CommandMetaData()
    {
        var types = new XtceTypes(forCommands: true);
        XElement[] commands = [BaseCommand(types), .. Commands.Select(type => Command(type, types))];
        return Element("CommandMetaData", null, types.Set(), Element("MetaCommandSet", null, commands));
    }

    /// <summary>The header is made of arguments that each command assigns, because OpenC3 passes over fixed entries.</summary>
    private static XElement BaseCommand(XtceTypes types) => Element(
        "MetaCommand", new { name = RootCommand, @abstract = true },
        Layout(RootCommand, [.. PrimaryHeader.Select(part => (HeaderArgument(part.Name), types.Unsigned(part.Bits)))], null));

    private static XElement Command(MessageType type, XtceTypes types) => Element(
        "MetaCommand", new { name = type.Name },
        Element("BaseMetaCommand", new { metaCommandRef = RootCommand }, Element("ArgumentAssignmentList", null, Header(type))),
        Layout(
            type.Name,
            [.. type.Fields.Select(field => (NameOf(field), types.Of(field))), (Crc, types.Unsigned(8 * Packet.CrcLength))],
            Element("BaseContainer", new { containerRef = ContainerOf(RootCommand) })));

    /// <summary>The count and the CRC start as zeros, for the sender's link to fill in.</summary>
    private static XElement[] Layout(string command, (string Name, string Type)[] arguments, XElement? baseContainer) =>
    [
        Element("ArgumentList", null, arguments.Select(each => Element(
            "Argument", new { name = each.Name, argumentTypeRef = each.Type },
            each.Name == Crc || each.Name == HeaderArgument(Count) ? new XAttribute("initialValue", 0) : null))),
        Element(
            "CommandContainer", new { name = ContainerOf(command) },
            Element("EntryList", null, arguments.Select(each => Element("ArgumentRefEntry", new { argumentRef = each.Name }))),
            baseContainer),
    ];

    private static IEnumerable<XElement> Header(MessageType type)
    {
        ulong bits = 0;
        new PacketSplitter(packet => bits = BinaryPrimitives.ReadUInt64BigEndian(packet))
            .Write(new FrameEncoder().EncodeAll(Activator.CreateInstance(type.Type)!));
        foreach ((string name, int width) in PrimaryHeader)
        {
            if (name != Count)
                yield return Element(
                    "ArgumentAssignment", new { argumentName = HeaderArgument(name), argumentValue = bits >> 64 - width });
            bits <<= width;
        }
    }

    /// <summary>OpenC3 ignores case, so a bare VERSION would be taken for a command's own field.</summary>
    private static string HeaderArgument(string part) => $"CCSDS_{part}";

    private static string ContainerOf(string command) => $"{command}_packet";
}
