using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>The Moon, the Sun and the turning Earth, as uplinked.</summary>
internal sealed class OnboardEphemeris<T> where T : struct, IScalar<T>
{
    /// <summary>A segment lasts 2^6 units of time.</summary>
    private const int SpanExponent = 6;

    private readonly EphemerisSpan<T>[] spans = new EphemerisSpan<T>[SkySegment.MaxCount];

    /// <summary>How many segments there are. Whoever sets it loads each one.</summary>
    public int Count { get; set; } = 1;

    /// <summary>The mission time at which the last segment ends.</summary>
    public T End => StartOf(Count);

    /// <summary>The constants of the bodies that it follows.</summary>
    public GravityFields<T> Fields { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T StartOf(int index) => index << SpanExponent;

    /// <summary>For the ground. The segments are numbered from zero.</summary>
    public static OnboardEphemeris<T> Of(ReadOnlySpan<SkySegment> segments)
    {
        var ephemeris = new OnboardEphemeris<T> { Count = segments.Length };
        foreach (SkySegment segment in segments)
            ephemeris.Load(segment);
        return ephemeris;
    }

    public void Load(in SkySegment segment) => spans[segment.Index] = new(segment);

    public ref readonly EphemerisSpan<T> this[int index] => ref spans[index];

    /// <summary>Where in a segment (-1 to 1) a time falls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLane PlaceIn<TLane>(int index, TLane time) where TLane : struct, IArithmetic<TLane> =>
        (time - Lanes<T, TLane>.Spread(StartOf(index))) * TLane.Ratio(2, 1 << SpanExponent) - TLane.Ratio(1, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexAt(T time) => Math.Max(0, Math.Min(Scalar.Floor(time) >> SpanExponent, Count - 1));

    /// <summary>The segment for a time, and where in it the time falls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly EphemerisSpan<T> SpanAt(T time, out T x)
    {
        int index = IndexAt(time);
        x = PlaceIn(index, time);
        return ref spans[index];
    }

    public StateVector<T> Moon(T time)
    {
        ref readonly EphemerisSpan<T> span = ref SpanAt(time, out T x);
        return new(time, span.Moon(x), span.MoonPerX(x) * T.Ratio(2, 1 << SpanExponent));
    }

    public Vec3<T> MoonPosition(T time) => SpanAt(time, out T x).Moon(x);

    public Vec3<T> MoonPole(T time) => SpanAt(time, out _).MoonPole;

    public Vec3<T> MoonOrbitNormal(T time)
    {
        StateVector<T> moon = Moon(time);
        return moon.Position.Cross(moon.Velocity).Unit();
    }

    public StateVector<T> RelativeTo(Body body, in StateVector<T> craft)
    {
        if (body == Body.Earth)
            return craft;
        StateVector<T> moon = Moon(craft.Time);
        return new(craft.Time, craft.Position - moon.Position, craft.Velocity - moon.Velocity);
    }

    /// <summary>The body that the craft is best said to orbit: the Moon within its sphere of influence.</summary>
    public Body Ruling(in StateVector<T> craft) =>
        (craft.Position - MoonPosition(craft.Time)).Length() < Bodies<T>.MoonSphereOfInfluence ? Body.Moon : Body.Earth;

    public bool IsUnderground(in StateVector<T> craft, T depth = default) =>
        (craft.Position - MoonPosition(craft.Time)).Length() < Bodies<T>.MoonRadius - depth
            || craft.Position.Length() < Bodies<T>.EarthRadius - depth;

    public Conic<T> OrbitAbout(Body body, in StateVector<T> craft) => new(Bodies<T>.Gm(body), RelativeTo(body, craft));

    /// <summary>A point fixed to the Earth.</summary>
    public StateVector<T> OnEarth(T time, Vec3<T> earthFixed)
    {
        ref readonly EphemerisSpan<T> span = ref SpanAt(time, out T x);
        var (sin, cos) = Elementary.SinCos(T.ScaleByPowerOfTwo(x, SpanExponent - 1) * Bodies<T>.EarthRadiansPerUnitTime);
        Vec3<T> position = span.Greenwich * (earthFixed.X * cos - earthFixed.Y * sin)
            + span.EarthPole.Cross(span.Greenwich) * (earthFixed.X * sin + earthFixed.Y * cos)
            + span.EarthPole * earthFixed.Z;
        return new(time, position, span.EarthPole.Cross(position) * Bodies<T>.EarthRadiansPerUnitTime);
    }

    /// <summary>The time in which an orbit here, about whichever body rules, would turn one radian; at most 111 hours.</summary>
    public T TurningTime(T time, Vec3<T> position) => Scalar.Min(
        TimeScale(position.Length(), Bodies<T>.EarthGm), TimeScale((position - MoonPosition(time)).Length(), Bodies<T>.MoonGm));

    /// <summary>The same, for the length of a step: at most 39 hours, since the Moon moves on meanwhile.</summary>
    public T OrbitalTimeScale(T time, Vec3<T> position) =>
        Scalar.Min(TurningTime(time, position), TimeScale(20, Bodies<T>.EarthGm));

    private static T TimeScale(T distance, T gm)
    {
        T capped = Scalar.Min<T>(distance, 40);
        return capped * T.Sqrt(capped / gm);
    }
}
