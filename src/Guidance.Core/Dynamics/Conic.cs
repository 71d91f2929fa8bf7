using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>The two-body orbit through a state. It never forms the semi-major axis, which is unbounded near escape.</summary>
internal readonly struct Conic<T> where T : struct, IScalar<T>
{
    private readonly T gm, radius, radiusTimesRadialSpeed;

    /// <param name="gm">The central body's gravitational parameter.</param>
    /// <param name="relative">The state relative to that body.</param>
    public Conic(T gm, in StateVector<T> relative)
    {
        var (_, position, velocity) = relative;
        (this.gm, radius, radiusTimesRadialSpeed) = (gm, position.Length(), position.Dot(velocity));
        Energy = Scalar.Half(velocity.Dot(velocity)) - gm / radius;
        Momentum = position.Cross(velocity);
        Eccentricity = velocity.Cross(Momentum) / gm - position / radius;
    }

    /// <summary>Per unit mass; negative when bound.</summary>
    public T Energy { get; }

    /// <summary>Angular momentum per unit mass.</summary>
    public Vec3<T> Momentum { get; }

    /// <summary>Points to periapsis.</summary>
    public Vec3<T> Eccentricity { get; }

    public T PeriapsisRadius => Momentum.Length() / (gm * (1 + Eccentricity.Length())) * Momentum.Length();

    /// <summary>Of a bound orbit.</summary>
    public T ApoapsisRadius => -gm / Energy - PeriapsisRadius;

    /// <summary>It is going away from its periapsis.</summary>
    public bool IsRising => radiusTimesRadialSpeed > 0;

    /// <summary>Bound, and with a period of under 95 days, which fixed point can hold.</summary>
    public bool IsClosed => Energy < 0 && -2 * Energy * T.Sqrt(-2 * Energy) * 1_304 > gm;

    /// <summary>Of a bound orbit.</summary>
    public T Period
    {
        get
        {
            T axis = gm / (-2 * Energy);
            return 2 * Elementary.Pi<T>() * axis * T.Sqrt(axis / gm);
        }
    }

    /// <summary>Negative before periapsis. Kepler's equation in the universal variable, so it holds for every conic.</summary>
    public T TimeSincePeriapsis
    {
        get
        {
            T eccentricity = Eccentricity.Length(), inverseAxis = -2 * Energy / gm;
            T root = T.Sqrt(T.Abs(inverseAxis)), sigma = radiusTimesRadialSpeed / T.Sqrt(gm);
            T anomaly = inverseAxis > 0
                ? Elementary.Atan2(sigma * root, 1 - radius * inverseAxis)
                : InverseSinh(sigma * root / eccentricity);
            T chi = root > T.ScaleByPowerOfTwo(1, -16) ? anomaly / root : sigma;
            T stumpff = StumpffS(inverseAxis > 0 ? anomaly * anomaly : -anomaly * anomaly);
            return chi * (PeriapsisRadius + eccentricity * (chi * stumpff) * chi) / T.Sqrt(gm);
        }
    }

    /// <summary>The speed at one apsis of the ellipse that has its other apsis at <paramref name="opposite"/>.</summary>
    public static T SpeedAtApsis(T gm, T radius, T opposite) => T.Sqrt(2 * gm * opposite / (radius * (radius + opposite)));

    /// <summary>
    /// The velocity at a place on the hyperbola that leaves with an excess velocity, in Battin's form. It is not exact within six
    /// degrees of straight behind the centre, where the plane is undefined. The long way turns more than half way round.
    /// </summary>
    public static (Vec3<T> Velocity, bool IsExact) Departing(T gm, Vec3<T> position, Vec3<T> excess, bool longWay)
    {
        T radius = position.Length(), speed = excess.Length(), least = T.Ratio(1, 200);
        Vec3<T> outwards = position / radius, leaving = excess / speed;
        T alignment = Scalar.Max(1 + outwards.Dot(leaving), least);
        T root = T.Sqrt(1 + 4 * gm / (radius * speed) / (speed * alignment)) * (longWay ? -1 : 1);
        return ((leaving * (root + 1) + outwards * (root - 1)) * Scalar.Half(speed), alignment > least);
    }

    /// <summary>The speed that the orbit's energy gives at a distance from the centre.</summary>
    public T SpeedAt(T distance) => T.Sqrt(2 * (Energy + gm / distance));

    /// <summary>Of a burn along the velocity at periapsis: the least that it can cost to leave with an excess speed.</summary>
    public T DeltaVToLeave(T excessSpeed) =>
        T.Sqrt(excessSpeed * excessSpeed + 2 * gm / PeriapsisRadius) - Momentum.Length() / PeriapsisRadius;

    /// <summary>Of a bound orbit: how far a small burn along the velocity at apoapsis moves the periapsis.</summary>
    public T PeriapsisShift(T deltaV)
    {
        T axis = gm / (-2 * Energy);
        return 4 * axis * deltaV * (axis * (Momentum.Length() / ApoapsisRadius) / gm);
    }

    /// <summary>The state at an angle from periapsis, with a time of zero.</summary>
    public StateVector<T> AtTrueAnomaly(T radians)
    {
        var (sin, cos) = Elementary.SinCos(radians);
        T momentum = Momentum.Length();
        Vec3<T> normal = Momentum / momentum, periapsis = Eccentricity.Unit();
        Vec3<T> outwards = periapsis * cos + normal.Cross(periapsis) * sin;
        return new(
            0, outwards * (momentum * momentum / (gm * (1 + Eccentricity.Dot(outwards)))),
            normal.Cross(outwards + Eccentricity) * (gm / momentum));
    }

    /// <summary>Of a bound orbit: the time until it next passes its low or high point.</summary>
    public T TimeToApsis(bool high)
    {
        T period = Period, wait = (high ? Scalar.Half(period) : 0) - TimeSincePeriapsis;
        return wait < 0 ? wait + period : wait;
    }

    /// <summary>The direction of travel long before (-1) or long after (+1) periapsis, on a hyperbola.</summary>
    public Vec3<T> Asymptote(int side)
    {
        T inverse = 1 / Eccentricity.Length();
        Vec3<T> periapsis = Eccentricity * inverse;
        return Momentum.Unit().Cross(periapsis) * Scalar.SqrtOrZero(1 - inverse * inverse) - periapsis * (side * inverse);
    }

    private static T InverseSinh(T x)
    {
        T magnitude = Elementary.Log(T.Abs(x) + T.Hypot(x, 1));
        return x < 0 ? -magnitude : magnitude;
    }

    /// <summary>(E - sin E) / E³ with z = E², and its continuation to hyperbolas.</summary>
    private static T StumpffS(T z)
    {
        T sum = 1;
        for (int n = 36; n >= 4; n -= 2)
            sum = 1 - sum * (z * T.Ratio(1, n * (n + 1)));
        return sum * T.Ratio(1, 6);
    }
}
