using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Planning.Advice;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Missions;

[Parallelizable(ParallelScope.Children)]
public class AdviceTests
{
    [TestCase("apollo8", "injection", "close the window 1.5 h later", "injection.latest = \"2.3 h\"")]
    [TestCase("apollo8", "injection", "arrive 2.2 d later", "target.arrival = \"21 h\"")]
    [TestCase("apollo8", "injection", "deg of latitude", "target.latitude = \"80 deg\"")]
    [TestCase("apollo8", "lunar orbit insertion", "times the thrust", "spacecraft.thrust = \"400 lbf\"")]
    [TestCase("apollo8", "trans-Earth injection", "kg more propellant", "spacecraft.dry_mass = \"16000 kg\"")]
    [TestCase("free-none", "injection", "choose the side", "target.latitude = \"40 deg\"")]
    [TestCase("midcoast", "outbound correction 1", "later", "target.arrival = \"26 h\"", "injection.dry_mass = \"900 kg\"")]
    [TestCase("apollo8", "injection", "later, and carry", "injection.latest = \"2.3 h\"", "injection.dry_mass = \"70 t\"")]
    public void An_impossible_mission_is_refused_with_advice_that_flies(
        string name, string step, string advice, params string[] settings)
    {
        string text = AsUser.Text(name).With(settings);
        PlanReview review = AsUser.Review(text);

        Assert.That(review.Refusal, Does.StartWith($"Step '{step}' cannot be flown").And.Contain(advice));
        foreach (Change change in review.Advice)
            AsUser.Fly(AsUser.Following(text, change)).Ends(FlightOutcome.Complete);
    }

    [TestCase("start", "-4.8 deg", "too shallow.* enter more steeply")]
    [TestCase("start", "-8 deg", "too steep.* enter less steeply")]
    [TestCase("return", "-4.5 deg", "too shallow.* enter more steeply")]
    public void An_entry_outside_the_corridor_is_given_an_angle_that_flies(string table, string angle, string advice)
    {
        const string atEntryInterface = """
            [start]
            epoch = "1968-12-27T15:37:12.8Z"
            latitude = "20.83 deg"
            longitude = "176.89 deg"
            altitude = "400000 ft"
            speed = "36221.1 ft/s"
            heading = "121.57 deg"

            """;
        string text = (table == "start" ? atEntryInterface : AsUser.Text("apollo8-free-return"))
            .With($"{table}.flight_path_angle = '{angle}'", "entry.mass = '5520 kg'", "entry.area = '12.02 m2'");
        PlanReview review = AsUser.Review(text);

        Assert.That(review.Refusal, Does.Match(advice));
        AsUser.Fly(AsUser.Following(text, review.Advice.Single())).Ends(FlightOutcome.Complete);
    }

    [Test]
    public void The_propellant_advised_is_what_the_rocket_equation_asks_and_little_more()
    {
        string text = AsUser.Text("plane-safe").With("injection.dry_mass = \"400 kg\"");
        double neededKg = 400 * Math.Exp((3_134 + 50) / (320 * 9.80665));

        Assert.That(AsUser.Review(text).Advice[^1].Mission.FirstVehicle.Mass.Si, Is.InRange(neededKg, 1.025 * neededKg));
    }

    [Test]
    public void Advice_on_a_file_of_steps_names_the_step_and_its_key()
    {
        string text = StepsWriter.Toml(MissionFile.Parse(AsUser.Text("apollo8").With("target.latitude = \"80 deg\""), "m.toml"));

        Assert.That(AsUser.Review(text).Advice.Single().Edits.Single().Key, Is.EqualTo("goal.latitude of step 'injection'"));
    }

    [Test]
    public void A_dear_injection_is_warned_of_with_its_cause_and_a_cheaper_arrival()
    {
        string text = AsUser.Text("plane-safe").With("target.arrival = \"2034-04-14T01:46:16Z\"");

        Assert.That(
            AsUser.Review(text).Warnings.Single(),
            Does.Match("5.. more than the ideal, because .* the Moon is 16.2 deg out .* saves 5.. m/s: arrive 36 h later"));
    }

