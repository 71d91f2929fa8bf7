using System.Text;
using System.Text.Json;
using Guidance.Cli.Tests.Fitting;
using Guidance.Ground;
using Guidance.Ground.Trajectories;
using TelemetrySim;

namespace Guidance.Cli.Tests.Replaying;

public class TdmReplayTests
{
    private static readonly string Pass = TestPaths.InRepository("tests/Guidance.Ground.Tests/Tracking/pass.tdm");
    private static readonly TrueArc Craft = Fits.Departure();

    [Test]
    public void A_TDM_is_told_by_its_content_and_what_it_lacks_is_asked_for()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("pass.txt"), File.ReadAllText(Pass).ReplaceLineEndings("\r\n"), Encoding.Unicode);

        Assert.That(
            InProcess.RunIn(folder.Root, "replay", "pass.txt").Expect(2).Error,
            Does.Contain("--reference").And.Contain("--station"));
    }

    // The last case's elevations are out by up to 0.3 degrees.
    [TestCase(30, 0), TestCase(3000, 0), TestCase(3000, 0.005)]
    public void The_filter_allows_for_the_stations_biases(double biasM, double angleNoiseDeg)
    {
        using var folder = new ScratchFolder();
        WriteFlight(folder, new(RangeM: 3, RateMS: 0.002, angleNoiseDeg) { RangeBiasesM = [biasM, -biasM, biasM / 2] });

        JsonElement filter = Replay(folder, "--json").Expect(0).Json.GetProperty("filter");

        Assert.That(filter.GetProperty("rejected").GetInt32(), Is.Zero);
        Assert.That(filter.GetProperty("worst_sigmas").GetDouble(), Is.LessThan(3));
    }

    [Test]
    public void A_TDM_s_replay_has_a_golden_that_a_change_of_its_data_breaks()
    {
        using var folder = new ScratchFolder();
        var network = new Network(RangeM: 3, RateMS: 0.002) { IntervalS = 1800 };
        WriteFlight(folder, network);

        Assert.That(Replay(folder, "--golden", "a.golden").Expect(1).Output, Does.Contain("is missing"));
        Replay(folder, "--golden", "a.golden", "--update").Expect(0);
        Assert.That(Replay(folder, "--golden", "a.golden").Expect(0).Output, Does.Contain("bit for bit"));
        WriteFlight(folder, network with { RangeBiasesM = [0, 5, 0] });
        JsonElement golden = Replay(folder, "--golden", "a.golden", "--json").Expect(1).Json.GetProperty("golden");
        Assert.That(golden.GetProperty("verdict").GetString(), Is.EqualTo("differs"));
    }

    [Test]
    public void Dwingeloo_s_Doppler_gives_the_bias_and_a_chart()
    {
        using var folder = new ScratchFolder();
        JsonElement result = InProcess.Json(
            "replay", TestPaths.ReferenceData("tracking/CAMRAS_Orion_20221130_quad_v2.tdm"),
            "--reference", TestPaths.ReferenceData("artemis/Post_TLI_Orion_AsFlown_20221213_EPH_OEM.asc"),
            "--station", "52.8120194,6.3961694,60", "--frequency", "2216.5MHz", "--out", folder.Root);

        Assert.That(result.GetProperty("bias_hz").GetDouble(), Is.EqualTo(-827).Within(2));
        Assert.That(result.GetProperty("residual_rms_m_s").GetDouble(), Is.LessThan(0.15));
        Assert.That(File.ReadAllText(folder.PathOf("report.html")), Does.Contain("<svg"));
    }

    private static ToolResult Replay(ScratchFolder folder, params string[] words) =>
        InProcess.RunIn(folder.Root, ["replay", "a.tdm", "--reference", "truth.csv", .. words]);

    private static void WriteFlight(ScratchFolder folder, Network network)
    {
        var noise = new Noise(1, ErrorSource.Tracking);
        folder.Write("a.tdm", network.Track(Craft, noise));
        using var file = new StreamWriter(folder.PathOf("truth.csv"));
        StateVector[] states = [.. Enumerable.Range(0, 169).Select(step => Craft.At(Craft.Start.Epoch.AddSeconds(300 * step)))];
        TrajectoryOutput.Write(file, new("craft", [new Segment(states)]), OutputFormat.Csv, "");
    }
}
