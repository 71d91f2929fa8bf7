using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>
/// The flight model, Earth-centred: the Earth with J2 to J4, the Moon with J2, the Sun's tide and sunlight. Lanes share
/// the time, and so all the work on the Moon and Sun.
/// </summary>
internal readonly struct ForceModel<T, TLane> : IField<T, TLane>
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    private readonly Sky<T> sky;
    private readonly T sunlightArea, earthGm, moonGm;

    // Each is Jn times the body's radius to the power n.
    private readonly T earthJ2, earthJ3, earthJ4, moonJ2;

    public ForceModel(Sky<T> sky, T sunlightArea)
    {
        (this.sky, this.sunlightArea, earthGm, moonGm) = (sky, sunlightArea, Bodies<T>.EarthGm, Bodies<T>.MoonGm);
        T radius = Bodies<T>.EarthFieldRadius, square = radius * radius;
        earthJ2 = Bodies<T>.EarthJ2 * square;
        earthJ3 = Bodies<T>.EarthJ3 * square * radius;
        earthJ4 = Bodies<T>.EarthJ4 * square * square;
        moonJ2 = Bodies<T>.MoonJ2 * Bodies<T>.MoonFieldRadius * Bodies<T>.MoonFieldRadius;
    }

    /// <summary>A steady acceleration on top of the model: sensed thrust, or the filter's estimate of what is missing.</summary>
    public Vec3<T> Extra { get; init; }

    public Vec3<TLane> Acceleration(T time, in Vec3<TLane> position)
    {
        ref readonly SkySpan<T> span = ref sky.SpanAt(time, out T x);
        Vec3<T> moon = span.Moon(x);

        // The Moon pulls the origin too.
        T inverse = T.InverseSqrt(moon.Dot(moon));
        Vec3<T> shared = Extra - moon * inverse * (moonGm * inverse * inverse);
        return Spread(shared) + Sun(span, x, position)
            + Moon(position - Spread(moon), Spread(span.MoonPole)) + Earth(position, Spread(span.EarthPole));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLane Spread(T value) => Lanes<T, TLane>.Spread(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<TLane> Spread(Vec3<T> value) => Lanes<T, TLane>.Spread(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLane Number(int numerator, int denominator = 1) => TLane.Ratio(numerator, denominator);

    /// <summary>An inverse square times a unit vector: an inverse cube would span too many bits for fixed point.</summary>
    private Vec3<TLane> Earth(in Vec3<TLane> position, in Vec3<TLane> pole)
    {
        TLane inverse = TLane.InverseSqrt(position.Dot(position)), inverseSquare = inverse * inverse;
        TLane sine = position.Dot(pole) * inverse, square = sine * sine;

        // The slopes of the Legendre polynomials at the sine of the latitude.
        TLane p2 = Number(3) * sine;
        TLane p3 = Number(15, 2) * square - Number(3, 2);
        TLane p4 = (Number(35, 2) * square - Number(15, 2)) * sine;
        TLane p5 = (Number(315, 8) * square - Number(105, 4)) * square + Number(15, 8);
        TLane j2 = Spread(earthJ2) * inverseSquare;
        TLane j3 = Spread(earthJ3) * inverse * inverseSquare;
        TLane j4 = Spread(earthJ4) * inverseSquare * inverseSquare;

        TLane gravity = Spread(earthGm) * inverseSquare;
        return position * inverse * (gravity * (j2 * p3 + j3 * p4 + j4 * p5 - Number(1)))
            - pole * (gravity * (j2 * p2 + j3 * p3 + j4 * p4));
    }

    private Vec3<TLane> Moon(in Vec3<TLane> fromMoon, in Vec3<TLane> pole)
    {
        TLane inverse = TLane.InverseSqrt(fromMoon.Dot(fromMoon)), inverseSquare = inverse * inverse;
        TLane sine = fromMoon.Dot(pole) * inverse;
        TLane j2 = Spread(moonJ2) * inverseSquare;
        TLane gravity = Spread(moonGm) * inverseSquare;
        return fromMoon * inverse * (gravity * (j2 * (Number(15, 2) * sine * sine - Number(3, 2)) - Number(1)))
            - pole * (gravity * j2 * (Number(3) * sine));
    }

    /// <summary>
    /// The Sun's pull on the craft less its pull on the Earth. The two nearly cancel, so their difference is expanded in
    /// q, where the craft's squared distance from the Sun is (1 + q) times the Earth's.
    /// </summary>
    private Vec3<TLane> Sun(in SkySpan<T> span, T x, in Vec3<TLane> position)
    {
        Vec3<TLane> direction = Spread(span.SunDirection(x));
        TLane inverseDistance = Spread(span.InverseSunDistance), sunward = position.Dot(direction);
        TLane qTimesDistance = position.Dot(position) * inverseDistance - sunward - sunward;
        TLane q = qTimesDistance * inverseDistance;

        // (1 + q)^(-3/2) is 1 + q * series.
        TLane series = Number(-3, 2) + q * (Number(15, 8) + q * (Number(-35, 16) + q * Number(315, 128)));
        TLane closeness = Number(1) + q * series;

        T tide = span.SunTideTimes2To20(x), light = span.SunlightTimes2To20 * sunlightArea;
        Vec3<TLane> times2To20 = direction * (Spread(tide) * qTimesDistance * series - Spread(light) * closeness)
            - position * (Spread(tide - light * span.InverseSunDistance) * closeness);
        return times2To20 * Number(1, 1 << 20);
    }
}
