using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Trajectories.Propagation;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Flights;

/// <summary>Shorthand files that start after injection, flown to their ends.</summary>
public class UnderWayTests
{
    private const string Vehicle = """
        mass = "1000 kg"
        thrust = "3 kN"
        isp = "320 s"

        """;

    private const string MidCoast = $"""
        [start]
        epoch = "1991-02-19T23:21:03.816Z"
        position = ["81172.705591 km", "137152.516771 km", "86071.383884 km"]
        velocity = ["0.349841 km/s", "1.361505 km/s", "0.673254 km/s"]
        [injection]
        {Vehicle}
        earliest = "10 min"
        latest = "3 h"
        [target]
        perilune_altitude = "100 km"
        arrival = "1991-02-22T15:32:05Z"

        """;

    private const string LunarOrbit = $"""
        [start]
        epoch = "1968-12-24T18:00:00Z"
        perilune_altitude = "60 nmi"
        apolune_altitude = "168.5 nmi"
        inclination = "175 deg"
        [spacecraft]
        {Vehicle}
        """;

    /// <summary>Near Apollo 8's entry interface but too steep, to be coasted back from.</summary>
    private const string Entry = $"""
        [start]
        epoch = "1968-12-27T15:37:12.8Z"
        latitude = "20.83 deg"
        longitude = "176.89 deg"
        altitude = "500000 ft"
        speed = "36120 ft/s"
        flight_path_angle = "-8 deg"
        heading = "121.57 deg"
        [vehicle]
        {Vehicle}
        """;

    [Test]
    public void A_start_in_mid_coast_is_corrected_as_an_independent_propagator_has_it()
    {
        FlightResult flight = Fly(MidCoast);

        Assert.That(flight.Burns[0].Ignition.SecondsSince(flight.Setup.Mission.Epoch), Is.EqualTo(3600).Within(1));
        Assert.That(PlanRehearsal.Run(flight.Setup).Steps[0].DeltaVMS, Is.EqualTo(2.0).Within(0.05));
        Assert.That(flight.Perilune.AltitudeKm, Is.EqualTo(100).Within(1));
    }

    [Test]
    public void A_start_in_mid_coast_goes_on_into_lunar_orbit()
    {
        LunarOrbit orbit = Fly(MidCoast + "[lunar_orbit]\napolune_altitude = '400 km'\nstay = '2 h'").LunarOrbits[^1];
        Assert.That((double[])[orbit.PeriluneKm, orbit.ApoluneKm], Is.EqualTo((double[])[100, 400]).Within(5));
    }

    [Test]
    public void A_start_in_lunar_orbit_circularises_stays_and_comes_home()
    {
        FlightResult flight = Fly(LunarOrbit + "[lunar_orbit]\ncircularise_after = 1\nstay = '11 h'\n[return]");
        Burn departure = flight.Burns.Single(burn => burn.Name == "trans-Earth injection");

        // Apollo 8 took 41 m/s to round this orbit.
        Assert.That(flight.Burns[0].DeltaVMS, Is.EqualTo(41).Within(2));
        Assert.That(departure.Ignition.SecondsSince(flight.Setup.Mission.Epoch) / 3600, Is.InRange(11, 13.1));
        Assert.That(flight.Entry.FlightPathAngleDeg, Is.EqualTo(-6.5).Within(0.1));
    }

    [Test]
    public void A_start_in_lunar_orbit_takes_the_apolune_asked_for() => Assert.That(
        Fly(LunarOrbit + "[lunar_orbit]\napolune_altitude = '900 km'\nstay = '6 h'").LunarOrbits[^1].ApoluneKm,
        Is.EqualTo(900).Within(5));

    [Test]
    public void A_start_on_the_way_home_finds_the_corridor()
    {
        StateVector entry = MissionFile.Parse(Entry, "entry.toml").Start.State;
        var (epoch, r, v) = OrbitPropagation.Run(entry, entry.Epoch.AddSeconds(-30 * 3600), new()).State;
        FlightResult flight = Fly(FormattableString.Invariant($"""
            [start]
            epoch = "{epoch}"
            position = ["{r.X} km", "{r.Y} km", "{r.Z} km"]
            velocity = ["{v.X} km/s", "{v.Y} km/s", "{v.Z} km/s"]
            [vehicle]
            {Vehicle}
            [return]
            flight_path_angle = "-5 deg"
            """));

        Assert.That(flight.Entry.FlightPathAngleDeg, Is.EqualTo(-5).Within(0.1));
    }

    [Test]
    public void A_free_return_cannot_be_asked_for_in_mid_coast() => Assert.That(
        () => Fly(MidCoast.Replace("arrival =", "free_return = true #", StringComparison.Ordinal)),
        Throws.TypeOf<InputException>().With.Message.StartsWith("m.toml:14: target.free_return is found only at injection"));

    /// <summary>It must complete, and to the same digest when it is written out as steps.</summary>
    private static FlightResult Fly(string toml)
    {
        static FlightResult Flown(Mission mission) => InProcessFlight.Fly(new FlightSetup(mission, Ephemeris.BuiltIn));

        Mission mission = MissionFile.Parse(toml, "m.toml");
        FlightResult flight = Flown(mission);
        Assert.That(flight.Outcome, Is.EqualTo(FlightOutcome.Complete), flight.Reason);
        Assert.That(Flown(MissionFile.Parse(StepsWriter.Toml(mission), "steps.toml")).Digest, Is.EqualTo(flight.Digest));
        return flight;
    }
}
