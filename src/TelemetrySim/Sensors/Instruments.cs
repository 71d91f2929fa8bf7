using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using TelemetrySim.Faults;
using TelemetrySim.Truth;

namespace TelemetrySim.Sensors;

/// <summary>One cycle's input: what was measured, and the frame that closes it.</summary>
public sealed record Readings(IReadOnlyList<object> Measurements, CycleFrame Frame)
{
    /// <summary>The same as the one message of protocol 1.</summary>
    public SensorFrame AsSensorFrame() => Version1Frames.Merge(Frame, Measurements);
}

/// <summary>Makes a cycle's packets from true states, wherever those come from. A new sensor is read here.</summary>
internal sealed class Instruments
{
    private static readonly Duration MeasurementInterval = Duration.FromSeconds(10);

    private readonly SensorSuite suite;
    private readonly SensorChoice choice;
    private readonly TrueEphemeris sky;
    private readonly FaultSchedule faults;
    private readonly Accelerometer accelerometer;
    private readonly Station[] stations;
    private readonly Channel positionFix, velocityFix, earthSighting, moonSighting;
    private readonly Noise fixNoise, trackingNoise, sightingNoise;
    private Duration nextMeasurement;

    public Instruments(Mission mission, TrueEphemeris sky, ulong seed, FaultSchedule faults)
    {
        (suite, choice, this.sky, this.faults) = (mission.Plan.Sensors, mission.Sensors, sky, faults);
        fixNoise = new(seed, ErrorSource.Fixes);
        trackingNoise = new(seed, ErrorSource.Tracking);
        sightingNoise = new(seed, ErrorSource.Sightings);

        var wildness = new Noise(seed, ErrorSource.WildReadings);
        Channel Open(Sensor sensor, int? station = null) => new(faults, wildness, sensor, station);
        accelerometer = new(suite, new(seed, ErrorSource.Accelerometer), Open(Sensor.Accelerometer));
        (positionFix, velocityFix) = (Open(Sensor.PositionFix), Open(Sensor.VelocityFix));
        (earthSighting, moonSighting) = (Open(Sensor.Sighting), Open(Sensor.Sighting));
        stations =
        [
            .. mission.Compile().Stations.Select((place, index) => new Station(
                Vector3d.SiOf(place), choice.ElevationMaskRadians, Open(Sensor.Range, index), Open(Sensor.RangeRate, index))),
        ];
    }

    public Readings Read(Duration now, in TrueState craft)
    {
        var readings = new Readings([], new(now, accelerometer.Read(now, craft.SensedMS)));
        if (now < nextMeasurement)
            return readings;

        nextMeasurement = now + MeasurementInterval;
        Vector3d moonM = sky.MoonM(now.Seconds);
        bool groundIsUp = !faults.IsTrackingOut(now);
        List<object> heard = [];
        if (choice.StateFixes && groundIsUp)
            heard.Add(Fix(now, craft));
        if (choice.Tracking && groundIsUp)
            heard.AddRange(Track(now, craft, moonM));
        if (choice.Sightings && heard.Count == 0)
            heard.AddRange(Sightings(now, craft.PositionM, moonM));
        return readings with { Measurements = heard };
    }

    private StateFix Fix(Duration now, in TrueState craft) => new(
        now,
        positionFix.Pass(now, craft.PositionM + fixNoise.NormalVector(suite.PositionFixError.Si)).SiAs<Length>(),
        velocityFix.Pass(now, craft.VelocityMS + fixNoise.NormalVector(suite.VelocityFixError.Si)).SiAs<Speed>(),
        suite.PositionFixError, suite.VelocityFixError);

    private IEnumerable<object> Track(Duration now, TrueState craft, Vector3d moonM)
    {
        Axes earth = sky.EarthAxes(now.Seconds);
        foreach (var (index, station) in stations.Index())
        {
            var noise = (trackingNoise.Normal(suite.RangeError.Si), trackingNoise.Normal(suite.RangeRateError.Si));
            if (station.Track(now, craft, earth, moonM, noise) is var (range, rate))
                yield return new StationTracking(now, (byte)index, range, rate, suite.RangeError, suite.RangeRateError);
        }
    }

    private IEnumerable<object> Sightings(Duration now, Vector3d craftM, Vector3d moonM)
    {
        if (!Geometry.Hides(moonM, Bodies.MoonRadiusM, craftM, default))
            yield return Sight(SensorId.EarthSighting, earthSighting, now, -craftM);
        if (!Geometry.Hides(default, Bodies.EarthRadiusM, craftM, moonM))
            yield return Sight(SensorId.MoonSighting, moonSighting, now, moonM - craftM);
    }

    private Sighting Sight(SensorId sensor, Channel channel, Duration now, Vector3d toBodyM)
    {
        Vector3d sight = toBodyM.Unit;
        Vector3d seen = (sight + sightingNoise.NormalVector(suite.SightingError.Si).Across(sight)).Unit;
        return new(now, sensor, channel.PassDirection(now, seen).SiAs<Unitless>(), suite.SightingError);
    }
}
