using Guidance.Core.Messages;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Tests.Plans;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Missions;

/// <summary>One mission of each kind that a one-burn solver gets wrong. The figures are an independent propagator's.</summary>
[Parallelizable(ParallelScope.Children)]
public class HardMissionTests
{
    private static readonly Manoeuvre[] Departure =
        [Manoeuvre.DepartureRaise, Manoeuvre.DepartureTurn, Manoeuvre.TransEarthInjection];

    [TestCase("plane-safe", 3_134, 57)]
    [TestCase("plane-costly", 3_142, 64)]
    [TestCase("free-none", 3_172, 0)]
    [TestCase("free-costly", 710, 0)]
    public void The_way_out_costs_no_more_than_a_level_burn_and_one_correction(string name, double burnMS, double laterMS)
    {
        FlightResult flight = Flown(name);

        Assert.That(flight.DeltaVMS(Manoeuvre.Injection), Is.EqualTo(burnMS).Within(5));
        Assert.That(flight.DeltaVMS(Manoeuvre.OutboundCorrection), Is.InRange(0.8 * laterMS, laterMS + 4));
        Assert.That(flight.EntryAngleErrorDeg ?? 0, Is.Zero.Within(0.05));
    }

    [TestCase("loi-wrong-orbit", 78, 175, 923)]
    [TestCase("loi-impact", 100, 382, 961)]
    public void A_long_insertion_is_approached_high_and_ends_in_the_circle_asked_for(
        string name, double circleKm, double approachKm, double deltaVMS)
    {
        FlightResult flight = Flown(name);
        SolutionReport aim = flight.Solutions.Last(solution => solution.Manoeuvre == Manoeuvre.OutboundCorrection);

        Assert.That(aim.ArrivalAltitude.Si / 1000, Is.EqualTo(approachKm).Within(2).Percent);
        Assert.That(flight.DeltaVMS(Manoeuvre.LunarOrbitInsertion), Is.EqualTo(deltaVMS).Within(5));
        AssertCircle(flight.LunarOrbits[^1], circleKm);
    }

    [Test]
    public void An_orbit_that_insertion_leaves_wrong_is_trimmed()
    {
        // With no correction in the last day, and an engine that is far off, the approach is not the one rehearsed.
        FlightResult flight = AsUser.Fly(AsUser.Text("loi-wrong-orbit").With(
            "corrections.before_perilune = []", "dispersions.thrust = \"4 %\"", "lunar_orbit.stay = \"8 h\""));

        Assert.That(flight.LunarOrbits[0], Has.Property("PeriluneKm").LessThan(70).Or.Property("ApoluneKm").GreaterThan(86));
        Assert.That(flight.DeltaVMS(Manoeuvre.OrbitTrim), Is.InRange(1, 50));
        AssertCircle(flight.LunarOrbits[^1], 78);
    }

    [Test]
    public void A_perilune_that_the_Earth_would_pull_into_the_ground_is_raised()
    {
        string text = AsUser.Text("decay");

        Assert.That(Flown("decay").DeltaVMS(Manoeuvre.OrbitTrim), Is.InRange(1, 25));
        Assert.That(
            AsUser.Review(text).Rehearsal.Steps.Where(step => step.IsExtra).Select(step => step.Name), Has.Member("orbit trim"));
        Assert.That(AsUser.Fly(text.With("rules.lowest_perilune = \"0 km\"")).Outcome, Is.EqualTo(FlightOutcome.Impact));
    }

    [Test]
    public void A_plan_that_waits_for_two_days_is_solved_again_as_it_drifts()
    {
        FlightResult flight = Flown("stale-plan");

        Assert.That(flight.Burns[0].DeltaVMS, Is.EqualTo(242).Within(2));
        Assert.That(flight.Solutions.Count(solution => solution.Manoeuvre == Manoeuvre.Injection), Is.InRange(5, 8));
        Assert.That(flight.Alarms(), Has.No.Member(EventCode.NoSolution).And.No.Member(EventCode.IgnitionMissed));
    }

    [Test]
    public void A_polar_orbit_is_left_in_three_burns_for_half_the_cost_of_one([Values] ScalarKind scalar)
    {
        FlightResult flight = Flown("tei", scalar);

        Assert.That(flight.Burns.Select(burn => burn.Manoeuvre).Intersect(Departure), Is.EqualTo(Departure));
        Assert.That(flight.DeltaVMS(Departure), Is.LessThan(2_221 / 2));
        Assert.That(flight.EntryAngleErrorDeg, Is.Zero.Within(0.05));
    }

    [Test]
    public void It_is_left_in_one_when_the_rules_allow_no_delay()
    {
        PlanRehearsal plan = AsUser.Review(AsUser.Text("tei").With("rules.delay_cost = \"10000 m/s\"")).Rehearsal;

        Assert.That(plan.Steps.Where(step => step.IsExtra), Is.Empty);
        Assert.That(
            plan.Steps.Single(step => step.Step.Manoeuvre == Manoeuvre.TransEarthInjection).DeltaVMS, Is.InRange(1_500, 2_221));
    }

    private static FlightResult Flown(string name, ScalarKind scalar = ScalarKind.Float64) =>
        AsUser.Fly(AsUser.Text(name), scalar).Ends(FlightOutcome.Complete);

    private static void AssertCircle(LunarOrbit orbit, double altitudeKm) =>
        Assert.That((double[])[orbit.PeriluneKm, orbit.ApoluneKm], Has.All.EqualTo(altitudeKm).Within(6));
}
