using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using static System.FormattableString;

namespace TelemetrySim.Tests.Plans;

/// <summary>A path of two impulses, to the Moon and into orbit, is written as a GMAT report and flown.</summary>
public sealed class WaypointTests : IDisposable
{
    private const double InjectionMS = 3_183, InsertionMS = 650;

    private static readonly string[] Steps =
    [
        "name = 'injection'; window = ['20 min', '90 min']; goal = { file = 'path.txt', arrival = '20 h' }",
        "at = '3 h'; goal = 'same'",
        "name = 'midcourse'; at = '20 h'; after = 'start'; goal = { file = 'path.txt', arrival = 'PERILUNE' }",
        "at = '50 h'; goal = 'same'",
        "at = '15 h'; goal = 'same'",
        "name = 'insertion'; window = ['OPENS', 'CLOSES']; after = 'start'; goal = { file = 'path.txt', arrival = 'LAST' }",
    ];

    private readonly ScratchFolder folder = new();
    private readonly string text;

    public WaypointTests()
    {
        StateVector start = Written.Mission(Written.Text("three-raises")).Start.State;
        var injection = new PlannedBurn("", start.Epoch.AddSeconds(3_575.2), 0, 0, new(3.0820, 0, 0.7951), ManoeuvreFrame.Tnw);
        StateVector[] Path(params PlannedBurn[] burns) =>
        [
            .. OrbitPropagation.Run(
                start, start.Epoch.AddSeconds(110 * 3600),
                new() { Manoeuvres = burns, KeepsPath = true, Spacing = Duration.FromSeconds(60), SunlightAreaM2PerKg = 0.004 })
                .Path.SelectMany(segment => segment.States),
        ];
        StateVector perilune =
            Path(injection).MinBy(state => (state.PositionKm - Ephemeris.BuiltIn.MoonPositionKm(state.Epoch)).Length);
        PlannedBurn insertion =
            new("", perilune.Epoch, 0, 0, new(-InsertionMS / 1000, 0, 0), ManoeuvreFrame.Tnw) { AboutMoon = true };

        string[] columns = ["X", "Y", "Z", "VX", "VY", "VZ"];
        folder.Write("path.txt", string.Join('\n', Path(injection, insertion).Select(Row)
            .Prepend("Sat.UTCGregorian    " + string.Join("    ", columns.Select(column => $"Sat.EarthMJ2000Eq.{column}")))));

        string FromPerilune(int minutes) => Invariant($"{perilune.Epoch.SecondsSince(start.Epoch) / 60 + minutes:0} min");
        text = Written.Parked + Written.Tables("step", Steps).Replace("PERILUNE", FromPerilune(-10), StringComparison.Ordinal)
            .Replace("OPENS", FromPerilune(-10), StringComparison.Ordinal)
            .Replace("CLOSES", FromPerilune(30), StringComparison.Ordinal)
            .Replace("LAST", FromPerilune(90), StringComparison.Ordinal);
    }

    public void Dispose() => folder.Dispose();

    [Test]
    public void A_path_of_impulses_is_flown_for_little_more_than_they_cost([Values] ScalarKind scalar)
    {
        FlightResult flight = InProcessFlight.Fly(Setup(text) with { Scalar = scalar }).Ends(FlightOutcome.Complete);

        Assert.That(flight.Burns.Single(burn => burn.Name == "injection").DeltaVMS, Is.EqualTo(InjectionMS).Within(1).Percent);
        Assert.That(flight.Burns.Single(burn => burn.Name == "insertion").DeltaVMS, Is.EqualTo(InsertionMS).Within(1).Percent);
        Assert.That(flight.Burns.Sum(burn => burn.DeltaVMS), Is.LessThan(InjectionMS + InsertionMS + 60));
        Assert.That(flight.Waypoints.Select(pass => pass.MissKm), Has.Exactly(3).Items.And.All.LessThan(10));
    }

    [Test]
    public void Written_out_as_steps_it_needs_the_file_no_more()
    {
        Mission mission = Setup(text).Mission;

        Assert.That(mission.PathFiles, Is.EqualTo(new[] { folder.PathOf("path.txt") }));
        Assert.That(Written.Mission(StepsWriter.Toml(mission)).Compile().Steps, Is.EqualTo(mission.Compile().Steps));
    }

    [Test]
    public void A_waypoint_that_is_missed_is_not_complete()
    {
        string uncorrected = Steps[0].Replace("20 h", "70 h", StringComparison.Ordinal);
        FlightResult flight = InProcessFlight.Fly(Setup(Written.Parked + Written.Tables("step", uncorrected)));

        Assert.That(
            flight.Ends(FlightOutcome.Missed).Reason, Does.StartWith("step 'injection': the distance from the waypoint was"));
    }

    [Test]
    public void A_position_alone_is_reached_by_a_small_burn()
    {
        StateVector start = Written.Mission(Written.Text("three-raises")).Start.State;
        PlannedBurn nudge = new("", start.Epoch.AddSeconds(600), 0, 0, new(0.010, -0.020, 0.005));
        var (x, y, z) =
            OrbitPropagation.Run(start, start.Epoch.AddSeconds(2_000), new() { Manoeuvres = [nudge] }).State.PositionKm;
        string step = Invariant($"at = '10 min'; goal = {{ position = ['{x} km', '{y} km', '{z} km'], arrival = '2000 s' }}");

        Assert.That(
            PlanRehearsal.Run(Setup(Written.Parked + Written.Tables("step", step))).DeltaVMS,
            Is.EqualTo(1000 * nudge.DeltaVKmS.Length).Within(1).Percent);
    }

    [TestCase("at = '1 h'; goal = { file = 'path.txt', arrival = '200 h' }", "is not covered by \"path.txt\"")]
    [TestCase("at = '1 h'; goal = { file = 'other.txt', arrival = '20 h' }", "there is no file")]
    [TestCase("at = '1 h'; goal = { file = 'path.txt' }", "'arrival' is missing")]
    [TestCase("at = '30 h'; goal = { file = 'path.txt', arrival = '20 h' }", "must arrive after its burn")]
    [TestCase("at = 'perigee'; goal = { file = 'path.txt', arrival = '20 h' }", "needs a time")]
    [TestCase("at = '1 h'; goal = { position = ['1 km', '2 km'], arrival = '20 h' }", "must have three components")]
    [TestCase("window = ['1 h', '2 h']; goal = { position = ['9000 km', '0 km', '0 km'], arrival = '3 h' }", "needs a velocity")]
    public void A_waypoint_at_fault_names_its_line(string step, string cause) => Assert.That(
        () => Setup(Written.Parked + Written.Tables("step", step)),
        Throws.InstanceOf<InputException>().With.Message.Contain(cause).And.Message.Match(@"m\.toml:1[5-7]:"));

    private static string Row(StateVector state)
    {
        var (epoch, (x, y, z), (vx, vy, vz)) = state;
        var utc = DateTimeOffset.Parse($"{epoch}", null);
        return Invariant($"{utc:dd MMM yyyy HH:mm:ss.fff}    {x}    {y}    {z}    {vx}    {vy}    {vz}");
    }

    private FlightSetup Setup(string mission) => new(MissionFile.Parse(mission, folder.PathOf("m.toml")), Ephemeris.BuiltIn);
}
