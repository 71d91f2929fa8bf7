using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>Turns a frame's measurements into scalar observations, leaving out those of a sensor that is stuck.</summary>
internal sealed class MeasurementModels<T>(OnboardEphemeris<T> ephemeris, Downlink downlink) where T : struct, IScalar<T>
{
    private readonly Observation<T>[] observations = new Observation<T>[16];
    private readonly (long? First, long? Second)[] lastReadings = new (long?, long?)[(int)Sensor.Accelerometer];
    private SensorSuite suite;
    private int count;

    public void Reset(in SensorSuite sensors)
    {
        suite = sensors;
        lastReadings.AsSpan().Clear();
    }

    /// <summary>The frame without the readings of any sensor that has repeated itself. Call it once for each frame.</summary>
    public SensorFrame WithoutStuckSensors(in SensorFrame frame)
    {
        bool fixIsStuck = IsStuck(Sensor.Fix, Fingerprint(frame.PositionFix), Fingerprint(frame.VelocityFix));
        return frame with
        {
            PositionFix = fixIsStuck ? null : frame.PositionFix,
            VelocityFix = fixIsStuck ? null : frame.VelocityFix,
            Station0 = UnlessStuck(Sensor.Station0, frame.Station0),
            Station1 = UnlessStuck(Sensor.Station1, frame.Station1),
            Station2 = UnlessStuck(Sensor.Station2, frame.Station2),
            EarthSighting = IsStuck(Sensor.EarthSighting, Fingerprint(frame.EarthSighting), null) ? null : frame.EarthSighting,
            MoonSighting = IsStuck(Sensor.MoonSighting, Fingerprint(frame.MoonSighting), null) ? null : frame.MoonSighting,
        };
    }

    /// <summary>The observations, each sensor's together and sightings last. They are valid until the next call.</summary>
    public ReadOnlySpan<Observation<T>> Observe(
        scoped in SensorFrame frame, scoped in StateVector<T> craft, UdCovariance<T> covariance)
    {
        count = 0;
        if (frame.PositionFix is { } position)
            AddFix(Block.Position, position.As<T>() - craft.Position, suite.PositionFixError.As<T>());
        if (frame.VelocityFix is { } velocity)
            AddFix(Block.Velocity, velocity.As<T>() - craft.Velocity, suite.VelocityFixError.As<T>());
        for (int station = 0; station < SensorSuite.StationCount; station++)
        {
            if (frame.Station(station) is { } heard)
                AddTracking(station, heard, craft, covariance);
        }

        if (frame.EarthSighting is { } earth)
            AddSighting(Sensor.EarthSighting, earth.As<T>(), -craft.Position);
        if (frame.MoonSighting is { } moon)
            AddSighting(Sensor.MoonSighting, moon.As<T>(), ephemeris.MoonPosition(craft.Time) - craft.Position);
        return observations.AsSpan(0, count);
    }

    private Tracking? UnlessStuck(Sensor station, Tracking? heard) =>
        IsStuck(station, heard?.Range.Bits, heard?.RangeRate.Bits) ? null : heard;

    private static long? Fingerprint<TDimension>(Quantity3<TDimension>? reading) where TDimension : struct, IDimension =>
        reading is { } value ? value.X.Bits + 3 * value.Y.Bits + 5 * value.Z.Bits : null;

    /// <summary>No live sensor on a moving craft gives the same 64 bits twice running.</summary>
    private bool IsStuck(Sensor sensor, long? first, long? second)
    {
        ref (long? First, long? Second) last = ref lastReadings[(int)sensor];
        bool stuck = (first is not null && first == last.First) || (second is not null && second == last.Second);
        last = (first ?? last.First, second ?? last.Second);
        if (stuck)
            downlink.Raise(EventCode.SensorStuck, (int)sensor);
        return stuck;
    }

    private void AddFix(Block block, Vec3<T> residual, T noise)
    {
        for (int axis = 0; axis < 3; axis++)
            observations[count++] = new(Sensor.Fix, block, Vec3<T>.Along(axis, 1), residual[axis], noise);
    }

    private void AddTracking(int station, Tracking heard, in StateVector<T> craft, UdCovariance<T> covariance)
    {
        StateVector<T> dish = ephemeris.OnEarth(craft.Time, suite.StationEarthFixed(station).As<T>());
        Vec3<T> offset = craft.Position - dish.Position, velocity = craft.Velocity - dish.Velocity;
        T range = offset.Length();
        Vec3<T> line = offset / range;

        // While the state is poorly known, the curvature that linearising leaves out outweighs the noise.
        T positionSigma = covariance.Sigma(Block.Position).Length(), angle = positionSigma / range;
        T rangeNoise = T.Hypot(suite.RangeError.As<T>(), angle * positionSigma);
        T rateNoise = T.Hypot(suite.RangeRateError.As<T>(), angle * covariance.Sigma(Block.Velocity).Length());

        Sensor sensor = Sensor.Station0 + station;
        observations[count++] = new(sensor, Block.Position, line, heard.Range.As<T>() - range, rangeNoise);
        observations[count++] = new(sensor, Block.Velocity, line, heard.RangeRate.As<T>() - velocity.Dot(line), rateNoise)
        {
            PerPosition = velocity.Across(line) / range,
        };
    }

    /// <summary>A sighting measures position across the line of sight, as well as the distance allows.</summary>
    private void AddSighting(Sensor sensor, Vec3<T> seen, Vec3<T> toBody)
    {
        T distance = toBody.Length(), noise = suite.SightingError.As<T>() * distance;
        Vec3<T> line = toBody / distance;
        Vec3<T> first = line.Cross(Vec3<T>.Along(T.Abs(line.X) < T.Ratio(1, 2) ? 0 : 1, 1)).Unit(), second = line.Cross(first);
        observations[count++] = new(sensor, Block.Position, first, -seen.Dot(first) * distance, noise);
        observations[count++] = new(sensor, Block.Position, second, -seen.Dot(second) * distance, noise);
    }
}
