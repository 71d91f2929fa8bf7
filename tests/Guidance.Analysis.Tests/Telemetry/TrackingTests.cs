using Guidance.Analysis.Replays;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace Guidance.Analysis.Tests.Telemetry;

public class TrackingTests
{
    /// <summary>The simulator's truth, which has its own physics and knows what it burned.</summary>
    private static Trajectory Truth { get; } =
        new("truth", Flown.Apollo8.Result.Trajectory.Select(states => new Segment([.. states])));

    [TestCase(ScalarKind.Float64, true)]
    [TestCase(ScalarKind.Float64, false)]
    [TestCase(ScalarKind.Fixed64, true)]
    public void It_finds_the_simulator_s_burns_and_no_others(ScalarKind scalar, bool hasVelocity)
    {
        IReadOnlyList<Burn> flown = Flown.Apollo8.Result.Burns;
        static bool Overlap(DetectedBurn found, Burn burn) => found.Start < burn.Cutoff && burn.Ignition < found.End;

        IReadOnlyList<DetectedBurn> detected = Track(Every(90), hasVelocity, scalar).Tracking.Burns();

        Assert.That(detected.Where(found => !flown.Any(burn => Overlap(found, burn))), Is.Empty);
        Assert.That(flown.Count(burn => burn.DeltaVMS > 2), Is.AtLeast(4));
        foreach (Burn burn in flown.Where(burn => burn.DeltaVMS > 2))
        {
            DetectedBurn found = detected.Single(found => Overlap(found, burn));
            Assert.That(found.DeltaVMS, Is.EqualTo(burn.DeltaVMS).Within(hasVelocity ? 1 : 5).Percent, burn.Name);
            Assert.That(found.End.SecondsSince(found.Start) - burn.DurationS, Is.InRange(0, 5 * 90), burn.Name);
        }
    }

    /// <summary>The thrusters add less in a second than a state's noise, and only the burn has a state each second.</summary>
    [Test]
    public void A_gentle_burn_is_found_in_a_file_of_uneven_steps()
    {
        Burn gentle = Flown.Apollo8.Result.Burns.First(burn => burn.Engine == EngineKind.Thrusters);
        StateVector[] inBurn =
            [.. Enumerable.Range(0, (int)gentle.DurationS + 2).Select(s => Truth.At(gentle.Ignition.AddSeconds(s)))];
        IEnumerable<StateVector> Coast(Epoch from) =>
            Enumerable.Range(1, 30).Select(step => Truth.At(from.AddSeconds(310 * step)));

        TrackingSummary tracking =
            Track([.. Coast(gentle.Ignition.AddSeconds(-31 * 310)), .. inBurn, .. Coast(inBurn[^1].Epoch)], true).Tracking;

        Assert.That(tracking.Burns().Single().DeltaVMS, Is.EqualTo(gentle.DeltaVMS).Within(0.1));
    }

    [Test]
    public void A_climb_is_a_burn_and_an_entry_is_not([Values] bool hasVelocity)
    {
        FlightResult flight = Flown.Fly("apollo8-full", ScalarKind.Float64).Result;
        var truth = new Trajectory("truth", flight.Trajectory.Select(states => new Segment([.. states])));
        TrackingSummary From(Epoch start) =>
            Track([.. Enumerable.Range(0, 120).Select(step => truth.At(start.AddSeconds(15 * step)))], hasVelocity).Tracking;

        TrackingSummary climb = From(truth.Start.AddSeconds(100)), entry = From(flight.Entry.Epoch.AddSeconds(-1_400));

        Assert.That((climb.Entry, entry.Burns().Count), Is.EqualTo(((Epoch?)null, 0)));
        Assert.That(climb.Burns().Sum(burn => burn.DeltaVMS), Is.GreaterThan(6_000));
        Assert.That(entry.Entry.Value.SecondsSince(flight.Entry.Epoch), Is.InRange(-60, 60));
    }

