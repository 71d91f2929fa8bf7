using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Guidance.Analysis;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;

namespace Guidance.Cli.Viewer.Logs;

/// <param name="Advice">Of an alarm: what follows, and what to do.</param>
internal sealed record Term(string Name, string Meaning, string? Advice);

/// <summary>Every code that a message can hold, in the words of the core's declarations.</summary>
internal static partial class Glossary
{
    /// <summary>By the name of the enumeration, and then by the code.</summary>
    public static Dictionary<string, Dictionary<int, Term>> Read()
    {
        using Stream core = typeof(Glossary).Assembly.GetManifestResourceStream("core.xml")!;
        ILookup<string?, string?> summaries = XDocument.Load(core).Descendants("member")
            .ToLookup(member => member.Attribute("name")?.Value, member => member.Element("summary")?.Value);

        Term TermOf(Enum code) => new(
            Wording.Words(code),
            Spaces().Replace(summaries[$"F:{code.GetType()}.{code}"].FirstOrDefault() ?? "", " ").Trim(),
            code is EventCode alarm && Events.Of(alarm)?.Advice is { } advice ? Link().Replace(advice, "$1") : null);

        return MessageCatalogue.All.SelectMany(type => type.Fields).Select(field => field.Type)
            .Concat(Enum.GetValues<EventCode>().Select(code => Events.Of(code)?.Argument))
            .OfType<Type>().Where(type => type.IsEnum).Distinct().ToDictionary(
                type => type.Name,
                type => Enum.GetValues(type).Cast<Enum>().Distinct()
                    .ToDictionary(code => Convert.ToInt32(code, CultureInfo.InvariantCulture), TermOf));
    }

    [GeneratedRegex(@"\[([^\]]*)\]\([^)]*\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
