using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Missions;

/// <summary>Plans that fly with no errors. With them, either the computer still flies them or the ground refuses.</summary>
[Parallelizable(ParallelScope.Children)]
public class MarginTests
{
    private static string Grazing => new UserPlan(1050).Text;

    [Test]
    public void An_orbit_of_14_km_is_kept_off_the_mountains() => Assert.That(
        new TruthReading(AsUser.Fly(new UserPlan(1070).Text).Ends(FlightOutcome.Complete)).LunarKm.Min(), Is.GreaterThan(11.5));

    [Test]
    public void A_pass_is_not_judged_by_a_perilune_that_the_next_step_has_lowered()
    {
        FlightResult flight = AsUser.Fly(new UserPlan(5228).Text, seed: 57).Ends(FlightOutcome.Complete);
        Assert.That(flight.Burns[^1].Ignition, Is.LessThan(flight.Perilune.Epoch));
    }

    [Test]
    public void A_given_delta_v_is_not_steered_away_from() =>
        AsUser.Fly(new UserPlan(5124).Text, seed: 7).Ends(FlightOutcome.Complete);

    [Test]
    public void A_burn_of_two_revolutions_waits_for_a_perigee_that_it_can_be_centred_on([Values] ScalarKind scalar)
    {
        FlightResult flight = AsUser.Fly(new UserPlan(5268).Text, scalar, seed: 2).Ends(FlightOutcome.Complete);
        Assert.That(flight.Alarms(), Has.No.Member(EventCode.NoSolution));
    }

    [Test]
    public void A_parking_orbit_that_venting_would_take_into_the_air_is_raised([Values] ScalarKind scalar)
    {
        FlightResult flight = AsUser.Fly(AsUser.Text("stale-plan"), scalar, seed: 4).Ends(FlightOutcome.Complete);
        Assert.That(flight.Burns[0], Has.Property(nameof(Burn.Manoeuvre)).EqualTo(Manoeuvre.OrbitTrim));
        Assert.That(flight.Burns[0].DeltaVMS, Is.LessThan(40));
    }

    [Test]
    public void A_plan_that_grazes_the_air_is_refused_for_a_flight_that_fails_with_advice_that_flies()
    {
        PlanReview review = AsUser.Review(Grazing);

        Assert.That(review.Rehearsal.Flight.Outcome, Is.EqualTo(FlightOutcome.Complete));
        Assert.That(review.Refusal, Does.StartWith("Step 'step 2'").And.Contain("seed 1,").And.Contain("start.perigee_altitude"));
        Assert.That(AsUser.Fly(Grazing, seed: 1).Outcome, Is.Not.EqualTo(FlightOutcome.Complete));
        AsUser.Fly(AsUser.Following(Grazing, review.Advice.Single()), seed: 25).Ends(FlightOutcome.Complete);
    }

    [Test]
    public void The_same_plan_passes_with_small_errors()
    {
        Mission mission = MissionFile.Parse(Grazing, "m.toml").WithErrorScale(0.02);
        Assert.That(PlanRehearsal.WithMargins(mission, Ephemeris.BuiltIn).Failure, Is.Null);
    }

    [Test]
    public void A_launcher_that_turns_only_just_fast_enough_is_refused()
    {
        string text = new UserLaunch(1004).Text.With("launch.turn_rate = \"0.4 deg/s\"");
        PlanReview review = AsUser.Review(text);

        Assert.That(review.Refusal, Does.StartWith("Step 'ascent' cannot be flown: it has no room").And.Contain("turn_rate"));
        AsUser.Fly(AsUser.Following(text, review.Advice.Single())).Ends(FlightOutcome.Complete);
    }
}