    [Test]
    public void A_flyby_that_is_far_from_a_free_return_is_warned_of()
    {
        string text = AsUser.Text("apollo8-free-return").With(
            "target.free_return", "target.arrival = \"69 h\"", "target.inclination = \"120 deg\"", "target.side = \"north\"",
            "return.flight_path_angle = \"-6.5 deg\"");

        Assert.That(AsUser.Review(text).Warnings.Single(), Does.Contain("fly a free return"));
    }

    [TestCase(0.2, "-32.6 deg", "65.5 deg")]
    [TestCase(0.2, "-20 deg", "-150 deg")]
    [TestCase(0.3, "-32.6 deg", "65.5 deg")]
    public void A_flyby_aims_at_its_target_early_within_the_reach_of_its_capsule(double lift, string latitude, string longitude)
    {
        string text = AsUser.Text("far-flyby")
            .With($"entry.lift_to_drag = {lift}", $"entry.latitude = '{latitude}'", $"entry.longitude = '{longitude}'");
        FlightResult flight = AsUser.Fly(text);

        flight.Ends(FlightOutcome.Complete);
        Assert.That(
            flight.Burns.Where(burn => flight.Splashdown.Epoch.SecondsSince(burn.Ignition) < 86_400).Sum(burn => burn.DeltaVMS),
            Is.LessThan(10));
    }

    [Test]
    public void A_costly_target_is_named_as_the_cause_with_a_place_that_is_cheap()
    {
        string warning = AsUser.Review(AsUser.Text("far-flyby")).Warnings.Single();

        Assert.That(warning, Does.Match(@"splashdown target\. Tried, and it saves \d{3} m/s: splash down .*entry\.latitude"));
    }

    [Test]
    public void A_late_correction_leaves_the_capsule_a_miss_that_it_can_fly_out() => Assert.That(
        AsUser.Fly(AsUser.Text("apollo8-full"), seed: 168).DeltaVMS(Manoeuvre.ReturnCorrection), Is.LessThan(10));

    [Test]
    public void An_injection_of_half_a_turn_is_not_yawed_to_follow_the_aim_of_a_weak_capture()
    {
        PlanReview review = AsUser.Review(AsUser.Text("half-turn"));

        // From 185 km, an impulse to the Moon's distance takes 3,135 m/s.
        Assert.That(review.Rehearsal.Flight.DeltaVMS(Manoeuvre.Injection, Manoeuvre.OutboundCorrection), Is.LessThan(3_150));
        Assert.That(review.Warnings, Is.Empty);
    }

    [Test]
    public void Phasing_loops_that_fall_into_the_air_are_refused_with_the_date_and_an_arrival_that_flies()
    {
        PlanReview review = AsUser.Review(AsUser.Text("phasing"));

        Assert.That(review.Refusal, Does.Match(@"perigee down to -?\d+ km on 2019-03-1.* deg out of .* its apogee.* sooner"));
        InProcessFlight.Fly(new FlightSetup(review.Advice.Single().Mission, Ephemeris.BuiltIn)).Ends(FlightOutcome.Complete);
    }

    [Test]
    public void Tanks_with_no_reserve_are_warned_of() => Assert.That(
        AsUser.Review(AsUser.Text("free-costly").With("injection.dry_mass = \"1430 kg\"")).Warnings.Single(),
        Does.Contain("errors of a real flight"));

    [TestCaseSource(typeof(BuiltInMissions), nameof(BuiltInMissions.Names))]
    public void A_built_in_mission_gets_no_refusal_and_no_warning(string name)
    {
        PlanReview review = AsUser.Review(AsUser.Text(name));

        Assert.That(review.Warnings.Append(review.Refusal), Is.EqualTo(new string[] { null }));
    }
}
