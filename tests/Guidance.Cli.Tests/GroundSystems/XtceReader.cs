using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml.Linq;

namespace Guidance.Cli.Tests.GroundSystems;

/// <summary>Decodes and encodes packets from an XTCE file alone, as strictly as a ground system does.</summary>
internal sealed class XtceReader(string path)
{
    private static readonly XNamespace Xtce = "http://www.omg.org/spec/XTCE/20180204";

    private readonly XDocument document = XDocument.Load(path);
    private readonly Dictionary<(string Set, string Name), XElement> found = [];

    public IEnumerable<XElement> All(string element) => document.Descendants(Xtce + element);

    public string UnitOf(string parameter) => (string)TypeOf(parameter).Descendants(Xtce + "Unit").SingleOrDefault();

    /// <summary>Fails on an APID or a value that the file does not list, and on bits left over.</summary>
    public (string Container, Dictionary<string, object> Values) Decode(byte[] packet)
    {
        Dictionary<string, object> values = [];
        int at = 0;
        void Read(XElement container)
        {
            foreach (string name in container.Element(Xtce + "EntryList").Elements().Select(entry => Text(entry, "parameterRef")))
                values.Add(name, Value(TypeOf(name), packet, ref at));
        }

        Read(Named("ContainerSet", "CCSDSPacket"));
        XElement kind = Named("ContainerSet", "CCSDSPacket").ElementsAfterSelf().Single(container =>
            container.Descendants(Xtce + "Comparison")
                .All(test => $"{values[Text(test, "parameterRef")]}" == Text(test, "value")));
        Read(kind);
        Assert.That(at, Is.EqualTo(8 * packet.Length), Text(kind, "name"));
        return (Text(kind, "name"), values);
    }

    /// <summary>Every argument is a number, and is zero unless given. As in OpenC3, only arguments make entries.</summary>
    public byte[] Encode(string command, Dictionary<string, double> arguments)
    {
        XElement declared = Named("MetaCommandSet", command);
        XElement parent = Named("MetaCommandSet", Text(declared.Element(Xtce + "BaseMetaCommand"), "metaCommandRef"));
        Dictionary<string, double> values = new(arguments);
        foreach (XElement assigned in declared.Descendants(Xtce + "ArgumentAssignment"))
            values.Add(Text(assigned, "argumentName"), (double)assigned.Attribute("argumentValue"));
        XElement[] both = [parent, declared];
        BigInteger packet = 1;
        foreach (string name in both.Descendants(Xtce + "ArgumentRefEntry").Select(entry => Text(entry, "argumentRef")))
        {
            XElement argument = both.Descendants(Xtce + "Argument")
                .Single(each => Text(each, "name").Equals(name, StringComparison.OrdinalIgnoreCase));
            XElement type = Named("ArgumentTypeSet", Text(argument, "argumentTypeRef"));
            long raw = (long)Math.Round(values.GetValueOrDefault(name) * (Coefficient(type) ?? 1));
            packet = packet << Bits(type) | raw & (BigInteger.One << Bits(type)) - 1;
        }
        return packet.ToByteArray(isBigEndian: true)[1..];
    }

    private static string Text(XElement element, string attribute) => element.Attribute(attribute).Value;

    private static double? Coefficient(XElement type) =>
        (double?)type.Descendants(Xtce + "Term").SingleOrDefault()?.Attribute("coefficient");

    private static int Bits(XElement type) =>
        (int?)type.Element(Xtce + "IntegerDataEncoding")?.Attribute("sizeInBits")
            ?? (int)type.Descendants(Xtce + "FixedValue").Single();

    private static object Value(XElement type, byte[] packet, ref int at)
    {
        int bits = Bits(type), first = at;
        at += bits;
        if (type.Name.LocalName == "StringParameterType")
        {
            // As in Yamcs, the padding is kept unless a terminator is declared.
            string whole = Encoding.UTF8.GetString(packet, first / 8, bits / 8);
            return type.Descendants(Xtce + "TerminationChar").Any(end => end.Value == "00") ? whole.Split('\0')[0] : whole;
        }

        long raw = 0;
        for (int bit = first; bit < at; bit++)
            raw = raw << 1 | (long)(packet[bit / 8] >> 7 - bit % 8 & 1);
        if (Text(type.Element(Xtce + "IntegerDataEncoding"), "encoding") == "twosComplement")
            raw = raw << 64 - bits >> 64 - bits;
        return type.Name.LocalName switch
        {
            "FloatParameterType" => raw * Coefficient(type).Value,
            "BooleanParameterType" => raw != 0,
            "EnumeratedParameterType" => Text(
                type.Descendants(Xtce + "Enumeration")
                    .Single(each => Text(each, "value") == raw.ToString(CultureInfo.InvariantCulture)), "label"),
            _ => (object)raw,
        };
    }

    private XElement TypeOf(string parameter) =>
        Named("ParameterTypeSet", Text(Named("ParameterSet", parameter), "parameterTypeRef"));

    private XElement Named(string set, string name) =>
        found.GetValueOrDefault((set, name))
            ?? (found[(set, name)] = All(set).Single().Elements().Single(each => Text(each, "name") == name));
}
