using System.Text.Json;
using Guidance.Cli.Viewer.Logs;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Viewer.Tests.Logs;

/// <summary>What the page is told of a recording, against what the simulator knew when it flew it.</summary>
internal sealed class RecordingTests : IDisposable
{
    private Served served;

    [OneTimeSetUp]
    public void Serve() => served = new(Flown.WithTruth());

    public void Dispose() => served?.Dispose();

    [Test]
    public async Task The_navigation_error_is_the_simulators()
    {
        Func<string, double>[] cycles = await served.Cycles();

        Assert.That(cycles.Select(cycle => cycle("time")), Is.EqualTo(Flown.Result.Navigation.Select(each => each.Time.Seconds)));

        // The truth's file has a state every few minutes, and the craft's puffs fall between them.
        Assert.That(
            cycles.Select(cycle => 1000 * (cycle("y") - cycle("trueY"))),
            Is.EqualTo(Flown.Result.Navigation.Select(each => each.PositionErrorM.Y)).Within(5.0));
        Assert.That(
            cycles.Select(cycle => 1000 * cycle("sigmaVz")),
            Is.EqualTo(Flown.Result.Navigation.Select(each => each.VelocitySigmaMS.Z)).Within(1e-9));
    }

    [Test]
    public async Task The_burns_and_the_propellant_after_a_separation_are_the_truths()
    {
        Func<string, double>[] cycles = await served.Cycles();
        IEnumerable<double> ignitionsS = cycles.Zip(cycles[1..])
            .Where(pair => pair.First("engine") == 0 && pair.Second("engine") > 0).Select(pair => pair.Second("time"));

        Assert.That(
            ignitionsS,
            Is.EqualTo(Flown.Result.Burns.Select(burn => burn.Ignition.SecondsSince(Flown.Result.Setup.Upload.Epoch)))
                .Within(1.0));
        Assert.That(cycles[^1]("propellant"), Is.EqualTo(Flown.Result.PropellantLeftKg).Within(1).Percent);
    }

    [Test]
    public async Task The_trials_that_hit_the_Moon_are_those_inside_its_disc()
    {
        JsonElement[] solutions = await served.Story("solutions"), trials = await served.Story("trials");
        JsonElement moon = solutions[0].GetProperty("moon");
        var shots = (
            from trial in trials
            let miss = trial.GetProperty("miss")
            where trial.Number("solve") == solutions[0].Number("solve") && miss.ValueKind != JsonValueKind.Null

            // A trial that is late is stopped before it gets there.
            where miss.Number("late") < 60 || (TrialOutcome)trial.Number("outcome") == TrialOutcome.Impact
            select (Hit: (TrialOutcome)trial.Number("outcome") == TrialOutcome.Impact,
                Km: double.Hypot(miss.Number("t") - moon.Number("t"), miss.Number("r") - moon.Number("r")))).ToList();

        // The angular momentum of a pass at 60 nmi, against that of one that grazes.
        double excessSquared = 2 * 4902.8 * 1737.4 / (Math.Pow(moon.Number("impactRadius"), 2) - 1737.4 * 1737.4);
        double aimKm = 1848.5 * Math.Sqrt(1 + 2 * 4902.8 / (1848.5 * excessSquared));
        Assert.That(double.Hypot(moon.Number("t"), moon.Number("r")), Is.EqualTo(aimKm).Within(5));
        Assert.That(moon.Number("t"), Is.Positive, "Apollo 8 passed ahead of the Moon, which is the side of negative T");
        Assert.That(shots.Select(shot => shot.Km < moon.Number("impactRadius")), Is.EqualTo(shots.Select(shot => shot.Hit)));
    }

    [Test]
    public async Task Every_field_that_is_offered_can_be_charted_in_its_unit()
    {
        string[] names = [.. (await served.Ask("fields")).EnumerateArray().Select(field => field.Text("name"))];
        double[][] ignitions = await served.Rows("field", 3, "name=solution.ignition");
        double[][] ranges = await served.Rows("field", 3, "name=station_tracking.range");
        double[][] misses = await served.Rows("field", 3, "name=trial.miss_t");

        Assert.That(names, Is.SupersetOf(["status.position.x", "plan.delta_v_to_go", "station_tracking.range"]));
        Assert.That(
            ignitions.Select(row => row[1]),
            Is.EqualTo(Flown.Result.Solutions.Select(each => each.Ignition.Seconds)).Within(1e-6));
        Assert.That(
            misses.Select(row => row[1]), Is.EqualTo(Flown.Result.Trials.Select(each => each.MissT.Si / 1000)).Within(1e-6));
        Assert.That(ranges.Select(row => row[2]).Distinct().Count(), Is.EqualTo(3));
    }

