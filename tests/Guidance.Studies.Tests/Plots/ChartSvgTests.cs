using System.Xml.Linq;
using Guidance.Studies.Plots;

namespace Guidance.Studies.Tests.Plots;

internal sealed class ChartSvgTests
{
    private static readonly Curve Line = new("line", [(1, 1), (2, 4), (3, 9)]);

    [Test]
    public void A_users_text_stays_text()
    {
        const string Name = "<script>&\"地球 1.2345";
        XElement svg = XElement.Parse(ChartSvg.Draw(new Chart("a\u0001b", "x", "y", [Line with { Name = Name }])));
        Assert.That(Named(svg, "text").Select(text => text.Value), Does.Contain(Name).And.Contain("a b"));
        Assert.That(Named(svg, "script"), Is.Empty);
    }

    [Test]
    public void Charts_on_one_sheet_clip_to_their_own_frames()
    {
        XElement svg = XElement.Parse(ChartSvg.Draw([new("one", "x", "y", [Line]), new("two", "x", "y", [Line])]));
        string[] names = [.. Named(svg, "clipPath").Select(clip => $"url(#{clip.Attribute("id").Value})")];
        Assert.That(names, Is.Unique.And.Not.Empty);
        Assert.That(svg.Descendants().Attributes("clip-path").Select(use => use.Value).Distinct(), Is.SubsetOf(names));
    }

    [Test]
    public void Points_that_cannot_be_drawn_are_left_out([Values] bool isLogarithmic)
    {
        Curve awkward = new("awkward", [(0, 0), (1, double.NaN), (double.PositiveInfinity, 1), (2, -1)]);
        string svg = ChartSvg.Draw(new Chart("title", "x", "y", [awkward, new("empty", [])]) { LogY = isLogarithmic });
        Assert.That(svg, Does.Contain("awkward").And.Not.Contain("NaN").And.Not.Contain("Exception"));
    }

    private static IEnumerable<XElement> Named(XElement svg, string name) =>
        svg.Descendants().Where(each => each.Name.LocalName == name);
}
