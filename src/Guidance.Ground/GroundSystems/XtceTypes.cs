using System.Xml.Linq;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;

namespace Guidance.Ground.GroundSystems;

/// <summary>The XTCE data types of some fields, each declared once.</summary>
/// <param name="forCommands">Whether they are of arguments, rather than of parameters.</param>
internal sealed class XtceTypes(bool forCommands)
{
    public static readonly XNamespace Xtce = "http://www.omg.org/spec/XTCE/20180204";

    private const double BitsPerScaled = 1L << 48;

    private readonly SortedDictionary<string, XElement> declared = new(StringComparer.Ordinal);

    private string Role => forCommands ? "Argument" : "Parameter";

    /// <summary>An element whose attributes are the properties of an anonymous object.</summary>
    public static XElement Element(string name, object? attributes = null, params object?[] content) => new(
        Xtce + name,
        attributes?.GetType().GetProperties().Select(property => new XAttribute(property.Name, property.GetValue(attributes)!)),
        content);

    public XElement Set() => Element($"{Role}TypeSet", null, declared.Values);

    public string Unsigned(int bits) => Integer(bits, signed: false);

    /// <returns>The name of the field's type.</returns>
    public string Of(MessageField field) => field.Form switch
    {
        FieldForm.Signed => Integer(8 * field.Bytes, signed: true),
        FieldForm.Flag or FieldForm.Presence => Declare("Boolean", "flag", null, Encoding(8, signed: false)),
        // A decoder fails on a value that has no label, and a set of flags has few labels.
        FieldForm.Code when !field.Type!.IsDefined(typeof(FlagsAttribute), inherit: false) => Enumeration(field.Type),
        FieldForm.Time => Real("time", "s", 1e-6),
        FieldForm.Quantity => Real(field.Type!.Name, field.Unit!, (double)field.UnitsPerScaled / BitsPerScaled),
        FieldForm.Text => Text(8 * field.Bytes),
        _ => Unsigned(8 * field.Bytes),
    };

    private static XElement Encoding(int bits, bool signed, XElement? calibrator = null) =>
        Element("IntegerDataEncoding", new { sizeInBits = bits, encoding = signed ? "twosComplement" : "unsigned" }, calibrator);

    private string Integer(int bits, bool signed) => Declare(
        "Integer", FormattableString.Invariant($"{(signed ? "int" : "uint")}{bits}"),
        new { signed, sizeInBits = Math.Max(32, bits) },
        Encoding(bits, signed));

    /// <summary>Zero always has a label, because it fills an optional value that is absent.</summary>
    private string Enumeration(Type type)
    {
        IEnumerable<XElement> members = Enumerable.Range(0, byte.MaxValue + 1)
            .Select(value =>
                new { value, label = FieldCollector.SnakeCase(Enum.GetName(type, (byte)value) ?? (value == 0 ? "Unset" : "")) })
            .Where(member => member.label.Length > 0)
            .Select(member => Element("Enumeration", member, MeaningOf(member.value)));
        return Declare("Enumerated", type.Name, null, Encoding(8, signed: false), Element("EnumerationList", null, members));

        XAttribute? MeaningOf(int code) => type == typeof(EventCode) && Events.Of((EventCode)code) is { } declared
            ? new("shortDescription", declared.Meaning)
            : null;
    }

    /// <summary>A parameter's calibrator goes from the wire to the unit, and an argument's the other way.</summary>
    private string Real(string dimension, string unit, double unitsPerBit)
    {
        XElement term = Element("Term", new { coefficient = forCommands ? 1 / unitsPerBit : unitsPerBit, exponent = 1 });
        string name = Declare(
            "Float", $"{dimension}_{unit.Replace('/', '_')}".TrimEnd('_'), new { sizeInBits = 64 },
            Encoding(64, signed: true, Element("DefaultCalibrator", null, Element("PolynomialCalibrator", null, term))));
        if (unit.Length > 0)
            declared[name].Element(Xtce + "UnitSet")!.ReplaceNodes(Element("Unit", null, unit));
        return name;
    }

    /// <summary>
    /// Yamcs keeps the padding of a parameter that declares no terminator. An argument needs none, and one would take a byte.
    /// </summary>
    private string Text(int bits) => Declare(
        "String", FormattableString.Invariant($"text{bits}"), null,
        Element("StringDataEncoding", new { encoding = "UTF-8" }, Element(
            "SizeInBits", null, Element("Fixed", null, Element("FixedValue", null, bits)),
            forCommands ? null : Element("TerminationChar", null, "00"))));

    private string Declare(string kind, string name, object? attributes, params object[] content)
    {
        name = $"{FieldCollector.SnakeCase(name)}_{(forCommands ? "argument" : "type")}";
        XElement type = Element($"{kind}{Role}Type", attributes, Element("UnitSet"), content);
        type.ReplaceAttributes([new XAttribute("name", name), .. type.Attributes()]);
        declared.TryAdd(name, type);
        return name;
    }
}