    [Test]
    public void One_wild_state_is_no_burn([Values] bool hasVelocity)
    {
        StateVector[] states = Parked(120, 60);
        states[30] = states[30] with
        {
            PositionKm = states[30].PositionKm + new Vector3d(5, 0, 0),
            VelocityKmS = states[30].VelocityKmS * 1.01
        };
        TrackingSummary tracking = Track(states, hasVelocity).Tracking;
        Assert.That((tracking.Unpredicted, tracking.Burns().Count), Is.EqualTo((1, 0)));
    }

    [Test]
    public void Every_fix_is_used_across_gaps_of_hours_in_low_orbit()
    {
        TrackingSummary tracking = Track(Parked(8000, 2), hasVelocity: true).Tracking;
        Assert.That((tracking.Fixes, tracking.Unpredicted), Is.EqualTo((2, 0)));
    }

    [Test]
    public void What_cannot_be_tracked_is_refused_by_name()
    {
        StateVector start = Truth.States[0];
        Assert.That(() => Track([start], true), Throws.TypeOf<InputException>().With.Message.StartWith("a.oem: one state"));
        Assert.That(() => Track([start, start with { PositionKm = new(2e6, 0, 0) }], true),
            Throws.TypeOf<InputException>().With.Message.Contain("2,000,000 km"));
        Assert.That(() => Track([start, start with { Epoch = start.Epoch.AddSeconds(1e7) }], true),
            Throws.TypeOf<InputException>().With.Message.Match("^a.oem: .* limit of 94"));
    }

    [Test]
    public void Artemis_II_as_flown_shows_its_injection_and_third_correction([Values] ScalarKind scalar)
    {
        string path = TestPaths.ReferenceData("artemis/Artemis_II_OEM_2026_04_10_Post-ICPS-Sep-to-EI.asc");
        IReadOnlyList<DetectedBurn> burns =
            new Player { Scalar = scalar }.Play(new TelemetryFeed().Read(path, Ephemeris.BuiltIn)).Tracking.Burns();
        double DeltaVAt(string time) =>
            burns.Single(burn => burn.Start <= Epoch.Parse(time) && Epoch.Parse(time) <= burn.End).DeltaVMS;

        Assert.That(DeltaVAt("2026-04-02T23:52:00Z"), Is.EqualTo(388).Within(2));
        Assert.That(DeltaVAt("2026-04-06T03:03:30Z"), Is.EqualTo(3).Within(0.3));

        // Coasting each state of the file to the next, in a separate program, shows ten changes of velocity above 0.25 m/s
        // that also explain the change of position.
        Assert.That(burns, Has.Count.EqualTo(10));
    }

    [Test]
    public void A_seam_between_two_orbit_solutions_is_a_jump_and_no_burn([Values] bool hasVelocity)
    {
        StateVector[] states = Every(120)[1000..1060];
        for (int index = 30; index < states.Length; index++)
        {
            var (epoch, positionKm, velocityKmS) = states[index];
            states[index] =
                new(epoch, positionKm + new Vector3d(20 + 0.12 * (index - 30), 0, 0), velocityKmS + new Vector3d(0.001, 0, 0));
        }

        TrackingSummary tracking = Track(states, hasVelocity).Tracking;
        Assert.That(tracking.Burns(), Is.Empty);
        Assert.That(tracking.Jumps.Single().JumpM, Is.EqualTo(20_000).Within(10));
    }

    [Test]
    public void A_seam_that_an_interpolator_ran_across_is_one_jump([Values] bool hasVelocity)
    {
        TrackingSummary tracking = Track(Case("seam-resampled.oem"), hasVelocity).Tracking;

        Assert.That(tracking.Burns(0), Is.Empty);
        Assert.That(tracking.Jumps.Single().JumpM, Is.EqualTo(20_000).Within(hasVelocity ? 20 : 200));
    }

    [Test]
    public void A_file_that_never_fits_has_no_burn_and_a_warning([Values] bool hasVelocity)
    {
        TrackingSummary tracking = Track(Case("never-predicted.oem"), hasVelocity).Tracking;

        Assert.That(tracking.Burns(0).Concat(tracking.Jumps), Is.Empty);
        Assert.That(tracking.Warnings, Has.One.Contains("--position-error, --velocity-error or --disturbance"));
    }

