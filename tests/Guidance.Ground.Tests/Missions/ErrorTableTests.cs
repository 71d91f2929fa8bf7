using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;

namespace Guidance.Ground.Tests.Missions;

/// <summary>[navigation] is what the computer is told, and [dispersions] what the world does.</summary>
public class ErrorTableTests
{
    private const string Keys = """
        station_range_bias = "70 m"
        station_position = "0.04 km"
        clock_offset = "5 ms"
        platform_tilt = "1 mrad"
        puffs = "4 cm/s"

        """;

    private static readonly string Apollo8 = File.ReadAllText(TestPaths.InRepository("missions/apollo8.toml"));

    [Test]
    public void Dispersions_change_the_world_and_nothing_in_the_load()
    {
        Mission mission = Read($"[dispersions]\n{Keys}platform_drift = \"0.36 deg/h\"\nrange_error = \"25 m\"");
        Dispersions sigma = mission.Dispersions;

        Assert.That(
            new[]
            {
                sigma.StationRangeBiasM, sigma.StationPositionM, sigma.ClockOffsetS, sigma.PlatformTiltRadians, sigma.PuffMS,
                double.RadiansToDegrees(sigma.PlatformDriftRadiansPerS), sigma.Sensors.RangeM.Value,
            },
            Is.EqualTo(new[] { 70, 40, 0.005, 0.001, 0.04, 1e-4, 25 }).Within(1e-12));
        Assert.That(mission.WithErrorScale(2).Compile().Parts, Is.EqualTo(Read("").Compile().Parts));
    }

    [Test]
    public void What_the_filter_allows_for_is_loaded_and_leaves_the_world_alone()
    {
        Mission mission = Read(Keys);
        Upload upload = Upload.For(mission, Ephemeris.BuiltIn);
        NavigationLoad loaded = Upload.From(upload.Messages(default)).Plan.Navigation.Value;

        Assert.That(
            new[] { loaded.RangeBias.Si, loaded.StationPosition.Si, loaded.ClockOffset.Seconds, loaded.PlatformTilt.Si },
            Is.EqualTo(new[] { 70, 40, 0.005, 0.001 }).Within(1e-6));
        Assert.That(loaded.LightTime);
        Assert.That(mission.Dispersions, Is.EqualTo(Read("").Dispersions));
    }

    [TestCase("")]
    [TestCase("light_time = false")]
    [TestCase("station_range_bias = \"30 m\"\nplatform_tilt = \"0.6 mrad\"\nclock_drift = \"0.02 ppm\"\npuffs = \"30 mm/s\"")]
    public void The_defaults_are_the_computers_own_but_for_light_time(string keys) =>
        Assert.That(Read(keys).Navigation.LastingErrors.Value with { LightTime = false }, Is.EqualTo(NavigationLoad.Usual));

    [TestCase("[dispersions]\nplatform_drift = \"0.03 deg\"", "it must be a rate of turn")]
    [TestCase("[dispersions]\nstation_range_bias = \"-1 m\"", "from 0 m to 10000 m")]
    [TestCase("light_time = \"yes\"", "true or false")]
    public void A_wrong_value_is_refused_with_its_cause(string keys, string cause) =>
        Assert.That(() => Read(keys), Throws.TypeOf<InputException>().With.Message.Contain(cause));

    /// <summary>The file ends in its [navigation] table.</summary>
    private static Mission Read(string more) => MissionFile.Parse($"{Apollo8}\n{more}\n", "m.toml");
}
