using System.Globalization;
using System.Xml.Linq;
using Guidance.Cli.Studies.Catalogue;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;

namespace Guidance.Studies.Tests;

internal sealed class StudyTests
{
    private static readonly string[] Names = [.. Study.All.Select(study => study.Name)];

    [Test]
    public void Every_study_gives_a_table_a_plot_and_progress([ValueSource(nameof(Names))] string name)
    {
        List<double> progress = [];
        StudyResult result = Studied.Result(name == "integrators" ? "integrators --method rk4,flight" : name, progress.Add);

        Assert.That(result.Tables[0].Rows, Is.Not.Empty);
        Assert.That(progress, Is.Not.Empty.And.Ordered.And.All.InRange(0, 1));
        Assert.That(XElement.Parse(result.DrawSvg()).Descendants().Count(each => each.Name.LocalName == "polyline"), Is.Positive);
        Assert.That(File.ReadAllText(TestPaths.InRepository("docs/studies.md")), Does.Contain($"guidance study {name}"));
    }

    [Test]
    public void A_hopeless_method_still_gives_a_result([ValueSource(nameof(Names))] string name)
    {
        StudyResult result = Studied.Result($"{name} --method ab4-euler --step 0.25yr");
        Assert.That(result.DrawSvg() + result.ToJson(), Does.Not.Contain("NaN").And.Not.Contain("Exception"));
    }

    [Test]
    public void A_step_that_would_take_hours_is_refused_before_the_run([ValueSource(nameof(Names))] string name)
    {
        string stepping = name == "integrators" ? "--step 1s" : "--method euler --step 1e-6s";
        var fault = Assert.Throws<InputException>(() => Studied.Result($"{name} {stepping}"));
        Assert.That(fault.Message, Does.Contain("times the work"));
    }

    [Test]
    public void An_adaptive_run_that_would_take_hours_is_refused_by_its_pace() =>
        Assert.That(
            Assert.Throws<InputException>(() => Studied.Result("sun-earth-moon --duration 1e4yr")).Message, Does.Contain("work"));

    [TestCase("sun-earth-moon --step 450", "--step has no unit")]
    [TestCase("sun-earth-moon --step 450km", "a length")]
    [TestCase("sun-earth-moon --method rk5", "euler-cromer")]
    [TestCase("sun-earth-moon --no-moon --about Moon", "Sun or Earth or Craft")]
    [TestCase("sun-earth-moon --every 1s", "the limit is 2,000")]
    [TestCase("mercury --alpha NaN", "a number from")]
    [TestCase("mercury --duration 10d", "97 d")]
    [TestCase("hohmann --from 300km", "from 6380 km")]
    [TestCase("kepler --eccentricity 0.999", "inside the Sun")]
    [TestCase("kepler --alpha 1", "no option --alpha")]
    [TestCase("integrators --equation-order 3 --method flight", "order 2")]
    public void Bad_input_is_refused_with_its_cause(string command, string cause) =>
        Assert.That(Assert.Throws<InputException>(() => Studied.Result(command)).Message, Does.Contain(cause));

    [Test]
    public void The_users_culture_changes_nothing()
    {
        static string Everything()
        {
            StudyResult result = Studied.Result("moon-orbit --velocity-factor 0.05,1.5");
            using var csv = new StringWriter();
            result.Tables[0].WriteCsv(csv);
            return csv + result.DrawSvg() + result.ToJson();
        }

        string invariant = Everything();
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        Assert.That(Everything(), Is.EqualTo(invariant));
    }
}
