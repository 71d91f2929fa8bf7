using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;

namespace Guidance.Ground.Tests.Missions;

public class StartTests
{
    private const string Rest = """

        [injection]
        mass = "1000 kg"
        thrust = "3 kN"
        isp = "320 s"

        """;

    private const string ToTheMoon =
        Rest + "earliest = '1 h'\nlatest = '3 h'\n[target]\nperilune_altitude = '100 km'\narrival = '70 h'";
    private const string LunarOrbit = "perilune_altitude = '100 km'\ninclination = '90 deg'";

    /// <summary>Apollo 8's parking orbit, as its mission report gives it.</summary>
    private const string Report = """
        latitude = "32.6487 deg"
        longitude = "-53.2923 deg"
        altitude = "627819 ft"
        speed = "25567.06 ft/s"
        flight_path_angle = "0.0006 deg"
        heading = "88.532 deg"
        """;

    [Test]
    public void The_state_in_Apollo_8s_report_is_the_built_in_one()
    {
        StateVector state = Read(Report + ToTheMoon).Start.State, reference = BuiltInMissions.Load("apollo8").Start.State;

        // The report's angles are rounded to 11 m, and the Earth here turns with UTC.
        Assert.That((state.PositionKm - reference.PositionKm).Length, Is.LessThan(0.05));
        Assert.That((state.VelocityKmS - reference.VelocityKmS).Length, Is.LessThan(5e-5));
    }

    [Test]
    public void Elements_give_the_state_of_a_textbook_example()
    {
        // Vallado's example 2-6, p = 11,067.790 km and e = 0.83285, at twice the size to lift its perigee above the ground.
        StateVector state = Read("""
            perigee_altitude = "5698.9997 km"
            apogee_altitude = "126051.2976 km"
            inclination = "87.87 deg"
            node = "227.89 deg"
            argument_of_perigee = "53.38 deg"
            true_anomaly = "92.335 deg"
            """ + ToTheMoon).Start.State;

        Assert.That((state.PositionKm / 2 - new Vector3d(6525.368, 6861.532, 6449.119)).Length, Is.LessThan(0.01));
        Assert.That((state.VelocityKmS * Math.Sqrt(2) - new Vector3d(4.902279, 5.533140, -1.975710)).Length, Is.LessThan(1e-5));
    }

    [Test]
    public void Lunar_elements_are_against_the_lunar_equator_and_prime_meridian()
    {
        Mission mission = Read(LunarOrbit + "\nnode = '90 deg'" + Rest);
        (StateVector moon, Axes axes) = (Ephemeris.BuiltIn.MoonState(mission.Epoch), Moon.Fixed(mission.Epoch));

        Assert.That(mission.Start.Coast, Is.EqualTo(Phase.LunarOrbit));
        Assert.That((mission.Start.State.PositionKm - moon.PositionKm - axes.Y * 1837.4).Length, Is.LessThan(1e-3));
        Assert.That((mission.Start.State.VelocityKmS - moon.VelocityKmS - axes.Z * 1.63350).Length, Is.LessThan(1e-5));
    }

    [TestCase("0 deg")]
    [TestCase("200 deg")]
    public void An_orbit_as_high_as_the_Moon_that_does_not_meet_it_is_a_parking_orbit(string anomaly) => Assert.That(
        Read("perigee_altitude = '2000 km'\napogee_altitude = '370000 km'\ninclination = '90 deg'\n"
            + $"argument_of_perigee = '90 deg'\ntrue_anomaly = '{anomaly}'{ToTheMoon}").Start.Coast,
        Is.EqualTo(Phase.ParkingOrbit));

    [TestCase("perigee_altitude = '200 km'\nspeed = '7 km/s'", 4, "speed cannot be given together with perigee_altitude")]
    [TestCase("inclination = '9 deg'\nperigee_altitude = '200 km'\napolune_altitude = '1 km'", 5, "with perigee_altitude")]
    [TestCase("file = 'a.opm'\nheading = '9 deg'", 4, "together with file")]
    [TestCase("perigee_altitude = '200 km'", 1, "'inclination' is missing")]
    [TestCase("latitude = '1 deg'", 1, "'longitude' is missing")]
    [TestCase("perigee_altitude = '200 km'\napogee_altitude = '190 km'", 4, "is below start.perigee_altitude")]
    [TestCase("perigee_altitude = '50 km'\ninclination = '9 deg'", 3, "inside the Earth or its air")]
    [TestCase(LunarOrbit + ToTheMoon, 11, "target is for a part of the flight that is over")]
    [TestCase(LunarOrbit + Rest + "earliest = '1 h'", 9, "lunar_orbit.stay says when to leave")]
    [TestCase(LunarOrbit + Rest + "[vehicle]", 9, "together with injection")]
    [TestCase(LunarOrbit + Rest + "[lunar_orbit]\nstay = '90 d'\n[return]\ntransfer = '6 d'", 10, "the limit is 94")]
    public void A_bad_combination_names_its_line(string lines, int line, string cause) => Assert.That(
        () => Read(lines),
        Throws.TypeOf<InputException>().With.Message.StartsWith($"m.toml:{line}: ").And.Message.Contains(cause));

    private static Mission Read(string lines) =>
        MissionFile.Parse($"[start]\nepoch = '1968-12-21T13:02:34.98Z'\n{lines}", "m.toml");
}