    // From below what is assumed to far above it. In between, a part of the steps look like burns.
    [Test]
    public void Noise_is_no_burn([Values(1, 3, 5, 8, 30, 300)] double timesAssumed, [Values] bool hasVelocity)
    {
        StateVector[] states = Every(120)[1000..1200];

        Assert.That(Track([.. states.Select(Noisy(timesAssumed))], hasVelocity).Tracking.Burns(), Is.Empty);
    }

    [Test]
    public void A_ragged_stretch_is_named_and_the_rest_is_judged()
    {
        StateVector[] states = Every(120)[..400];
        TrackingSummary tracking =
            Track([.. states[..120], .. states[120..200].Select(Noisy(100)), .. states[200..]], true).Tracking;

        Assert.That(tracking.Warnings, Has.One.Contains("no burn is listed there"));
        Assert.That(tracking.Burns(2).Single().DeltaVMS, Is.EqualTo(Flown.Apollo8.Result.Burns[0].DeltaVMS).Within(1).Percent);
    }

    [TestCase(20, true), TestCase(180, false), TestCase(120, true), TestCase(900, true)]
    public void A_two_body_ellipse_has_no_burn_at_perigee(double stepSeconds, bool hasVelocity)
    {
        const double AxisKm = 24_400, Eccentricity = 0.72, Gm = 398_600.4418;
        double motion = Math.Sqrt(Gm / AxisKm / AxisKm / AxisKm), minor = Math.Sqrt(1 - Eccentricity * Eccentricity);
        Vector3d p = new(AxisKm, 0, 0), q = new Vector3d(0, 0.8, 0.6) * AxisKm * minor;
        StateVector At(double seconds)
        {
            double anomaly = Enumerable.Range(0, 100).Aggregate(0.0, (e, _) => 2 + motion * seconds + Eccentricity * Math.Sin(e));
            var (sin, cos) = Math.SinCos(anomaly);
            return new(Truth.Start.AddSeconds(seconds), p * (cos - Eccentricity) + q * sin,
                (q * cos - p * sin) * motion / (1 - Eccentricity * cos));
        }

        TrackingSummary tracking =
            Track([.. Enumerable.Range(0, (int)(40_000 / stepSeconds)).Select(i => At(i * stepSeconds))], hasVelocity).Tracking;

        Assert.That(tracking.Burns(0).Concat(tracking.Jumps), Is.Empty);
        Assert.That(tracking.Warnings, Has.One.Contains("do not follow the force model"));
    }

    [Test]
    public void A_burn_that_resampling_has_smoothed_is_still_a_burn()
    {
        StateVector[] states = [.. Enumerable.Range(0, 200).Select(step =>
        {
            var (epoch, positionKm, velocityKmS) = Truth.At(Truth.Start.AddSeconds(130_000 + 20 * step));
            double x = (20 * step - 2000) / 100.0;
            var deltaVKmS = new Vector3d(0, 0, 0.01);
            return new StateVector(
                epoch, positionKm + deltaVKmS * 100 * Math.Log(1 + Math.Exp(x)), velocityKmS + deltaVKmS / (1 + Math.Exp(-x)));
        })];

        Assert.That(Track(states, true).Tracking.Burns().Single().DeltaVMS, Is.EqualTo(10).Within(0.5));
    }

    [Test]
    public void A_file_of_little_but_the_burn_shows_it([Values] bool hasVelocity)
    {
        Burn injection = Flown.Apollo8.Result.Burns[0];
        StateVector[] states = [.. Enumerable.Range(-60, 440).Select(second => Truth.At(injection.Ignition.AddSeconds(second)))];

        Assert.That(
            Track(states, hasVelocity).Tracking.Burns().Single().DeltaVMS, Is.EqualTo(injection.DeltaVMS).Within(0.5).Percent);
    }

