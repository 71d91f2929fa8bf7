using System.Text.Json;

namespace Guidance.Cli.Tests.Missions;

public class DesignCommandTests
{
    private static readonly string[] Design = ["design", "m.toml", "--site", "-39.26,177.86", "--after", "2031-05-02"];

    [Test]
    public void The_file_that_it_writes_flies_from_the_first_window()
    {
        using var folder = new ScratchFolder();
        JsonElement design =
            InProcess.RunIn(folder.Root, [.. Design, "--vehicle", "probe2028", "--chart", "w.svg", "--json"]).Expect(0).Json;
        JsonElement window = design.GetProperty("windows")[0];

        Assert.That(
            design.GetProperty("liftoff").GetDateTime(),
            Is.InRange(window.GetProperty("open").GetDateTime(), window.GetProperty("close").GetDateTime()));
        Assert.That(design.GetProperty("azimuth_deg").GetDouble(), Is.EqualTo(90));
        Assert.That(File.ReadAllText(folder.PathOf("w.svg")), Does.Contain("Launch windows"));
        Assert.That(
            InProcess.RunIn(folder.Root, "fly", "m.toml", "--json").Json.GetProperty("outcome").GetString(),
            Is.EqualTo("complete"));
    }

    [Test]
    public void An_impact_is_flown_to_the_site_asked_for()
    {
        using var folder = new ScratchFolder();
        JsonElement design = InProcess.RunIn(folder.Root, [.. Design, "--impact", "43.3S,11.2W", "--json"]).Expect(0).Json;
        JsonElement impact = InProcess.RunIn(folder.Root, "fly", "m.toml", "--json").Expect(0).Json.GetProperty("impact");

        Assert.That(impact.GetProperty("latitude_deg").GetDouble(), Is.EqualTo(-43.3).Within(0.2));
        Assert.That(impact.GetProperty("longitude_deg").GetDouble(), Is.EqualTo(-11.2).Within(0.2));
        Assert.That(
            impact.GetProperty("epoch").GetDateTime(), Is.EqualTo(design.GetProperty("arrival").GetDateTime()).Within(5).Seconds);
    }

    [Test]
    public void It_never_overwrites_a_mission()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("m.toml", "mine");

        Assert.That(InProcess.RunIn(folder.Root, Design).Expect(2).Error, Does.Contain("already exists"));
        Assert.That(File.ReadAllText(path), Is.EqualTo("mine"));
    }

    [TestCase(2, "--azimuth: the value is \"72km\", which is a length", "--azimuth", "72km")]
    [TestCase(2, "chooses its own arrival", "--kind", "free-return", "--arrival", "2031-05-06")]
    [TestCase(2, "an impact is aimed with --impact", "--kind", "impact", "--perilune", "100km")]
    [TestCase(2, "cannot be the same file", "--chart", "m.toml")]
    [TestCase(1, "the propellant gives", "--vehicle", "artemis2")]
    public void A_request_that_cannot_be_met_says_why_and_writes_nothing(int exitCode, string cause, params string[] options)
    {
        using var folder = new ScratchFolder();

        Assert.That(InProcess.RunIn(folder.Root, [.. Design, .. options]).Expect(exitCode).Error, Does.Contain(cause));
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.Empty);
    }
}