    [Test]
    public void Every_code_has_its_meaning_and_every_alarm_its_advice()
    {
        Dictionary<string, Dictionary<int, Term>> glossary = Glossary.Read();

        Assert.That(glossary.Values.SelectMany(terms => terms.Values).Where(term => term.Meaning == ""), Is.Empty);
        Assert.That(glossary["Phase"], Has.Count.EqualTo(Enum.GetValues<Phase>().Length));
        Assert.That(glossary["EventCode"][(int)EventCode.LinkGap].Advice, Does.StartWith("Check the line."));
    }

    [Test]
    public async Task A_bad_line_shows_in_the_links_health_and_doubles_no_cycle()
    {
        static LineFault From(int hour, LineFaultKind kind, Way way = Way.Both) =>
            new(kind, new(new(Duration.FromSeconds(hour * 3600)), Duration.FromSeconds(7200)), 0.5, way);
        var (flown, files) = Flown.Fly("bad-line", Flown.Setup() with
        {
            Faults = [From(20, LineFaultKind.BitFlips, Way.ToDevice), From(30, LineFaultKind.DuplicatedFrames)],
        });
        using var bad = new Served(Subject.Open(files.Recording));

        Func<string, double>[] cycles = await bad.Cycles();

        Assert.That(cycles, Has.Length.EqualTo(flown.Cycles));
        Assert.That(cycles.First(cycle => cycle("damaged") > 0)("time") / 3600, Is.InRange(20, 22));
        Assert.That(cycles.First(cycle => cycle("repeated") > 0)("time") / 3600, Is.InRange(30, 32));
        Assert.That(
            (await bad.Story("marks")).Count(mark => mark.Text("kind") == "alarm"),
            Is.EqualTo(flown.Events.Count(each => each.IsAlarm)));
    }

    [Test]
    public void A_flight_that_is_loaded_again_after_a_power_cut_is_shown_whole()
    {
        var cut = new LineFault(LineFaultKind.PowerCut, new(new(Duration.FromSeconds(72_000)), Duration.FromSeconds(60)))
        {
            Loses = DiskLoss.Everything,
        };
        var (flown, files) = Flown.Fly("cut", Flown.Setup() with { Faults = [cut] });

        Assert.That(flown.Events.Select(each => each.Code), Does.Contain(EventCode.Restored));
        Assert.That(
            Subject.Open(files.Recording).Flights[0].Log.Cycles.Select(cycle => cycle.TimeS),
            Is.EqualTo(flown.Navigation.Select(each => each.Time.Seconds)));
    }

    [Test]
    public async Task A_recording_in_protocol_1_opens()
    {
        using var old =
            new Served(Subject.Open(TestPaths.InRepository("tests/stored/8c9c34a/version1.glog")));

        Assert.That((await old.Cycles())[0]("propellant"), Is.Positive);
        Assert.That((await old.Story("solutions"))[0].Text("text"), Does.StartWith("injection solved"));
    }

    [Test]
    public void Damage_is_named_and_can_be_read_past()
    {
        byte[] bytes = File.ReadAllBytes(Flown.Recording);
        bytes[bytes.Length / 2] ^= 1;
        string path = Flown.PathOf("damaged.glog");
        File.WriteAllBytes(path, bytes);

        Assert.That(
            () => Subject.Open(path),
            Throws.TypeOf<InputException>().With.Message.Match(@"damaged\.glog: .*byte \d+.*--salvage"));
        var salvaged = Subject.Open(path, salvage: true);
        Assert.That(salvaged.Flights[0].Cycles, Is.InRange(Flown.Result.Cycles - 1, Flown.Result.Cycles));
        Assert.That(salvaged.Warnings.Single(), Does.StartWith("Lost"));
    }

    [Test]
    public void A_recording_that_ends_in_its_load_has_nothing_to_show()
    {
        string path = Flown.PathOf("short.glog");
        File.WriteAllBytes(path, File.ReadAllBytes(Flown.Recording)[..2000]);

        Assert.That(() => Subject.Open(path), Throws.TypeOf<InputException>().With.Message.Contain("no cycle was flown"));
    }

    [Test]
    public async Task Two_recordings_part_at_the_first_frame_of_a_fault()
    {
        var outage = new TrackingOutage(new(new(Duration.FromSeconds(40_000))));
        FlightSetup setup = Flown.Setup() with { Faults = [outage] };
        using var pair = new Served(Subject.Compare(Flown.Recording, Flown.Fly("outage", setup).Files.Recording));

        double partingS = (await pair.Ask("about")).GetProperty("pairing").Number("time");
        async Task<int> Differences(double timeS) => (await pair.Ask("pair", FormattableString.Invariant($"time={timeS}")))
            .GetProperty("fields").EnumerateArray().Count(field => field.Text("shown") != field.Text("other"));

        Assert.That(partingS, Is.EqualTo(Flown.Result.Navigation.First(each => each.Time.Seconds >= 40_000).Time.Seconds));
        Assert.That(await Differences(partingS - 1), Is.Zero);
        Assert.That(await Differences(partingS), Is.Positive);
    }
}