    [Test]
    public void Gentle_thrust_shows_between_close_states()
    {
        const double ThrustKmS2 = 2e-6;
        StateVector[] states = [.. Enumerable.Range(0, 1500).Select(step =>
        {
            var (epoch, positionKm, velocityKmS) = Truth.At(Truth.Start.AddSeconds(130_000 + 2 * step));
            double lit = Math.Clamp(2 * step - 1000, 0, 600), since = Math.Max(0, 2 * step - 1600);
            var thrust = new Vector3d(0, 0, ThrustKmS2);
            return new StateVector(epoch, positionKm + thrust * lit * (lit / 2 + since), velocityKmS + thrust * lit);
        })];

        Assert.That(Track(states, true).Tracking.Burns().Single().DeltaVMS, Is.EqualTo(1.2).Within(0.1));
    }

    // Horizons merged later orbit solutions too, so the two differ a little.
    [Test]
    public void Horizons_table_of_Artemis_II_has_the_burns_of_NASA_s_own_file()
    {
        IReadOnlyList<DetectedBurn> nasa = TrackFile("artemis/Artemis_II_OEM_2026_04_10_Post-ICPS-Sep-to-EI.asc").Burns();
        IReadOnlyList<DetectedBurn> horizons = TrackFile("horizons/artemis2_geo_ecliptic_uncertainties.txt").Burns();

        Assert.That(horizons, Has.Count.EqualTo(nasa.Count));
        foreach (var (ours, theirs) in horizons.Zip(nasa))
        {
            Assert.That(ours.Start < theirs.End && theirs.Start < ours.End, $"{ours}");
            Assert.That(ours.DeltaVMS, Is.EqualTo(theirs.DeltaVMS).Within(0.2 + 0.01 * theirs.DeltaVMS));
        }
    }

    [Test]
    public void Artemis_I_shows_its_six_large_burns() => Assert.That(
        TrackFile("artemis/Post_TLI_Orion_AsFlown_20221213_EPH_OEM.asc").Burns(10).Select(burn => burn.DeltaVMS),
        Is.EqualTo([34.9, 179.5, 110.6, 13.2, 138.5, 292.6]).Within(0.5).Percent);

    [Test]
    public void GMAT_s_demonstration_orbit_is_said_not_to_fit()
    {
        TrackingSummary tracking = TrackFile("ccsds/gmat_DemoLEO-1.oem");

        Assert.That((tracking.Burns(0).Count, tracking.Warnings.Count), Is.EqualTo((0, 1)));
    }

    private static TrackingSummary TrackFile(string name) =>
        new Player().Play(new TelemetryFeed().Read(TestPaths.ReferenceData(name), Ephemeris.BuiltIn)).Tracking;

    private static StateVector[] Case(string name) =>
        [.. TrajectoryFile.Read(TestPaths.InRepository($"tests/Guidance.Analysis.Tests/Telemetry/Cases/{name}")).States];

    private static Func<StateVector, StateVector> Noisy(double timesAssumed)
    {
        var random = new Random(1);
        double Normal() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
        Vector3d Draw(double sigma) => new Vector3d(Normal(), Normal(), Normal()) * sigma * timesAssumed;
        return state => new(state.Epoch, state.PositionKm + Draw(0.01), state.VelocityKmS + Draw(1e-5));
    }

    private static StateVector[] Every(double seconds) =>
        [.. Enumerable.Range(0, (int)(Truth.End.SecondsSince(Truth.Start) / seconds))
            .Select(step => Truth.At(Truth.Start.AddSeconds(step * seconds)))];

    /// <summary>The parking orbit with no boil-off, which the filter would rightly find to be more than a coast.</summary>
    private static StateVector[] Parked(double everyS, int count)
    {
        var mission = Flown.Apollo8.Result.Setup.Mission;
        var simulator = new TelemetrySim.Simulator(
            mission with { Dispersions = mission.Dispersions with { BoilOffMS2 = 0 } }, Ephemeris.BuiltIn, seed: 1);
        return [.. Enumerable.Range(0, count).Select(step =>
        {
            simulator.ReadAt(Core.Units.Duration.FromSeconds(step * everyS));
            return simulator.State;
        })];
    }

    private static Replay Track(StateVector[] states, bool hasVelocity, ScalarKind scalar = default) =>
        new Player { Scalar = scalar }.Play(
            new("a.oem", new TelemetryFeed().Encode("a.oem", states, hasVelocity, Ephemeris.BuiltIn), null));
}
