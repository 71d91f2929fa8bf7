using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>The craft as the filter predicts that one station sees it, and what each thing measured there says of it.</summary>
internal readonly struct LineOfSight<T> where T : struct, IScalar<T>
{
    private readonly SensorId sensor;
    private readonly UdCovariance<T> covariance;
    private readonly Vec3<T> line, velocity;
    private readonly T range, positionSigma;

    public LineOfSight(byte station, in Prediction<T> prediction)
    {
        StateVector<T> craft = prediction.Craft;
        StateVector<T> dish = prediction.Ephemeris.OnEarth(craft.Time, prediction.Tables.Stations[station].As<T>());
        Vec3<T> offset = craft.Position - dish.Position;
        (sensor, covariance) = (SensorIds.Station(station), prediction.Estimate.Covariance);
        (range, velocity, positionSigma) =
            (offset.Length(), craft.Velocity - dish.Velocity, covariance.Sigma(Block.Position).Length());
        line = offset / range;
    }

    /// <summary>While the state is poorly known, the curvature that linearising leaves out outweighs the noise.</summary>
    private T AngleSigma => positionSigma / range;

    public Observation<T> Range(T heard, T error) =>
        new(sensor, Block.Position, line, heard - range, T.Hypot(error, AngleSigma * positionSigma));

    public Observation<T> RangeRate(T heard, T error)
    {
        T noise = T.Hypot(error, AngleSigma * covariance.Sigma(Block.Velocity).Length());
        return new(sensor, Block.Velocity, line, heard - velocity.Dot(line), noise)
        {
            PerPosition = velocity.Across(line) / range,
        };
    }

    /// <summary>A direction measures position across the line, along two axes.</summary>
    public void AddDirection(Vec3<T> seen, T error, Observations<T> observations)
    {
        Vec3<T> first = line.Cross(Vec3<T>.Along(T.Abs(line.X) < T.Ratio(1, 2) ? 0 : 1, 1)).Unit(), second = line.Cross(first);
        T noise = T.Hypot(error * range, AngleSigma * positionSigma);
        observations.Add(new(sensor, Block.Position, first, seen.Dot(first) * range, noise));
        observations.Add(new(sensor, Block.Position, second, seen.Dot(second) * range, noise));
    }
}
