using Guidance.Cli.Studies.Catalogue;

namespace Guidance.Cli.Tests.Studies;

internal sealed class StudyCommandTests
{
    [Test]
    public void With_no_name_the_studies_are_listed()
    {
        string list = InProcess.Run("study").Expect(0).Output;
        Assert.That(Study.All.Where(study => !list.Contains(study.Name, StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void A_mistaken_name_is_answered_with_the_real_ones() =>
        Assert.That(InProcess.Run("study", "mercuri").Expect(2).Error, Does.Contain("'mercuri'").And.Contain("mercury"));

    [Test]
    public void A_study_prints_a_table_with_units_and_writes_its_plot()
    {
        using var folder = new ScratchFolder();
        Assert.That(InProcess.RunIn(folder.Root, "study", "hohmann").Expect(0).Output,
            Does.Contain("First burn (m/s)").And.Contain("3,883.01"));
        Assert.That(File.ReadAllText(folder.PathOf("out/studies/hohmann.svg")), Does.StartWith("<svg"));
    }

    [Test]
    public void Options_reach_the_study_and_JSON_comes_back()
    {
        var year = InProcess.Json("study", "sun-earth-moon", "--method", "euler", "--step", "450s", "--no-moon", "--constants",
            "published", "--no-plot");
        Assert.That(year.GetProperty("sun_distance_km").GetDouble(), Is.EqualTo(149_769_800).Within(50));
    }

    [Test]
    public void CSV_goes_to_a_file_or_alone_to_standard_output()
    {
        using var folder = new ScratchFolder();
        string printed = InProcess.RunIn(folder.Root, "study", "moon-orbit", "--csv").Expect(0).Output;
        InProcess.RunIn(folder.Root, "study", "moon-orbit", "--csv", "orbits.csv", "--json").Expect(0);

        Assert.That(printed, Does.StartWith("velocity_factor,outcome,perigee_km"));
        Assert.That(File.ReadAllText(folder.PathOf("orbits.csv")).ReplaceLineEndings(), Is.EqualTo(printed.ReplaceLineEndings()));
    }

    [Test]
    public void Neither_an_input_nor_an_earlier_plot_is_lost_to_a_mistake()
    {
        using var folder = new ScratchFolder();
        string bodies = folder.Write("bodies.toml", "mine"), plot = folder.Write("n-body.svg", "earlier");
        Assert.That(InProcess.RunIn(folder.Root, "study", "n-body", "--bodies", bodies, "--csv", bodies).Expect(2).Error,
            Does.Contain("input"));
        InProcess.RunIn(folder.Root, "study", "n-body", "--plot", plot, "--table", "nonsense").Expect(2);

        Assert.That(Directory.GetFiles(folder.Root), Is.EquivalentTo(new[] { bodies, plot }));
        Assert.That((File.ReadAllText(bodies), File.ReadAllText(plot)), Is.EqualTo(("mine", "earlier")));
    }
}
