using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Truth;

namespace TelemetrySim.Sensors;

/// <summary>One cycle's input: what was measured, and the frame that closes it.</summary>
public sealed record Readings(IReadOnlyList<object> Measurements, CycleFrame Frame);

/// <summary>Makes a cycle's packets from true states, wherever those come from. A new sensor is read here.</summary>
internal sealed class Instruments
{
    /// <summary>After this many cycles in which the computer has had nothing from the ground, sightings are taken too.</summary>
    private const int UnheardCycles = 3;

    private static readonly Duration MeasurementInterval = Duration.FromSeconds(10);

    private readonly MeasurementNoise stated;
    private readonly SensorErrors errors;
    private readonly SensorChoice choice;
    private readonly TrueEphemeris ephemeris;
    private readonly FaultSchedule faults;
    private readonly Accelerometer accelerometer;
    private readonly Station[] stations;
    private readonly Channel positionFix, velocityFix, earthSighting, moonSighting;
    private readonly Noise fixNoise, trackingNoise, sightingNoise;
    private readonly double clockOffsetS, clockDriftShare;
    private readonly bool hasLightTime;
    private Duration nextMeasurement;
    private (Duration Time, int Sightings)? lastFromGround;
    private int unheard;

    public Instruments(Mission mission, TrueEphemeris ephemeris, ulong seed, FaultSchedule faults)
    {
        Dispersions sigma = mission.Dispersions;
        MissionNavigation navigation = mission.Navigation;
        stated = navigation.MeasurementNoise;
        errors = sigma.Sensors;
        choice = navigation.Sensors;
        hasLightTime = navigation.LastingErrors is { LightTime: true };
        (this.ephemeris, this.faults) = (ephemeris, faults);
        Noise Stream(ErrorSource source) => new(seed, source, sigma.Scale);
        (fixNoise, trackingNoise, sightingNoise) =
            (Stream(ErrorSource.Fixes), Stream(ErrorSource.Tracking), Stream(ErrorSource.Sightings));
        (Noise clock, Noise survey) = (Stream(ErrorSource.Clock), Stream(ErrorSource.Stations));
        (clockOffsetS, clockDriftShare) = (clock.Normal(sigma.ClockOffsetS), clock.Normal(sigma.ClockDriftShare));

        var wildness = new Noise(seed, ErrorSource.WildReadings);
        Channel Open(Sensor sensor, int? station = null) => new(faults, wildness, sensor, station);
        accelerometer = new(
            navigation.ProcessNoise, errors, new(sigma, Stream(ErrorSource.Platform)), Stream(ErrorSource.Accelerometer),
            Open(Sensor.Accelerometer));
        (positionFix, velocityFix) = (Open(Sensor.PositionFix), Open(Sensor.VelocityFix));
        (earthSighting, moonSighting) = (Open(Sensor.Sighting), Open(Sensor.Sighting));
        stations =
        [
            .. navigation.Stations.Select((place, index) => new Station(
                Vector3d.SiOf(place) + survey.NormalVector(sigma.StationPositionM), survey.Normal(sigma.StationRangeBiasM),
                choice.ElevationMaskRadians, Open(Sensor.Range, index), Open(Sensor.RangeRate, index))),
        ];
    }

    /// <param name="path">The craft about now, which is what stations see.</param>
    public Readings Read(Duration now, in TrueState craft, PathAt path)
    {
        var readings = new Readings([], new(now, accelerometer.Read(now, craft.SensedMS)));
        if (now < nextMeasurement)
            return readings;

        nextMeasurement = now + MeasurementInterval;
        Vector3d moonM = ephemeris.MoonM(now.Seconds);
        bool groundIsUp = !faults.IsTrackingOut(now);
        List<object> measurements = [];
        if (choice.StateFixes && groundIsUp)
            measurements.Add(Fix(now, craft));
        if (choice.Tracking && groundIsUp)
        {
            double lateS = clockOffsetS + clockDriftShare * now.Seconds;
            measurements.AddRange(
                Track(new(now, lateS, path, ephemeris.EarthAxes(now.Seconds), moonM, hasLightTime), craft.PositionM));
        }

        int fromGround = measurements.Count;
        if (choice.Sightings && (fromGround == 0 || unheard >= UnheardCycles))
            measurements.AddRange(Sightings(now, craft.PositionM, moonM));
        lastFromGround = fromGround > 0 ? (now, measurements.Count - fromGround) : null;
        return readings with { Measurements = measurements };
    }

    /// <summary>Whoever takes the sightings goes by what reaches the computer. A sighting is two angles to its filter.</summary>
    public void Take(in StatusReport status)
    {
        if (lastFromGround is var (time, sightings) && time == status.Time)
            unheard = status.Filter.Accepted + status.Filter.Rejected > 2 * sightings ? 0 : unheard + 1;
    }

    private StateFix Fix(Duration now, in TrueState craft) => new(
        now,
        positionFix.Pass(now, craft.PositionM + fixNoise.NormalVector(errors.FixPositionM ?? stated.FixPosition.Si))
            .SiAs<Length>(),
        velocityFix.Pass(now, craft.VelocityMS + fixNoise.NormalVector(errors.FixVelocityMS ?? stated.FixVelocity.Si))
            .SiAs<Speed>(),
        stated.FixPosition, stated.FixVelocity);

    private IEnumerable<object> Track(TrackingScene scene, Vector3d craftM)
    {
        foreach (var (index, station) in stations.Index())
        {
            var noise = (
                trackingNoise.Normal(errors.RangeM ?? stated.Range.Si),
                trackingNoise.Normal(errors.RangeRateMS ?? stated.RangeRate.Si));
            if (station.Track(scene, craftM, noise) is var (range, rate))
                yield return new StationTracking(scene.Tag, (byte)index, range, rate, stated.Range, stated.RangeRate);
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
        Vector3d error = sightingNoise.NormalVector(errors.SightingRadians ?? stated.Sighting.Si);
        Vector3d seen = (sight + error.Across(sight)).Unit;
        return new(now, sensor, channel.PassDirection(now, seen).SiAs<Unitless>(), stated.Sighting);
    }
}
