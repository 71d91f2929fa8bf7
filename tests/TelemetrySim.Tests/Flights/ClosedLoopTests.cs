using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Tests.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Flights;

/// <summary>The real computer flies whole missions, and the truth is checked against what NASA flew (docs/flights.md).</summary>
[TestFixture(ScalarKind.Float64)]
[TestFixture(ScalarKind.Fixed64)]
public class ClosedLoopTests(ScalarKind scalar)
{
    private static readonly string[] BuiltIn = [.. BuiltInMissions.Names];

    [TestCaseSource(nameof(BuiltIn))]
    public void A_built_in_mission_ends_on_target_with_an_honest_filter_and_no_false_alarm(string name)
    {
        FlightResult flight = Nominal(name);

        AssertOnTarget(flight);
        Assert.That(flight.Events.Where(report => report.IsAlarm), Is.Empty);
        Assert.That(
            flight.Navigation.Average(sample => sample.InsideThreeSigma) / NavigationSample.Components,
            Is.AtLeast(0.97));
    }

    [TestCaseSource(nameof(BuiltIn))]
    public void The_computer_allocates_nothing_from_the_load_to_the_end(string name) =>
        Assert.That(Nominal(name).AllocatedBytes, Is.Zero);

    [Test]
    public void Apollo_8_makes_the_burns_that_the_crew_made()
    {
        FlightResult flight = Nominal("apollo8");
        Burn injection = BurnOf(flight, "injection");

        Assert.That(injection.Ignition.SecondsSince(Epoch.Parse("1968-12-21T15:41:37.8Z")), Is.Zero.Within(20));
        Assert.That(injection.DurationS, Is.EqualTo(315.1).Within(0.05));
        Assert.That(BurnOf(flight, "lunar orbit insertion").DeltaVMS, Is.EqualTo(2997 * 0.3048).Within(1.1).Percent);
        Assert.That(BurnOf(flight, "trans-Earth injection").DeltaVMS, Is.EqualTo(3519 * 0.3048).Within(0.1).Percent);
        Assert.That(flight.Entry.FlightPathAngleDeg, Is.EqualTo(-6.5).Within(0.1));
        Assert.That(flight.Entry.SpeedMS, Is.EqualTo(36_221.1 * 0.3048).Within(10));
    }

    [Test]
    public void Apollo_8_reaches_both_of_its_lunar_orbits()
    {
        IReadOnlyList<LunarOrbit> orbits = Nominal("apollo8").LunarOrbits;

        Assert.That(orbits.Select(orbit => orbit.ApoluneKm), Is.EqualTo(new[] { 168.5 * 1.852, 60 * 1.852 }).Within(8));
        Assert.That(orbits.Select(orbit => orbit.PeriluneKm), Is.All.EqualTo(60 * 1.852).Within(8));
        Assert.That(orbits.Select(orbit => orbit.InclinationDeg), Is.All.GreaterThan(160));
    }

    [Test]
    public void Artemis_II_makes_NASAs_injection_and_comes_home()
    {
        FlightResult flight = Nominal("artemis2");
        Burn injection = BurnOf(flight, "injection");

        Assert.That(injection.Ignition.SecondsSince(Epoch.Parse("2026-04-02T23:49:50Z")), Is.Zero.Within(15));
        Assert.That(injection.DeltaVMS, Is.EqualTo(388).Within(1));
        Assert.That(flight.Entry, Is.Not.Null);
    }

    [Test]
    public void A_free_return_needs_nothing_but_small_corrections()
    {
        IEnumerable<Burn> afterInjection = Nominal("apollo8-free-return").Burns.Skip(1);

        Assert.That(afterInjection.Select(burn => burn.Name), Is.All.StartsWith("correction"));
        Assert.That(afterInjection.Sum(burn => burn.DeltaVMS), Is.LessThan(20));
    }

    [Test]
    public void The_probe_ends_in_a_polar_orbit() =>
        Assert.That(Nominal("probe2028").LunarOrbits[^1].InclinationDeg, Is.EqualTo(90).Within(1));

