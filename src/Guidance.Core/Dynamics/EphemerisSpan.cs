using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>One uplinked segment, rewritten in plain powers of x (from -1 to 1), which take half the work to evaluate.</summary>
internal readonly struct EphemerisSpan<T> where T : struct, IScalar<T>
{
    public readonly Vec3<T> EarthPole, MoonPole;

    /// <summary>The Earth-fixed x axis at x = 0.</summary>
    public readonly Vec3<T> Greenwich;

    public readonly T InverseSunDistance, SunlightTimes2To20;

    private readonly InlineArray8<Vec3<T>> moon;
    private readonly InlineArray7<Vec3<T>> moonPerX;
    private readonly InlineArray3<Vec3<T>> sunDirection;
    private readonly Vec3<T> longAxis, longAxisPerX, earthLongAxis, earthShortAxis;
    private readonly T tide0, tide1, tide2, quarterTurnPerX;

    public EphemerisSpan(in SkySegment segment)
    {
        Vec3<T> c2 = segment.Moon2.As<T>(), c3 = segment.Moon3.As<T>(), c4 = segment.Moon4.As<T>();
        Vec3<T> c5 = segment.Moon5.As<T>(), c6 = segment.Moon6.As<T>(), c7 = segment.Moon7.As<T>();
        moon[0] = segment.Moon0.As<T>() - c2 + c4 - c6;
        moon[1] = segment.Moon1.As<T>() - c3 * 3 + c5 * 5 - c7 * 7;
        moon[2] = c2 * 2 - c4 * 8 + c6 * 18;
        moon[3] = c3 * 4 - c5 * 20 + c7 * 56;
        moon[4] = c4 * 8 - c6 * 48;
        moon[5] = c5 * 16 - c7 * 112;
        moon[6] = c6 * 32;
        moon[7] = c7 * 64;
        for (int power = 1; power < 8; power++)
            moonPerX[power - 1] = moon[power] * power;

        // The Sun's direction and tide are parabolas through their values at the ends and the middle.
        Vec3<T> mean = segment.Sun0.As<T>(), slope = segment.Sun1.As<T>(), curve = segment.Sun2.As<T>();
        Vec3<T> firstAu = mean - slope + curve, middleAu = mean - curve, lastAu = mean + slope + curve;
        sunDirection[0] = middleAu.Unit();
        sunDirection[1] = (lastAu.Unit() - firstAu.Unit()) * T.Ratio(1, 2);
        sunDirection[2] = lastAu.Unit() - sunDirection[1] - sunDirection[0];
        tide0 = Tide(middleAu);
        tide1 = Scalar.Half(Tide(lastAu) - Tide(firstAu));
        tide2 = Tide(lastAu) - tide1 - tide0;
        InverseSunDistance = 1 / (middleAu.Length() * Bodies<T>.AstronomicalUnit);
        SunlightTimes2To20 = Bodies<T>.SunlightAtOneAuTimes2To20 / middleAu.Dot(middleAu);

        EarthPole = segment.EarthPole.As<T>();
        Greenwich = segment.Greenwich.As<T>();
        MoonPole = segment.MoonPole.As<T>();
        var (sin, cos) = Elementary.SinCos(Bodies<T>.EarthLongAxisRadians);
        earthLongAxis = Greenwich * cos + EarthPole.Cross(Greenwich) * sin;
        quarterTurnPerX = 8 * Bodies<T>.EarthRadiansPerUnitTime;
        earthShortAxis = EarthPole.Cross(earthLongAxis);
        Vec3<T> firstAxis = LongAxisAt(-1), lastAxis = LongAxisAt(1);
        (longAxis, longAxisPerX) = ((lastAxis + firstAxis) * T.Ratio(1, 2), (lastAxis - firstAxis) * T.Ratio(1, 2));
    }

    public Vec3<T> Moon(T x) => Polynomial(moon, x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Moon<TLane>(TLane x, out Vec3<TLane> position) where TLane : struct, IArithmetic<TLane> =>
        position = Polynomial(moon, x);

    public Vec3<T> MoonPerX(T x) => Polynomial(moonPerX, x);

    /// <summary>The line of the Moon's prime meridian, to about a degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> MoonLongAxis(T x) => longAxis.Plus(longAxisPerX, x);

    /// <summary>
    /// The long axis of the Earth's equator. A short series gives a quarter of its turn, which is doubled twice.
    /// </summary>
    public void EarthLongAxis<TLane>(TLane x, out Vec3<TLane> axis) where TLane : struct, IArithmetic<TLane>
    {
        TLane one = TLane.Ratio(1, 1), angle = x * Lanes<T, TLane>.Spread(quarterTurnPerX), square = angle * angle;
        TLane sin = angle * (one - square * (TLane.Ratio(1, 6) - square * TLane.Ratio(1, 120)));
        TLane cos = one - square * (TLane.Ratio(1, 2) - square * (TLane.Ratio(1, 24) - square * TLane.Ratio(1, 720)));
        (sin, cos) = ((sin + sin) * cos, (cos - sin) * (cos + sin));
        axis = (Lanes<T, TLane>.Spread(earthLongAxis) * ((cos - sin) * (cos + sin)))
            .Plus(Lanes<T, TLane>.Spread(earthShortAxis), (sin + sin) * cos);
    }

    public void Sun<TLane>(TLane x, out Vec3<TLane> direction, out TLane tideTimes2To20) where TLane : struct, IArithmetic<TLane>
    {
        direction = Polynomial(sunDirection, x);
        tideTimes2To20 = Lanes<T, TLane>.Spread(tide0) + (Lanes<T, TLane>.Spread(tide1) + Lanes<T, TLane>.Spread(tide2) * x) * x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<TLane> Polynomial<TLane>(ReadOnlySpan<Vec3<T>> coefficients, TLane x)
        where TLane : struct, IArithmetic<TLane>
    {
        Vec3<TLane> sum = Lanes<T, TLane>.Spread(coefficients[^1]);
        for (int power = coefficients.Length - 2; power >= 0; power--)
            sum = Lanes<T, TLane>.Spread(coefficients[power]).Plus(sum, x);
        return sum;
    }

    /// <summary>
    /// The Moon turns evenly, so its long axis lags the Earth's direction by the equation of the centre: to first order, twice
    /// the flight-path angle. That spares the load a rotation model.
    /// </summary>
    private Vec3<T> LongAxisAt(T x)
    {
        Vec3<T> outwards = Moon(x).Unit(), heading = MoonPerX(x).Unit();
        return (outwards - heading.Across(outwards) * (2 * heading.Dot(outwards))).Across(MoonPole).Unit();
    }

    private static T Tide(Vec3<T> sunAu) => Bodies<T>.SunTideAtOneAuTimes2To20 / (sunAu.Dot(sunAu) * sunAu.Length());
}
