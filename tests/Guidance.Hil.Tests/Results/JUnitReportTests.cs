using System.Xml.Linq;
using Guidance.Hil.Results;

namespace Guidance.Hil.Tests.Results;

public class JUnitReportTests
{
    [Test]
    [SetCulture("de-DE")]
    public void Each_kind_of_result_is_counted_in_its_suite()
    {
        var passed = new CheckResult("host", "a", TimeSpan.FromSeconds(1.5));
        CheckResult[] checks =
        [
            passed, passed with { Failure = "wrong\ntwice" }, passed with { Error = "dead" },
            passed with { Suite = "a53", Skipped = "no" },
        ];

        XElement root = XElement.Parse(JUnitReport.Format("all", checks));

        static string Totals(XElement element) => string.Join(' ', element.Attributes());
        Assert.That(Totals(root),
            Is.EqualTo("""name="all" tests="4" failures="1" errors="1" skipped="1" time="6.000" """.Trim()));
        Assert.That(root.Elements("testsuite").Select(suite => suite.Elements("testcase").Count()), Is.EqualTo(new[] { 3, 1 }));
        Assert.That(root.Descendants("failure").Single().Attribute("message").Value, Is.EqualTo("wrong"));
    }

    [Test]
    public void Any_text_gives_well_formed_XML()
    {
        var check = new CheckResult("s", "<a> & \"b\" \u001b \ud800 🚀", default) { Failure = "]]>\0" };

        XElement testCase = XElement.Parse(JUnitReport.Format("all", [check])).Descendants("testcase").Single();

        Assert.That(testCase.Attribute("name").Value, Is.EqualTo("<a> & \"b\" \uFFFD \uFFFD 🚀"));
    }
}
