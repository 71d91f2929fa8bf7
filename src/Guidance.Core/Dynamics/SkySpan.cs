using System.Runtime.CompilerServices;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>One uplinked segment, rewritten in plain powers of x (from -1 to 1), which take half the work to evaluate.</summary>
internal readonly struct SkySpan<T> where T : struct, IScalar<T>
{
    private readonly Vec3<T> m0, m1, m2, m3, m4, m5, m6, m7;
    private readonly Vec3<T> sun0, sun1, sun2;
    private readonly T tide0, tide1, tide2;

    public SkySpan(in SkySegment segment)
    {
        Vec3<T> c2 = segment.Moon2.As<T>(), c3 = segment.Moon3.As<T>(), c4 = segment.Moon4.As<T>();
        Vec3<T> c5 = segment.Moon5.As<T>(), c6 = segment.Moon6.As<T>(), c7 = segment.Moon7.As<T>();
        m0 = segment.Moon0.As<T>() - c2 + c4 - c6;
        m1 = segment.Moon1.As<T>() - c3 * 3 + c5 * 5 - c7 * 7;
        m2 = c2 * 2 - c4 * 8 + c6 * 18;
        m3 = c3 * 4 - c5 * 20 + c7 * 56;
        m4 = c4 * 8 - c6 * 48;
        m5 = c5 * 16 - c7 * 112;
        m6 = c6 * 32;
        m7 = c7 * 64;

        // The Sun's direction and tide are parabolas through their values at the ends and the middle.
        Vec3<T> mean = segment.Sun0.As<T>(), slope = segment.Sun1.As<T>(), curve = segment.Sun2.As<T>();
        Vec3<T> firstAu = mean - slope + curve, middleAu = mean - curve, lastAu = mean + slope + curve;
        sun0 = middleAu.Unit();
        sun1 = (lastAu.Unit() - firstAu.Unit()) * T.Ratio(1, 2);
        sun2 = lastAu.Unit() - sun1 - sun0;
        tide0 = Tide(middleAu);
        tide1 = Scalar.Half(Tide(lastAu) - Tide(firstAu));
        tide2 = Tide(lastAu) - tide1 - tide0;
        InverseSunDistance = 1 / (middleAu.Length() * Bodies<T>.AstronomicalUnit);
        SunlightTimes2To20 = Bodies<T>.SunlightAtOneAuTimes2To20 / middleAu.Dot(middleAu);

        (EarthPole, Greenwich, MoonPole) = (segment.EarthPole.As<T>(), segment.Greenwich.As<T>(), segment.MoonPole.As<T>());
    }

    public Vec3<T> EarthPole { get; }

    /// <summary>The Earth-fixed x axis at x = 0.</summary>
    public Vec3<T> Greenwich { get; }

    public Vec3<T> MoonPole { get; }

    public T InverseSunDistance { get; }

    public T SunlightTimes2To20 { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Moon(T x) => m0 + (m1 + (m2 + (m3 + (m4 + (m5 + (m6 + m7 * x) * x) * x) * x) * x) * x) * x;

    public Vec3<T> MoonPerX(T x) => m1 + (m2 * 2 + (m3 * 3 + (m4 * 4 + (m5 * 5 + (m6 * 6 + m7 * (7 * x)) * x) * x) * x) * x) * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> SunDirection(T x) => sun0 + (sun1 + sun2 * x) * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SunTideTimes2To20(T x) => tide0 + (tide1 + tide2 * x) * x;

    private static T Tide(Vec3<T> sunAu) => Bodies<T>.SunTideAtOneAuTimes2To20 / (sunAu.Dot(sunAu) * sunAu.Length());
}
