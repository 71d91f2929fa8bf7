using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>
/// The flight model, Earth-centred: the Earth with J2 to J4, the Moon with J2, the Sun's tide and sunlight. Lanes share
/// the time, and so all the work on the Moon and Sun.
/// </summary>
internal struct ForceModel<T, TLane> : IField<T, TLane>
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    private readonly OnboardEphemeris<T> ephemeris;
    private readonly T sunlightArea, earthGm, moonGm;

    // Each is Jn times the body's radius to the power n.
    private readonly T earthJ2, earthJ3, earthJ4, moonJ2;
    private InlineArray4<View<Quad<T>>> foreseen;

    public ForceModel(OnboardEphemeris<T> ephemeris, T sunlightArea)
    {
        (this.ephemeris, this.sunlightArea, earthGm, moonGm) = (ephemeris, sunlightArea, Bodies<T>.EarthGm, Bodies<T>.MoonGm);
        T radius = Bodies<T>.EarthFieldRadius, square = radius * radius;
        earthJ2 = Bodies<T>.EarthJ2 * square;
        earthJ3 = Bodies<T>.EarthJ3 * square * radius;
        earthJ4 = Bodies<T>.EarthJ4 * square * square;
        moonJ2 = Bodies<T>.MoonJ2 * Bodies<T>.MoonFieldRadius * Bodies<T>.MoonFieldRadius;
    }

    /// <summary>A steady acceleration on top of the model: sensed thrust, or the filter's estimate of what is missing.</summary>
    public Vec3<T> Extra { get; init; }

    public readonly Vec3<TLane> Acceleration(T time, in Vec3<TLane> position)
    {
        Look(ephemeris.IndexAt(time), time, out View<T> view);
        return Total(view, 0, position);
    }

    public void Foresee(ReadOnlySpan<Quad<T>> times)
    {
        for (int quad = 0; quad < times.Length; quad++)
            Look(ephemeris.IndexAt(times[quad][0]), times[quad], out foreseen[quad]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3<TLane> Foreseen(int index, T time, in Vec3<TLane> position)
    {
        ref readonly View<Quad<T>> view = ref foreseen[index >> 2];
        return view.Segment == ephemeris.IndexAt(time) ? Total(view, index, position) : Acceleration(time, position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLane Spread(T value) => Lanes<T, TLane>.Spread(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<TLane> Spread(Vec3<T> value) => Lanes<T, TLane>.Spread(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLane Number(int numerator, int denominator = 1) => TLane.Ratio(numerator, denominator);

    private readonly void Look<TTimes>(int segment, in TTimes time, out View<TTimes> view)
        where TTimes : struct, IArithmetic<TTimes>
    {
        ref readonly EphemerisSpan<T> span = ref ephemeris[segment];
        TTimes x = OnboardEphemeris<T>.PlaceIn(segment, time);
        view.Segment = segment;
        view.Moon = span.Moon(x);
        view.SunDirection = span.SunDirection(x);
        view.SunTideTimes2To20 = span.SunTideTimes2To20(x);

        // The Moon pulls the origin too.
        TTimes inverse = TTimes.InverseSqrt(view.Moon.Dot(view.Moon));
        view.Shared = Lanes<T, TTimes>.Spread(Extra)
            - view.Moon * inverse * (Lanes<T, TTimes>.Spread(moonGm) * inverse * inverse);
    }

    private readonly Vec3<TLane> Total<TTimes>(in View<TTimes> view, int lane, in Vec3<TLane> position)
        where TTimes : struct, IArithmetic<TTimes>
    {
        ref readonly EphemerisSpan<T> span = ref ephemeris[view.Segment];
        TLane square = position.Dot(position);
        Vec3<TLane> sum = Spread(Lanes<T, TTimes>.Take(view.Shared, lane));
        AddEarth(ref sum, position, square, span);
        AddMoon(ref sum, position - Spread(Lanes<T, TTimes>.Take(view.Moon, lane)), span);
        AddSun(
            ref sum, position, square, span,
            Spread(Lanes<T, TTimes>.Take(view.SunDirection, lane)), Lanes<T, TTimes>.Take(view.SunTideTimes2To20, lane));
        return sum;
    }

    /// <summary>An inverse square times a unit vector: an inverse cube would span too many bits for fixed point.</summary>
    private readonly void AddEarth(ref Vec3<TLane> sum, in Vec3<TLane> position, TLane squaredDistance, in EphemerisSpan<T> span)
    {
        Vec3<TLane> pole = Spread(span.EarthPole);
        TLane inverse = TLane.InverseSqrt(squaredDistance), inverseSquare = inverse * inverse;
        TLane sine = position.Dot(pole) * inverse, square = sine * sine;

        // The slopes of the Legendre polynomials at the sine of the latitude.
        TLane p2 = Number(3) * sine;
        TLane p3 = Number(15, 2) * square - Number(3, 2);
        TLane p4 = (Number(35, 2) * square - Number(15, 2)) * sine;
        TLane p5 = (Number(315, 8) * square - Number(105, 4)) * square + Number(15, 8);
        Vec3<TLane> zonals = new(
            Spread(earthJ2) * inverseSquare,
            Spread(earthJ3) * inverse * inverseSquare,
            Spread(earthJ4) * inverseSquare * inverseSquare);

        TLane gravity = Spread(earthGm) * inverseSquare;
        sum = sum.Plus(pole, -gravity * zonals.Dot(new(p2, p3, p4)))
            .Plus(position * inverse, gravity * (zonals.Dot(new(p3, p4, p5)) - Number(1)));
    }

    private readonly void AddMoon(ref Vec3<TLane> sum, in Vec3<TLane> fromMoon, in EphemerisSpan<T> span)
    {
        Vec3<TLane> pole = Spread(span.MoonPole);
        TLane inverse = TLane.InverseSqrt(fromMoon.Dot(fromMoon)), inverseSquare = inverse * inverse;
        TLane sine = fromMoon.Dot(pole) * inverse;
        TLane gravity = Spread(moonGm) * inverseSquare, oblateness = gravity * (Spread(moonJ2) * inverseSquare);
        sum = sum.Plus(pole, oblateness * (Number(-3) * sine))
            .Plus(fromMoon * inverse, oblateness * (Number(15, 2) * sine * sine - Number(3, 2)) - gravity);
    }

    /// <summary>
    /// The Sun's pull on the craft less its pull on the Earth. The two nearly cancel, so their difference is expanded in
    /// q, where the craft's squared distance from the Sun is (1 + q) times the Earth's.
    /// </summary>
    private readonly void AddSun(
        ref Vec3<TLane> sum, in Vec3<TLane> position, TLane squaredDistance, in EphemerisSpan<T> span, in Vec3<TLane> direction,
        T tide)
    {
        TLane inverseDistance = Spread(span.InverseSunDistance), sunward = position.Dot(direction);
        TLane qTimesDistance = squaredDistance * inverseDistance - sunward - sunward;
        TLane q = qTimesDistance * inverseDistance;

        // (1 + q)^(-3/2) is 1 + q * series.
        TLane series = Number(-3, 2) + q * (Number(15, 8) + q * (Number(-35, 16) + q * Number(315, 128)));
        TLane closeness = Number(1) + q * series;

        T light = span.SunlightTimes2To20 * sunlightArea;
        Vec3<TLane> times2To20 = (direction * (Spread(tide) * qTimesDistance * series - Spread(light) * closeness))
            .Plus(position, Spread(light * span.InverseSunDistance - tide) * closeness);
        sum = sum.Plus(times2To20, Number(1, 1 << 20));
    }

    /// <summary>All that depends on time alone, for one time or for four.</summary>
    private struct View<TTimes> where TTimes : struct, IArithmetic<TTimes>
    {
        public int Segment;
        public Vec3<TTimes> Moon, SunDirection, Shared;
        public TTimes SunTideTimes2To20;
    }
}
