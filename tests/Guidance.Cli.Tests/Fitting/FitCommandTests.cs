using System.Text.Json;
using Guidance.Ground;
using Guidance.Ground.Fitting;
using Guidance.Ground.Missions;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;
using TelemetrySim;

namespace Guidance.Cli.Tests.Fitting;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class FitCommandTests : IDisposable
{
    private static readonly TrueArc Craft = Fits.Departure();
    private static readonly string W3bGuess = TestPaths.InRepository("tests/Guidance.Cli.Tests/Fitting/w3b-guess.opm");
    private static readonly Vector3d OrekitKm = new(-40541.446, -9905.358, 206.777);

    private readonly ScratchFolder folder = new();

    [SetUp]
    public void WriteFiles()
    {
        var noise = new Noise(1, ErrorSource.Tracking);
        folder.Write("a.tdm", new Network(5, 0.002) { IntervalS = 900 }.Track(Craft, noise).Replace("Madrid", "<b>Madrid"));
        Write("guess.opm", Craft.Start.Guess(noise, km: 100, kmS: 0.01), OutputFormat.Opm);
        Write("fixes.csv", Craft.Fixes(noise, 1800, positionM: 100, velocityMS: 0), OutputFormat.Csv);
    }

    public void Dispose() => folder.Dispose();

    [Test]
    public void Tracking_and_fixes_give_an_OPM_that_a_mission_starts_from()
    {
        JsonElement json = Fit("a.tdm", "fixes.csv", "--out", "fit.opm", "--json").Expect(0).Json;

        string mission = folder.Write(
            "coast.toml", "[start]\nfile = 'fit.opm'\n[vehicle]\nmass = '1 t'\nthrust = '1 kN'\nisp = '300 s'\n"
            + "[[step]]\nat = '1 h'\nend = true");
        StateVector start = MissionFile.Load(mission).Start.State;
        Assert.That((start.PositionKm - VectorOf(json, "position_km")).Length, Is.LessThan(1e-6));
        Assert.That((start.VelocityKmS - VectorOf(json, "velocity_km_s")).Length, Is.LessThan(1e-9));
        Assert.That(
            (start.PositionKm - Craft.Start.PositionKm).Length, Is.LessThan(3 * VectorOf(json, "position_sigma_km").Length));

        string[] covariance =
            Array.FindAll(File.ReadAllLines(folder.PathOf("fit.opm")), line => line is ['C', 'X' or 'Y' or 'Z', ..]);
        Assert.That(covariance, Has.Length.EqualTo(21));
        Assert.That(covariance[12], Does.StartWith("CY_DOT_Z = ").And.EndWith("[km**2/s]"));
        Assert.That(
            double.Parse(covariance[12].Split(' ')[2], null),
            Is.EqualTo(json.GetProperty("covariance")[4][2].GetDouble()).Within(1e-9).Percent);
        Assert.That(
            File.ReadAllText(folder.PathOf("out/fit/report.html")),
            Does.Contain("<svg").And.Contain("&lt;b&gt;Madrid").And.Not.Contain("<b>"));
    }

    [Test]
    public void A_sunlight_area_that_the_OPM_cannot_hold_is_warned_of() =>
        Assert.That(Fit("fixes.csv", "--srp", "0.004", "--out", "fit.opm").Expect(0).Error, Does.Contain("sunlight area"));

    [Test]
    public void Too_little_data_gives_no_state_and_no_OPM()
    {
        string[] words = ["a.tdm", "--from", $"{Craft.Start.Epoch.AddSeconds(Craft.SpanS - 1000)}", "--out", "fit.opm"];

        Assert.That(Fit(words).Expect(1).Output,
            Does.Contain("too little data").And.Contain("do not show").And.Not.Contain("Position"));
        Assert.That(Fit([.. words, "--json"]).Json.GetProperty("position_km").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(File.Exists(folder.PathOf("fit.opm")), Is.False);
    }

    [TestCase("a.tdm --estimate drag", "'drag' is neither")]
    [TestCase("a.tdm --out guess.opm", "is an input")]
    [TestCase("a.tdm --range-noise 5", "no unit")]
    [TestCase("fixes.csv --ut1 0.1", "--ut1 is for a TDM")]
    [TestCase("b.tdm", "b.tdm: no such file")]
    public void A_bad_request_is_a_message(string line, string message) =>
        Assert.That(Fit(line.Split(' ')).Expect(2).Error, Does.Contain(message));

    [Test]
    public void W3B_is_fitted_to_Orekit_s_answer()
    {
        JsonElement json = InProcess.RunIn(
            folder.Root, "fit", TestPaths.ReferenceData("tracking/W3B.tdm"), "--guess", W3bGuess,
            "--estimate", "biases,acceleration", "--json").Expect(0).Json;

        Assert.That(json.GetProperty("epoch").GetString(), Is.EqualTo("2010-11-02T02:56:15.690Z"));
        Assert.That((VectorOf(json, "position_km") - OrekitKm).Length, Is.LessThan(1));
        Assert.That(json.GetProperty("residual_rms_m").GetDouble(), Is.LessThan(6));
        Assert.That(json.GetProperty("residual_rms_deg").GetDouble(), Is.LessThan(0.013));
    }

    [Test]
    public void W3B_is_found_from_a_guess_at_perigee() => FitW3bFromGuesses(hours: 4.67, count: 1);

    [Test, Explicit("Takes half a minute; see docs/fit.md."), Category("AllArcs")]
    public void W3B_is_found_from_any_guess([Values(-48, -5, 0, 2, 4.67, 5, 9, 15.2, 16, 40)] double hours) =>
        FitW3bFromGuesses(hours, count: 10);

    private static void FitW3bFromGuesses(double hours, int count)
    {
        var orekit = new StateVector(TrajectoryFile.Read(W3bGuess).Start, OrekitKm, new(0.7590685, -1.4765156, 0.0547931));
        StateVector then = OrbitPropagation.Run(orekit, orekit.Epoch.AddSeconds(hours * 3600), new()).State;
        var noise = new Noise((ulong)(hours + 100), ErrorSource.StartState);
        var request = new OrbitFit
        {
            TdmFiles = [TestPaths.ReferenceData("tracking/W3B.tdm")],
            Estimate = Estimated.Biases | Estimated.Acceleration,
            At = orekit.Epoch,
        };
        for (int guess = 0; guess < count; guess++)
        {
            FitResult fit = request.Run(then.Guess(noise, km: 100, kmS: 0.05));
            Assert.That(fit.Problems, Is.Empty);
            Assert.That((fit.Estimate.State.PositionKm - OrekitKm).Length, Is.LessThan(1));
            Assert.That(fit.Rms("m"), Is.LessThan(6));
        }
    }

    private static Vector3d VectorOf(JsonElement json, string key) =>
        json.GetProperty(key).Deserialize<double[]>() is [var x, var y, var z] ? new(x, y, z) : throw new FormatException(key);

    private ToolResult Fit(params string[] words) => InProcess.RunIn(folder.Root, ["fit", .. words, "--guess", "guess.opm"]);

    private void Write(string name, Trajectory trajectory, OutputFormat format)
    {
        using var file = new StreamWriter(folder.PathOf(name));
        TrajectoryOutput.Write(file, trajectory, format, "");
    }
}
