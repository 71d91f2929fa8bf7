using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Truth;

namespace TelemetrySim.Sensors;

/// <summary>Makes sensor frames from true states, wherever those come from.</summary>
internal sealed class Instruments
{
    private static readonly Duration MeasurementInterval = Duration.FromSeconds(10);

    private readonly SensorSuite suite;
    private readonly SensorChoice choice;
    private readonly Sky sky;
    private readonly FaultSchedule faults;
    private readonly Accelerometer accelerometer;
    private readonly Station[] stations;
    private readonly Channel positionFix, velocityFix, earthSighting, moonSighting;
    private readonly Noise fixNoise, trackingNoise, sightingNoise;
    private Duration nextMeasurement;

    public Instruments(Mission mission, Sky sky, ulong seed, FaultSchedule faults)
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
            .. Enumerable.Range(0, SensorSuite.StationCount).Select(index => new Station(
                Vector3d.SiOf(suite.StationEarthFixed(index)), choice.ElevationMaskRadians,
                Open(Sensor.Range, index), Open(Sensor.RangeRate, index))),
        ];
    }

    public SensorFrame Read(Duration now, in TrueState craft)
    {
        var frame = new SensorFrame { Time = now, Accelerometer = accelerometer.Read(now, craft.SensedMS) };
        if (now < nextMeasurement)
            return frame;

        nextMeasurement = now + MeasurementInterval;
        Vector3d moonM = sky.MoonM(now.Seconds);
        bool groundIsUp = !faults.IsTrackingOut(now);
        if (choice.StateFixes && groundIsUp)
            frame = WithFixes(frame, craft);
        if (choice.Tracking && groundIsUp)
            frame = WithTracking(frame, craft, moonM);
        bool heardNothing = frame is { PositionFix: null, Station0: null, Station1: null, Station2: null };
        return choice.Sightings && heardNothing ? WithSightings(frame, craft.PositionM, moonM) : frame;
    }

    private SensorFrame WithFixes(in SensorFrame frame, in TrueState craft) => frame with
    {
        PositionFix = positionFix.Pass(frame.Time, craft.PositionM + fixNoise.NormalVector(suite.PositionFixError.Si))
            .SiAs<Length>(),
        VelocityFix = velocityFix.Pass(frame.Time, craft.VelocityMS + fixNoise.NormalVector(suite.VelocityFixError.Si))
            .SiAs<Speed>(),
    };

    private SensorFrame WithTracking(SensorFrame frame, TrueState craft, Vector3d moonM)
    {
        Axes earth = sky.EarthAxes(frame.Time.Seconds);
        Tracking? Track(Station station) => station.Track(
            frame.Time, craft, earth, moonM,
            (trackingNoise.Normal(suite.RangeError.Si), trackingNoise.Normal(suite.RangeRateError.Si)));
        return frame with { Station0 = Track(stations[0]), Station1 = Track(stations[1]), Station2 = Track(stations[2]) };
    }

    private SensorFrame WithSightings(in SensorFrame frame, Vector3d craftM, Vector3d moonM) => frame with
    {
        EarthSighting = Geometry.Hides(moonM, Bodies.MoonRadiusM, craftM, default)
            ? null
            : Sight(earthSighting, frame.Time, -craftM),
        MoonSighting = Geometry.Hides(default, Bodies.EarthRadiusM, craftM, moonM)
            ? null
            : Sight(moonSighting, frame.Time, moonM - craftM),
    };

    private Quantity3<Unitless> Sight(Channel channel, Duration now, Vector3d toBodyM)
    {
        Vector3d sight = toBodyM.Unit;
        Vector3d seen = (sight + sightingNoise.NormalVector(suite.SightingError.Si).Across(sight)).Unit;
        return channel.PassDirection(now, seen).SiAs<Unitless>();
    }
}
