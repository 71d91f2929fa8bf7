namespace Guidance.Cli.Tests;

/// <summary>One burn in Earth orbit, which flies in a few hundred cycles.</summary>
internal static class SmallMission
{
    public const string Text = """
        [start]
        epoch = "2030-01-01T00:00:00Z"
        perigee_altitude = "400 km"
        apogee_altitude = "400 km"
        inclination = "28 deg"
        node = "0 deg"
        argument_of_perigee = "0 deg"
        true_anomaly = "0 deg"

        [vehicle]
        mass = "500 kg"
        dry_mass = "300 kg"
        thrust = "2000 N"
        isp = "310 s"

        [navigation]
        sensors = ["fixes"]

        [[step]]
        at = "20 min"
        goal = { apogee_altitude = "700 km" }

        """;
}
