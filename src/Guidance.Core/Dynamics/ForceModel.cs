using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>
/// The flight model, Earth-centred: the Earth with J2 to J4 and J22, the Moon with J2 and C22, the Sun's tide, sunlight and
/// drag. Lanes share the time, and so all the work on the Moon and Sun.
/// </summary>
internal struct ForceModel<T, TLane> : IField<T, TLane>
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    /// <summary>Past 120,000 km a body's long axis, and the Moon's J2, move a day's coast by under a metre.</summary>
    private const int SquaredReachOfShape = 12 * 12;

    private readonly OnboardEphemeris<T> ephemeris;
    private readonly T sunlightArea;
    private InlineArray4<View<Quad<T>>> foreseen;
    private Vec3<TLane> velocity;

    public ForceModel(OnboardEphemeris<T> ephemeris, T sunlightArea) =>
        (this.ephemeris, this.sunlightArea, AreaInAir) = (ephemeris, sunlightArea, sunlightArea);

    /// <summary>The sunlight area as the air sees it. With none there is no drag.</summary>
    public T AreaInAir { get; init; }

    /// <summary>A steady acceleration on top of the model: sensed thrust, or the filter's estimate of what is missing.</summary>
    public Vec3<T> Extra { get; init; }

    public readonly Vec3<TLane> Acceleration(T time, in Vec3<TLane> position)
    {
        Unforeseen(time, position, out Vec3<TLane> sum);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool FeelsVelocity(in Vec3<TLane> position) => IsInAir(position.Dot(position));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetVelocity(in Vec3<TLane> velocity) => this.velocity = velocity;

    public void Foresee(ReadOnlySpan<Quad<T>> times)
    {
        for (int quad = 0; quad < times.Length; quad++)
            Look(ephemeris.IndexAt(times[quad][0]), times[quad], out foreseen[quad]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Foreseen(int index, T time, in Vec3<TLane> position, out Vec3<TLane> acceleration)
    {
        ref View<Quad<T>> view = ref foreseen[index >> 2];
        if (view.From <= time && time < view.Until)
            Sum(ref view, index & 3, position, out acceleration);
        else
            Unforeseen(time, position, out acceleration);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLane Spread(T value) => Lanes<T, TLane>.Spread(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<TLane> Spread<TTimes>(in Vec3<TTimes> values, int lane) where TTimes : struct, IArithmetic<TTimes> => new(
        Spread(Lanes<T, TTimes>.Take(values.X, lane)), Spread(Lanes<T, TTimes>.Take(values.Y, lane)),
        Spread(Lanes<T, TTimes>.Take(values.Z, lane)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLane Number(int numerator, int denominator = 1) => TLane.Ratio(numerator, denominator);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNear(in TLane squaredDistance) => Lanes<T, TLane>.Take(squaredDistance, 0) < SquaredReachOfShape;

    /// <summary>
    /// The Sun's pull on the craft less its pull on the Earth. The two nearly cancel, so their difference is expanded in
    /// q, where the craft's squared distance from the Sun is (1 + q) times the Earth's.
    /// </summary>
    private static void StartWithSun<TTimes>(
        in View<TTimes> view, int lane, in Vec3<TLane> position, TLane squaredDistance, out Vec3<TLane> sum)
        where TTimes : struct, IArithmetic<TTimes>
    {
        Vec3<TLane> direction = Spread(view.SunDirection, lane);
        TLane inverseDistance = Spread(view.InverseSunDistance), sunward = position.Dot(direction);
        TLane qTimesDistance = squaredDistance * inverseDistance - (sunward + sunward);
        TLane q = qTimesDistance * inverseDistance;

        // (1 + q)^(-3/2) is 1 + q * series.
        TLane series = Number(-3, 2) + q * (Number(15, 8) + q * (Number(-35, 16) + q * Number(315, 128)));
        TLane closeness = Number(1) + q * series;

        T tide = Lanes<T, TTimes>.Take(view.SunTideTimes2To20, lane), light = view.SunlightTimes2To20;
        Vec3<TLane> times2To20 = (direction * (Spread(tide) * qTimesDistance * series - Spread(light) * closeness))
            .Plus(position, Spread(light * view.InverseSunDistance - tide) * closeness);
        sum = Spread(view.Shared, lane).Plus(times2To20, Number(1, 1 << 20));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void Unforeseen(T time, in Vec3<TLane> position, out Vec3<TLane> acceleration)
    {
        Look(ephemeris.IndexAt(time), time, out View<T> view);
        Sum(ref view, 0, position, out acceleration);
    }

    private readonly void Look<TTimes>(int segment, in TTimes time, out View<TTimes> view)
        where TTimes : struct, IArithmetic<TTimes>
    {
        ref readonly EphemerisSpan<T> span = ref ephemeris[segment];
        TTimes x = OnboardEphemeris<T>.PlaceIn(segment, time);
        (view.Segment, view.X, view.HasEarthLongAxis) = (segment, x, false);
        Unsafe.SkipInit(out view.EarthLongAxis);
        (view.From, view.Until) = (OnboardEphemeris<T>.StartOf(segment), OnboardEphemeris<T>.StartOf(segment + 1));
        (view.InverseSunDistance, view.SunlightTimes2To20) = (span.InverseSunDistance, span.SunlightTimes2To20 * sunlightArea);
        span.Moon(x, out view.Moon);
        span.Sun(x, out view.SunDirection, out view.SunTideTimes2To20);

        // The Moon pulls the origin too.
        TTimes inverse = TTimes.InverseSqrt(view.Moon.Dot(view.Moon));
        TTimes gravity = Lanes<T, TTimes>.Spread(-ephemeris.Fields.MoonGm) * inverse * inverse;
        view.Shared = Lanes<T, TTimes>.Spread(Extra).Plus(view.Moon * inverse, gravity);
    }

    /// <summary>The two roots come first, for they take longest, and the Sun's part fills the wait.</summary>
    private readonly void Sum<TTimes>(ref View<TTimes> view, int lane, in Vec3<TLane> position, out Vec3<TLane> sum)
        where TTimes : struct, IArithmetic<TTimes>
    {
        Vec3<TLane> fromEarth = position, fromMoon = fromEarth - Spread(view.Moon, lane);
        TLane square = fromEarth.Dot(fromEarth), moonSquare = fromMoon.Dot(fromMoon);
        TLane inverse = TLane.InverseSqrt(square), moonInverse = TLane.InverseSqrt(moonSquare);
        StartWithSun(view, lane, position, square, out sum);

        ref readonly EphemerisSpan<T> span = ref ephemeris[view.Segment];
        GravityFields<T> fields = ephemeris.Fields;
        if (IsNear(moonSquare))
            fields.AddMoonShape(ref sum, fromMoon, moonInverse, span, Lanes<T, TTimes>.Take(view.X, lane));
        sum = sum.Plus(fromMoon * moonInverse, Spread(-fields.MoonGm) * (moonInverse * moonInverse));
        if (!IsNear(square))
        {
            fields.AddRoundEarth(ref sum, position, inverse, span.EarthPole);
            return;
        }

        if (!view.HasEarthLongAxis)
            span.EarthLongAxis(view.X, out view.EarthLongAxis);
        view.HasEarthLongAxis = true;
        fields.AddEarth(ref sum, position, inverse, span.EarthPole, Lanes<T, TTimes>.Take(view.EarthLongAxis, lane));
        if (IsInAir(square))
            Drag<T, TLane>.Add(ref sum, AreaInAir, position, inverse, velocity, span.EarthPole);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsInAir(in TLane squaredDistance) =>
        Lanes<T, TLane>.IsAnyBelow(squaredDistance, Drag<T, TLane>.SquaredReach) && AreaInAir > 0;

    /// <summary>All that depends on time alone, for one time or for four.</summary>
    private struct View<TTimes> where TTimes : struct, IArithmetic<TTimes>
    {
        public Vec3<TTimes> Moon, SunDirection, EarthLongAxis, Shared;
        public TTimes X, SunTideTimes2To20;

        /// <summary>The segment holds from one time until the other. A later lane may lie beyond it.</summary>
        public T From, Until;
        public T InverseSunDistance, SunlightTimes2To20;
        public int Segment;

        /// <summary>It is worked out only once a stage is near enough to need it.</summary>
        public bool HasEarthLongAxis;
    }
}