    [Test]
    public void The_smallest_mission_file_ends_at_perilune()
    {
        FlightResult flight = Fly(MinimalMission.Plus(""));

        AssertOnTarget(flight);
        Assert.That(flight.Perilune.Epoch.SecondsSince(Epoch.Parse("1968-12-24T10:01:39Z")), Is.Zero.Within(30));
        Assert.That(flight.Trajectory[^1][^1].Epoch.SecondsSince(flight.Perilune.Epoch), Is.InRange(0, 60));
    }

    [TestCase(0.97)]
    [TestCase(1.03)]
    public void A_thrust_error_of_three_percent_is_steered_out(double thrustShare)
    {
        FlightResult flight = Fly(Bench.Apollo8, new WeakEngine(thrustShare));

        AssertOnTarget(flight);
        Assert.That(BurnOf(flight, "injection").DurationS, Is.EqualTo(317.7 / thrustShare).Within(4));
        Assert.That(BurnOf(flight, "correction 1").DeltaVMS, Is.LessThan(15));
    }

    [Test]
    public void When_insertion_fails_to_light_the_craft_comes_home()
    {
        FlightResult flight = Fly(Bench.Apollo8, new NoIgnition(Manoeuvre.LunarOrbitInsertion));

        Assert.That(flight.Outcome, Is.EqualTo(FlightOutcome.Aborted), flight.Reason);
        Assert.That(
            flight.Events.Select(report => report.Code),
            Is.SupersetOf(new[] { EventCode.NoIgnition, EventCode.MissionAborted }));
        Assert.That(flight.EntryAngleErrorDeg, Is.Zero.Within(0.1));
        Assert.That(flight.AllocatedBytes, Is.Zero);
    }

    [Test]
    public void A_steeply_inclined_lunar_orbit_is_left_at_the_first_try()
    {
        const string Text = """
            name = "inclined"
            [start]
            epoch = "1987-05-23T14:52:39.983Z"
            position = ["4593.849521 km", "3850.347611 km", "3432.131591 km"]
            velocity = ["-4.432034649 km/s", "6.091716680 km/s", "-0.881399862 km/s"]
            [injection]
            mass = "1956 kg"
            thrust = "4862 N"
            isp = "389 s"
            earliest = "3.5 h"
            latest = "5.4 h"
            [target]
            perilune_altitude = "148 km"
            arrival = "94.2034 h"
            inclination = "129.45 deg"
            [lunar_orbit]
            stay = "17.7 h"
            [return]
            transfer = "70.5 h"
            """;
        FlightResult flight = Fly(MissionFile.Parse(Text, "inclined.toml"));

        AssertOnTarget(flight);
        Assert.That(flight.Solutions.Select(solution => solution.Status), Has.All.EqualTo(SolveStatus.Converged));
    }

    [Test]
    public void A_circularisation_too_short_for_the_main_engine_goes_to_the_thrusters()
    {
        string text = BuiltInMissions.Text("apollo8").Replace("20500 lbf", "250000 lbf", StringComparison.Ordinal);
        FlightResult flight = Fly(MissionFile.Parse(text, "strong.toml"));

        AssertOnTarget(flight);
        Burn burn = BurnOf(flight, "circularisation");
        Assert.That(burn.Engine, Is.EqualTo(EngineKind.Thrusters));
        Assert.That(burn.OrbitReached.ApoluneKm - burn.OrbitReached.PeriluneKm, Is.LessThan(10));
    }

    private static void AssertOnTarget(FlightResult flight)
    {
        Assert.That(flight.Outcome, Is.EqualTo(FlightOutcome.Complete), flight.Reason);
        Assert.That(flight.PeriluneErrorKm, flight.Plan.Pass is null ? Is.Null : Is.Zero.Within(2));
        Assert.That(
            flight.EntryAngleErrorDeg,
            flight.Plan.MainSteps.Last().PhaseBefore == Phase.ReturnCoast ? Is.Zero.Within(0.1) : Is.Null);
        Assert.That(flight.EngineLeftOn, Is.False);
    }

    private static Burn BurnOf(FlightResult flight, string name) => flight.Burns.Single(burn => burn.Name == name);

    private FlightResult Nominal(string name) => NominalFlights.Of(name, scalar);

    private FlightResult Fly(Mission mission, params Fault[] faults) =>
        InProcessFlight.Fly(new FlightSetup(mission, Ephemeris.BuiltIn) { Scalar = scalar, Faults = faults });
}
