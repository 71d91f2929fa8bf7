using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Faults;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Launches;

public class AscentFaultTests
{
    [TestCase("apollo8-full", 1, 720, ScalarKind.Float64)]
    [TestCase("apollo8-full", 100, 500, ScalarKind.Fixed64)]
    [TestCase("apollo8-full", 400, 320, ScalarKind.Float64)]
    [TestCase("small-launcher", 20, 300, ScalarKind.Float64)]
    [TestCase("small-launcher", 150, 350, ScalarKind.Fixed64)]
    [TestCase("small-launcher", 394, 100, ScalarKind.Float64)]
    public void After_minutes_of_silence_the_orbit_is_safe_and_the_computer_knows_how_well_it_knows_its_place(
        string mission, int fromS, int forS, ScalarKind scalar)
    {
        var cut = new LineFault(LineFaultKind.PowerCut, new(new(Duration.FromSeconds(fromS)), Duration.FromSeconds(forS)));
        FlightResult flight = Fly(AscentOf(mission), cut, scalar);
        NavigationSample back = flight.Navigation.First(sample => sample.Time.Seconds >= fromS + forS);

        Assert.That(flight.OrbitInsertion.PerigeeAltitudeKm, Is.InRange(150, 215));
        Assert.That(back.PositionErrorM.Length, Is.LessThan(Math.Min(50e3, 3 * back.PositionSigmaM.Length)));
        Assert.That(flight.AllocatedBytes, Is.Zero);
    }

    [Test]
    public void A_launch_whose_time_has_passed_in_silence_is_called_off() => Assert.That(
        Fly(AscentOf("small-launcher"), new LineFault(LineFaultKind.DroppedFrames, new(default, Duration.FromSeconds(600))))
            .Ends(FlightOutcome.Safe).StageCutoffs,
        Is.Empty);

    [Test]
    public void A_gravity_turn_that_loses_a_quarter_of_its_thrust_does_not_fall_over([Values(1, 20, 50)] int atS) =>
        Assert.That(
            Fly(AscentOf("small-launcher"), new EngineOut(Duration.FromSeconds(atS))).OrbitInsertion.PerigeeAltitudeKm,
            Is.EqualTo(185).Within(10));

    [Test]
    public void The_service_module_pays_for_the_rest_of_the_climb_by_the_rocket_equation([Values] ScalarKind scalar)
    {
        FlightResult flight = Fly("apollo8-full", new EngineOut(Duration.FromSeconds(660)), scalar);
        double lackingMS = flight.StageCutoffs[^1].SpeedMS - flight.StageCutoffs[^2].SpeedMS;
        double spentMS = 313 * 9.80665 * Math.Log(28_816 / (12_000 + flight.PropellantLeftKg));

        Assert.That(FlightFates.Of(flight), Is.EqualTo(FlightFate.Waiting));
        Assert.That(lackingMS, Is.GreaterThan(100));
        Assert.That(spentMS, Is.InRange(lackingMS - 10, 1.15 * lackingMS + 10));
    }

    [Test]
    public void Only_a_stack_that_could_reach_no_orbit_is_excused()
    {
        FlightResult early = Fly("small-launcher", new EngineOut(Duration.FromSeconds(200)));
        FlightResult unlit = Fly("small-launcher", new EngineOut(early.StageCutoffs[0].Time + Duration.FromSeconds(2.5)));
        FlightResult late = Fly("small-launcher", new EngineOut(Duration.FromSeconds(450)));

        Assert.That(FlightFates.Of(early), Is.EqualTo(FlightFate.Forbidden));
        Assert.That(FlightFates.Of(unlit), Is.EqualTo(FlightFate.Forbidden));
        Assert.That(FlightFates.Of(late), Is.EqualTo(FlightFate.Waiting));
        Assert.That(
            FlightFates.Of(late with { OrbitInsertion = null, Outcome = FlightOutcome.Impact }), Is.EqualTo(FlightFate.Lost));
    }

    [TestCase(449UL, ScalarKind.Float64, Description = "Aimed at 612 km, it has only the propellant for a low orbit")]
    [TestCase(449UL, ScalarKind.Fixed64)]
    [TestCase(1796UL, ScalarKind.Float64, Description = "It runs dry in orbit, short of its apogee")]
    [TestCase(5295UL, ScalarKind.Float64, Description = "The vehicle's own engine stops in orbit, short of its perigee")]
    public void A_climb_that_cannot_reach_its_orbit_waits_in_a_lower_one(ulong seed, ScalarKind scalar)
    {
        FlightResult flight = FaultedMission.Fly(seed, scalar: scalar);

        Assert.That(flight.Setup.Faults.Single(), Is.InstanceOf<EngineOut>());
        Assert.That(flight.FinalOrbit.PeriapsisKm, Is.GreaterThan(130));
        Assert.That(flight.Events.Select(report => report.Code), Does.Contain(EventCode.OrbitOutOfReach));
        Assert.That(Unrecoverable.InAscent(flight, share: 1), Is.False, "the search must find what was flown, with no allowance");
        Assert.That(flight.AllocatedBytes, Is.Zero);
    }

    [Test]
    public void A_hopeless_climb_never_reports_an_orbit([Values(175, 250)] int atS) => Assert.That(
        Fly(AscentOf("small-launcher"), new EngineOut(Duration.FromSeconds(atS))).Events.Select(report => report.Code),
        Does.Not.Contain(EventCode.OrbitInsertion));

    [TestCase(45UL, Description = "A stored climb, which tracking shows to be off only after insertion")]
    [TestCase(1049UL, Description = "A long climb with no tracking")]
    public void A_climb_that_missed_its_plane_is_given_up(ulong seed)
    {
        FlightResult flight = FaultedMission.Fly(seed);

        Assert.That(flight.Requirements.Where(each => !each.Met), Is.Not.Empty);
        Assert.That(FlightFates.Of(flight), Is.EqualTo(FlightFate.Waiting));
    }

    [Test]
    public void An_overshot_orbit_at_the_edge_of_the_air_is_raised_and_given_up([Values(11546UL, 14247UL)] ulong seed)
    {
        FlightResult flight = FaultedMission.Fly(seed);

        Assert.That(flight.OrbitInsertion.PerigeeAltitudeKm, Is.LessThan(125));
        Assert.That(flight.FinalOrbit.PeriapsisKm, Is.GreaterThan(140));
        Assert.That(FlightFates.Of(flight), Is.EqualTo(FlightFate.Waiting));
    }

    [Test]
    public void An_orbit_that_was_right_at_cutoff_is_left_alone([Values(10198UL, 20395UL, 34397UL)] ulong seed)
    {
        FlightResult flight = FaultedMission.Fly(seed).Ends(FlightOutcome.Complete);

        Assert.That(flight.Burns.Sum(burn => burn.DeltaVMS), Is.LessThan(1));
    }

    [Test]
    public void A_tall_orbit_that_there_is_no_time_to_trim_is_given_up() =>
        Assert.That(FlightFates.Of(FaultedMission.Fly(36296)), Is.EqualTo(FlightFate.Waiting));

    /// <summary>A built-in mission as far as its parking orbit, with no sightings.</summary>
    internal static string AscentOf(string name) => BuiltInMissions.Text(name).Split("\nearliest")[0]
        .Replace("[injection]", "[vehicle]", StringComparison.Ordinal) + "\n[navigation]\nsensors = [\"tracking\"]\n";

    private static FlightResult Fly(string mission, Fault fault, ScalarKind scalar = ScalarKind.Float64) =>
        InProcessFlight.Fly(Written.Setup(mission) with { Faults = [fault], Scalar = scalar });
}
