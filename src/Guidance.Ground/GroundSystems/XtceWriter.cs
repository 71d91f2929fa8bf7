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

    private const string Apid = "PKT_APID", Crc = "CRC32";

    private static readonly (string Name, int Bits)[] PrimaryHeader =
        [("VERSION", 3), ("TYPE", 1), ("SEC_HDR_FLG", 1), (Apid, 11), ("SEQ_FLGS", 2), ("SRC_SEQ_CTR", 14), ("PKT_LEN", 16)];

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
        XElement[] commands = [.. Commands.Select(type => Command(type, types))];
        return Element("CommandMetaData", null, types.Set(), Element("MetaCommandSet", null, commands));
    }

    /// <summary>The count and the CRC are left as zeros, for the sender's link to fill in.</summary>
    private static XElement Command(MessageType type, XtceTypes types)
    {
        byte[] header = [];
        new PacketSplitter(packet => header = packet[..Packet.HeaderLength].ToArray())
            .Write(new FrameEncoder().EncodeAll(Activator.CreateInstance(type.Type)!));
        return Element(
            "MetaCommand", new { name = type.Name },
            Element("ArgumentList", null, type.Fields.Select(
                field => Element("Argument", new { name = NameOf(field), argumentTypeRef = types.Of(field) }))),
            Element("CommandContainer", new { name = $"{type.Name}_packet" }, Element(
                "EntryList", null, Fixed("primary_header", header),
                type.Fields.Select(field => Element("ArgumentRefEntry", new { argumentRef = NameOf(field) })),
                Fixed(Crc, new byte[Packet.CrcLength]))));
    }

    private static XElement Fixed(string name, byte[] bytes) =>
        Element("FixedValueEntry", new { name, binaryValue = Convert.ToHexString(bytes), sizeInBits = 8 * bytes.Length });
}
