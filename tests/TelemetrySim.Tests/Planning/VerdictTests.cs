using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Planning.Advice;
using TelemetrySim.Tests.Missions;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Planning;

/// <summary>Missions in which every burn does what it was asked, and that must not pass for all that.</summary>
[Parallelizable(ParallelScope.Children)]
public class VerdictTests
{
    private const string Transfer = """
        [start]
        epoch = "2029-06-01T00:00:00Z"
        perigee_altitude = "300 km"
        apogee_altitude = "20000 km"
        inclination = "20 deg"
        [vehicle]
        mass = "50 kg"
        dry_mass = "30 kg"
        thrust = "40 N"
        isp = "220 s"
        """;

    private const string IntoTheAir = "at = 'apogee'; goal = { perigee_altitude = '70 km' }";

    [TestCase("at = 'perigee'; goal = { apogee_altitude = '100 km' }", "must be above the burn")]
    [TestCase("at = '1 h'; goal = { delta_v = '2 km/s' }", "needs 2000 m/s, and the propellant gives 1102")]
    [TestCase("at = '3 h'; goal = { delta_v = '-900 m/s' } | at = '9 h'; end = true", "entered the air")]
    [TestCase(IntoTheAir + " | at = '2 d'; end = true", "entered the air at 2029-06-01T05:4")]
    [TestCase(IntoTheAir, "final orbit about the Earth was 70.")]
    [TestCase("at = '5 h'; goal = { delta_v = '1 m/s' } | at = '1 h'; after = 'start'; goal = { delta_v = '2 m/s' }",
        "time of ignition")]
    public void A_plan_that_cannot_be_flown_says_why(string steps, string problem) => Assert.That(
        PlanRehearsal.Run(Written.Setup(Transfer + Written.Tables("step", steps.Split(" | ")))).Failure?.Problem,
        Does.Contain(problem));

    [Test]
    public void An_apogee_from_which_the_Moon_brings_the_craft_down_is_refused() => Assert.That(
        AsUser.Review(Written.Parked + Written.Tables("step", "at = '1 h'; goal = { apogee_altitude = '250000 km' }")).Refusal,
        Does.Contain("final orbit about the Earth was -"));

    [Test]
    public void A_perigee_in_the_air_gets_a_height_that_works() => Assert.That(
        $"{AsUser.Review(Transfer + Written.Tables("step", IntoTheAir, "at = '2 d'; end = true")).Advice.Single()}",
        Does.Match(@"^keep the perigee at (\d+) km \(goal.perigee_altitude of step 'step 1' = ""\1 km""\)"));

    [Test]
    public void Advice_on_thrust_gives_the_multiple_that_was_tried()
    {
        Mission weak = Written.Mission(Transfer.Replace("40 N", "0.3 N") + Written.Tables("step", IntoTheAir));
        var remedies = new Remedies(weak, 0, PlanRehearsal.Run(weak, Ephemeris.BuiltIn));
        Change[] tried = [.. remedies.For(Manoeuvre.OrbitChange, SolveStatus.NotConverged).Last()];

        Assert.That($"{tried[0]}", Is.EqualTo("fit 1.5 times the thrust (vehicle.thrust = \"0.45 N\")"));
        Assert.That(tried[0].Mission.FirstVehicle.Main.Thrust.Si, Is.EqualTo(0.45).Within(1e-6));
    }

    [Test]
    public void A_flight_that_re_enters_fails_and_says_so()
    {
        FlightResult flight = Written.Fly(Transfer + Written.Tables("step", IntoTheAir, "at = '2 d'; end = true"));

        Assert.That(flight.Outcome, Is.AnyOf(FlightOutcome.Missed, FlightOutcome.Impact));
        Assert.That(flight.Reason, Does.StartWith("the craft entered the air"));
        Assert.That(flight.FinalOrbit, Is.Null);
    }

    [Test]
    public void A_lunar_orbit_among_the_mountains_is_refused_with_a_height_that_works()
    {
        string text = AsUser.Text("probe2028").With("target.perilune_altitude = '5 km'");
        PlanReview review = AsUser.Review(text);
        FlightResult forced = AsUser.Fly(text).Ends(FlightOutcome.Impact);

        Assert.That(review.Refusal, Does.Contain("mountains"));
        Assert.That(new TruthReading(forced).LunarKm.Min(), Is.EqualTo(11).Within(0.01));
        AsUser.Fly(AsUser.Following(text, review.Advice[0])).Ends(FlightOutcome.Complete);
    }

    [Test]
    public void The_final_orbit_is_the_one_at_the_end_of_a_long_stay()
    {
        FlightResult flight = AsUser.Fly(AsUser.Text("probe2028").With(
            "target.perilune_altitude = '1600 km'", "lunar_orbit.apolune_altitude = '28000 km'", "lunar_orbit.circularise_after",
            "lunar_orbit.stay = '30 d'"));
        (double lowKm, double highKm) = new TruthReading(flight).LastLunarOrbitKm;

        Assert.That(flight.FinalOrbit,
            Has.Property("PeriapsisKm").EqualTo(lowKm).Within(1).And.Property("ApoapsisKm").EqualTo(highKm).Within(1));
        Assert.That(lowKm, Is.GreaterThan(flight.LunarOrbits[^1].PeriluneKm + 1_000));
    }

    [Test]
    public void A_rehearsal_is_the_flight_with_no_errors()
    {
        FlightSetup setup = Written.Setup("ranger7");
        FlightResult flight = InProcessFlight.Fly(setup with { Mission = setup.Mission.WithErrorScale(0) });
        PlanRehearsal plan = PlanRehearsal.Run(setup);

        Assert.That(plan.Flight.Digest, Is.EqualTo(flight.Digest));
        Assert.That(plan.DeltaVMS, Is.EqualTo(flight.Burns.Sum(burn => burn.DeltaVMS)).Within(0.06));
    }
}
