using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The craft as the filter predicts that one station sees it, and what each thing measured there says of it.</summary>
internal readonly struct LineOfSight<T> where T : struct, IScalar<T>
{
    /// <summary>An error that has no state counts as this many times its size in noise, since it does not average out.</summary>
    private const int LastingErrorWeight = 5;

    private readonly SensorId sensor;
    private readonly int stationRow;
    private readonly Vec3<T> line, velocity, acceleration, earthX, earthY, pole;
    private readonly T range, rangeBias, rateBias, lightTime, recentThrust;
    private readonly T positionSigma, velocitySigma, biasNoise, placeNoise;

    /// <param name="station">Its index in the load.</param>
    /// <param name="prediction">The filter, at the time of the reading.</param>
    /// <param name="twoWay">
    /// The reading is of a signal that came back at its time. The station's motion on the way up then cancels that on the way
    /// down, to 3 cm at the Moon, which leaves the geometry of the moment when the signal met the craft.
    /// </param>
    public LineOfSight(byte station, in Prediction<T> prediction, bool twoWay = false)
    {
        var (ephemeris, tables, estimate) = prediction;
        var (time, craftPosition, craftVelocity) = prediction.Craft;
        (sensor, stationRow) = (SensorIds.Station(station), estimate.Stations.Seat(station, estimate, tables.Navigation));
        Vec3<T> place = tables.Stations[station].As<T>();
        if (stationRow > 0)
        {
            (rangeBias, rateBias) = (estimate[Rows.RangeBias(stationRow)], estimate[Rows.RateBias(stationRow)]);
            place += estimate[Rows.Place(stationRow)];
        }
        else
        {
            biasNoise = LastingErrorWeight * tables.Navigation.RangeBias.As<T>();
            placeNoise = LastingErrorWeight * tables.Navigation.StationPosition.As<T>();
        }

        (earthX, pole) = (ephemeris.OnEarth(time, new(1, 0, 0)).Position, ephemeris.SpanAt(time, out _).EarthPole);
        earthY = pole.Cross(earthX);
        Vec3<T> dish = earthX * place.X + earthY * place.Y + pole * place.Z, spin = pole * Bodies<T>.EarthRadiansPerUnitTime;
        Vec3<T> offset = craftPosition - dish, dishVelocity = spin.Cross(dish);
        velocity = craftVelocity - dishVelocity;
        if (twoWay)
            lightTime = offset.Length() * PerLight / (1 + velocity.Dot(offset.Unit()) * PerLight);

        T shift = estimate[Rows.Clock] - lightTime, half = Scalar.Half(shift);
        Vec3<T> midway = craftPosition + craftVelocity * half;
        acceleration = PointMass.Pull(Bodies<T>.EarthGm, midway) - spin.Cross(dishVelocity)
            + PointMass.Pull(Bodies<T>.MoonGm, midway - ephemeris.MoonPosition(time + half));
        (offset, velocity) = (offset + (velocity + acceleration * half) * shift, velocity + acceleration * shift);
        (range, recentThrust) = (offset.Length(), prediction.RecentThrust);
        line = offset / range;
        positionSigma = estimate.Covariance.Sigma(Block.Position).Length();
        velocitySigma = estimate.Covariance.Sigma(Block.Velocity).Length();
    }

    /// <summary>One over the speed of light, which itself would nearly fill the range of fixed point.</summary>
    private static T PerLight => T.Ratio(10_000, (long)Physical.LightMS);

    /// <summary>While the state is poorly known, the curvature that linearising leaves out outweighs the noise.</summary>
    private T AngleSigma => positionSigma / range;

    /// <summary>The velocity that thrust may have added since the signal left.</summary>
    private T ThrustSince => recentThrust * lightTime;

    public Observation<T> Range(T heard, T error)
    {
        T unmodelled = T.Hypot(biasNoise, placeNoise, Scalar.Half(ThrustSince * lightTime));
        T noise = T.Hypot(error, AngleSigma * positionSigma, unmodelled);
        return new(sensor, Block.Position, line, heard - range - rangeBias, noise)
        {
            PerVelocity = line * -lightTime,
            PerClock = velocity.Dot(line),
            StationRow = stationRow,
            PerPlace = -EarthFixed(line),
            BiasRow = stationRow > 0 ? Rows.RangeBias(stationRow) : 0,
        };
    }

    public Observation<T> RangeRate(T heard, T error)
    {
        // A receding craft's signals take ever longer to come back, which spreads their changes over more of the station's time.
        T rate = velocity.Dot(line), received = lightTime > 0 ? rate / (1 + rate * PerLight) : rate;
        Vec3<T> turning = velocity.Across(line) / range;
        Vec3<T> perPlace = pole.Cross(line) * Bodies<T>.EarthRadiansPerUnitTime - turning;
        T unmodelled = T.Hypot(placeNoise * perPlace.Length(), ThrustSince);
        T noise = T.Hypot(error, AngleSigma * velocitySigma, unmodelled);
        return new(sensor, Block.Velocity, line, heard - received - rateBias, noise)
        {
            PerPosition = turning,
            PerClock = acceleration.Dot(line) + velocity.Dot(turning),
            StationRow = stationRow,
            PerPlace = EarthFixed(perPlace),
            BiasRow = stationRow > 0 ? Rows.RateBias(stationRow) : 0,
        };
    }

    /// <summary>A direction measures position across the line, along two axes.</summary>
    public void AddDirection(Vec3<T> seen, T error, Observations<T> observations)
    {
        var (first, second) = Directions.Across(line);
        T noise = T.Hypot(error * range, AngleSigma * positionSigma);
        observations.Add(new(sensor, Block.Position, first, seen.Dot(first) * range, noise));
        observations.Add(new(sensor, Block.Position, second, seen.Dot(second) * range, noise));
    }

    private Vec3<T> EarthFixed(Vec3<T> icrf) => new(icrf.Dot(earthX), icrf.Dot(earthY), icrf.Dot(pole));
}
