using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using TelemetrySim.Flights;

namespace Guidance.Hil.Results;

/// <summary>One check. A failure means that it ran and was wrong; an error, that it could not run.</summary>
internal sealed record CheckResult(string Suite, string Name, TimeSpan Elapsed)
{
    public string? Failure { get; init; }

    public string? Error { get; init; }

    public string? Skipped { get; init; }

    public string? Output { get; init; }

    /// <summary>What became of the flight, if the check was one.</summary>
    public FlightOutcome? Outcome { get; init; }

    /// <summary>Where its files were kept, if they were.</summary>
    public string? Folder { get; init; }

    public bool IsBad => Failure is not null || Error is not null;
}

/// <summary>Checks as the JUnit XML that CI servers display.</summary>
internal static class JUnitReport
{
    public static string Format(string name, IReadOnlyCollection<CheckResult> checks)
    {
        IEnumerable<XElement> suites = checks.GroupBy(check => check.Suite)
            .Select(suite => new XElement("testsuite", Totals(suite.Key, [.. suite]), suite.Select(Case)));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", Totals(name, checks), suites)}\n";
    }

    private static XAttribute[] Totals(string name, IReadOnlyCollection<CheckResult> checks) =>
    [
        new("name", Legal(name)),
        new("tests", checks.Count),
        new("failures", checks.Count(check => check.Failure is not null)),
        new("errors", checks.Count(check => check.Error is not null)),
        new("skipped", checks.Count(check => check.Skipped is not null)),
        Time(checks.Sum(check => check.Elapsed.TotalSeconds)),
    ];

    private static XElement Case(CheckResult check) => new(
        "testcase",
        new XAttribute("classname", Legal(check.Suite)),
        new XAttribute("name", Legal(check.Name)),
        Time(check.Elapsed.TotalSeconds),
        Remark("failure", check.Failure),
        Remark("error", check.Error),
        Remark("skipped", check.Skipped),
        check.Output is null ? null : new XElement("system-out", Legal(check.Output)));

    private static XElement? Remark(string element, string? text) =>
        text is null ? null : new XElement(element, new XAttribute("message", Legal(text.Split('\n')[0])), Legal(text));

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("F3", CultureInfo.InvariantCulture));

    /// <summary>XML has no way to write most control characters, even escaped.</summary>
    private static string Legal(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD"));
}
