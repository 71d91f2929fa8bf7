using System.Text.RegularExpressions;
using System.Xml.Linq;
using Guidance.Core.Fdir;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;

namespace Guidance.Ground.Tests.Packets;

/// <summary>The manual's tables of messages, events and flight rules come from the declarations.</summary>
public class GeneratedPageTests
{
    private const string Marker = "<!-- Generated from the code by tests/regenerate.sh: do not edit below. -->\n";

    private static readonly Type[] ListedElsewhere =
        [typeof(EventCode), typeof(SolveStatus), typeof(FlightRule), typeof(MessageKind)];

    private static readonly Dictionary<string, XElement> Documentation = XDocument
        .Load(Path.ChangeExtension(typeof(Hello).Assembly.Location, ".xml")).Descendants("member")
        .ToDictionary(member => member.Attribute("name").Value);

    [Test]
    public void The_page_of_messages_is_the_code() => AssertPage("messages.md", string.Concat(Messages()));

    [Test]
    public void The_protocol_s_table_of_kinds_is_the_code() => AssertPage("protocol.md", Table(
        ["Kind", "Message", "Is"],
        MessageCatalogue.All.Select(type => new[]
        {
            $"{type.Kind:D}", Link($"{type.Kind}", "messages.md"), Summary($"T:{type.Type}").Split(". ")[0].TrimEnd('.'),
        })));

    [Test]
    public void The_page_of_flight_rules_is_the_code() => AssertPage("flight-rules.md", Table(
        ["Number", "Rule", "Default", "Range", "Reason"],
        FlightRules.Table.ToArray().Select(rule => new[]
        {
            $"{rule.Rule:D}", $"`{rule.Key}`", SiText.Of(rule.Range.Unit, rule.DefaultMillionths), rule.Range.Describe()[5..],
            rule.Reason,
        })));

    [Test]
    public void The_page_of_alarms_is_the_code() => AssertPage("alarms.md", string.Concat(
        "\n## Events\n",
        Table(["Code", "Name", "Meaning"],
            Declared.Where(each => !each.IsAlarm).Select(each => new[] { $"{each.Code:D}", each.Name, each.Meaning })),
        "\n## Alarms\n",
        Table(["Code", "Name", "Meaning", "What follows, and what to do"],
            Declared.Where(each => each.IsAlarm).Select(
                each => new[] { $"{each.Code:D}", each.Name, each.Meaning, each.Advice })),
        "\n## Fault responses\n",
        Codes(new ResponseTable().Rows.ToArray().Select(row => row.Name).Where(name => name != FaultResponse.None).Cast<Enum>()),
        "\n## How a solve ends\n",
        Codes(Enum.GetValues<SolveStatus>().Cast<Enum>())));

    [Test]
    public void The_enumeration_of_events_is_their_declarations() => AssertFile(
        "src/Guidance.Core/Messages/EventCode.cs",
        "// Generated from Events.cs by tests/regenerate.sh: do not edit.\nnamespace Guidance.Core.Messages;\n\n"
        + "/// <summary>Events (below 100) and alarms (100 and above).</summary>\npublic enum EventCode : byte\n{\n"
        + "    /// <summary>Nothing.</summary>\n    None = 0,\n"
        + string.Concat(
            Declared.Select(each => $"\n    /// <summary>{each.Meaning}</summary>\n    {each.Name} = {each.Code:D},\n"))
        + "}\n");

    private static IEnumerable<EventDefinition> Declared =>
        Enumerable.Range(0, byte.MaxValue + 1).Select(code => Events.Of((EventCode)code)).OfType<EventDefinition>();

    private static void AssertPage(string name, string generated) =>
        AssertFile(
            $"docs/{name}", File.ReadAllText(TestPaths.InRepository($"docs/{name}")).Split(Marker)[0] + Marker + generated);

    private static void AssertFile(string name, string text)
    {
        if (Environment.GetEnvironmentVariable("GUIDANCE_UPDATE_SNAPSHOTS") == "1")
            File.WriteAllText(TestPaths.InRepository(name), text);
        Assert.That(File.ReadAllText(TestPaths.InRepository(name)), Is.EqualTo(text), "run tests/regenerate.sh");
    }

    private static string Codes(IEnumerable<Enum> codes) =>
        Table(["Code", "Name", "Meaning"],
            codes.Select(each => new[] { $"{each:D}", $"{each}", Summary($"F:{each.GetType()}.{each}") }));

    private static IEnumerable<string> Messages()
    {
        yield return Table(["Kind", "Message", "Bytes", "Export name"], MessageCatalogue.All.Select(type => new[]
        {
            $"{type.Kind:D}", Link($"{type.Kind}"), $"{type.Fields.Sum(field => field.Bytes)}", $"`{type.Name}`",
        }));
        foreach (MessageType type in MessageCatalogue.All)
            yield return $"\n## {type.Kind}\n\n{Summary($"T:{type.Type}")}\n\nOn the wire: {Layout(type)}.\n{Members(type.Type)}";

        yield return "\n## Groups\n";
        foreach (Type group in typeof(Hello).Assembly.GetExportedTypes().Where(IsGroup).OrderBy(type => type.Name))
            yield return $"\n### {group.Name}\n\n{Summary($"T:{group}")}\n{Members(group)}";

        yield return "\n## Codes\n";
        foreach (Type code in MessageCatalogue.All.SelectMany(type => type.Fields).Where(field => field.Form == FieldForm.Code)
            .Select(field => field.Type).Except(ListedElsewhere).OrderBy(type => type.Name))
        {
            yield return $"\n### {code.Name}\n" + Codes(Enum.GetValues(code).Cast<Enum>());
        }
    }

    private static string Link(string heading, string page = "") => $"[{heading}]({page}#{heading.ToLowerInvariant()})";

    private static string GroupOf(Type member) => (Nullable.GetUnderlyingType(member) ?? member) is var type && IsGroup(type)
        ? $" Its fields are those of {Link(type.Name)}."
        : "";

    private static bool IsGroup(Type type) => type is { IsValueType: true, IsGenericType: false }
        && type.GetInterfaces().Any(face => face.Name.StartsWith("IWireValue", StringComparison.Ordinal))
        && MessageCatalogue.All.All(message => message.Type != type);

    private static string Layout(MessageType type) => string.Join(", ", type.Fields.Where(field => field.Axis is null or "x")
        .Select(field => $"`{field.Group}` {FormOf(field)}{(field.Axis is null ? "" : "[3]")}"));

    private static string FormOf(MessageField field) => field.Form switch
    {
        FieldForm.Unsigned => $"u{8 * field.Bytes}",
        FieldForm.Signed => $"i{8 * field.Bytes}",
        _ => field.Type?.Name ?? $"{field.Form}",
    };

    private static string Members(Type type) => Table(["Member", "Meaning"], type.GetProperties()
        .Where(property => property.CanWrite || (type == typeof(GoalValues) && property.Name != "Item"))
        .Select(property => new[] { property.Name, Summary($"P:{type}.{property.Name}") + GroupOf(property.PropertyType) }));

    private static string Table(string[] headings, IEnumerable<string[]> rows) =>
        $"\n| {string.Join(" | ", headings)} |\n|{string.Concat(headings.Select(_ => "---|"))}\n"
        + string.Concat(rows.Select(row => $"| {string.Join(" | ", row)} |\n"));

    private static string Summary(string member) => Regex.Replace(
        string.Concat(Documentation[member].Element("summary").Nodes().Select(node =>
            node is XElement reference ? $"`{reference.FirstAttribute.Value.Split('.')[^1]}`" : ((XText)node).Value)),
        @"\s+", " ").Trim();
}
