using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>
/// The pulls of the Earth and of the Moon's shape, with their constants gathered once. Each is an inverse square or fourth power
/// times unit vectors: an inverse cube would span too many bits for fixed point. The methods are short because the compiler
/// stops inlining in a long one, soonest where four lanes take two registers.
/// </summary>
internal sealed class GravityFields<T> where T : struct, IScalar<T>
{
    public readonly T EarthGm = Bodies<T>.EarthGm, MoonGm = Bodies<T>.MoonGm;

    // The zonal term of degree n pulls outwards by the slope of the Legendre polynomial n + 1, and southwards by that of n.
    // These are their coefficients, from the highest power of the sine of the latitude, times Jn and the radius to the power n.
    private readonly T outward3A, outward3B, outward4A, outward4B, outward4C, polar3A, polar3B, polar4A, polar4B;
    private readonly SecondDegree roundEarth, earth, moon;

    public GravityFields()
    {
        T radius = Bodies<T>.EarthFieldRadius, square = radius * radius;
        T j3 = Bodies<T>.EarthJ3 * square * radius, j4 = Bodies<T>.EarthJ4 * square * square;
        (outward3A, outward3B) = (j3 * T.Ratio(35, 2), j3 * T.Ratio(-15, 2));
        (outward4A, outward4B, outward4C) = (j4 * T.Ratio(315, 8), j4 * T.Ratio(-105, 4), j4 * T.Ratio(15, 8));
        (polar3A, polar3B) = (j3 * T.Ratio(-15, 2), j3 * T.Ratio(3, 2));
        (polar4A, polar4B) = (j4 * T.Ratio(-35, 2), j4 * T.Ratio(15, 2));
        roundEarth = new(Bodies<T>.EarthJ2, 0, radius);
        earth = new(Bodies<T>.EarthJ2, Bodies<T>.EarthJ22, radius);
        moon = new(Bodies<T>.MoonJ2, Bodies<T>.MoonC22, Bodies<T>.MoonFieldRadius);
    }

    /// <summary>The Earth as from afar, where its equator is a circle.</summary>
    public void AddRoundEarth<TLane>(ref Vec3<TLane> sum, in Vec3<TLane> position, TLane inverse, in Vec3<T> pole)
        where TLane : struct, IArithmetic<TLane> =>
        AddZonals(ref sum, position, inverse, pole, roundEarth, Spread<TLane>(roundEarth.Outward));

    public void AddEarth<TLane>(ref Vec3<TLane> sum, in Vec3<TLane> position, TLane inverse, in Vec3<T> pole, in Vec3<T> longAxis)
        where TLane : struct, IArithmetic<TLane>
    {
        Vec3<TLane> axis = Lanes<T, TLane>.Spread(longAxis);
        TLane c = position.Dot(axis) * inverse, inverseSquare = inverse * inverse;
        sum = sum.Plus(axis, Spread<TLane>(EarthGm) * inverseSquare * inverseSquare * (Spread<TLane>(earth.AlongPerC) * c));
        TLane outward2 = Spread<TLane>(earth.OutwardPerC2) * c * c + Spread<TLane>(earth.Outward);
        AddZonals(ref sum, position, inverse, pole, earth, outward2);
    }

    /// <summary>At x in a span. The inverse is that of the distance, as in the other methods.</summary>
    public void AddMoonShape<TLane>(ref Vec3<TLane> sum, Vec3<TLane> fromMoon, TLane inverse, in EphemerisSpan<T> span, T x)
        where TLane : struct, IArithmetic<TLane>
    {
        Vec3<TLane> pole = Lanes<T, TLane>.Spread(span.MoonPole), axis = Lanes<T, TLane>.Spread(span.MoonLongAxis(x));
        TLane s = fromMoon.Dot(pole) * inverse, c = fromMoon.Dot(axis) * inverse, inverseSquare = inverse * inverse;
        TLane strength = Spread<TLane>(MoonGm) * inverseSquare * inverseSquare;
        TLane outward = Spread<TLane>(moon.OutwardPerS2) * s * s + Spread<TLane>(moon.OutwardPerC2) * c * c
            + Spread<TLane>(moon.Outward);
        sum = sum.Plus(pole, strength * (Spread<TLane>(moon.PolarPerS) * s))
            .Plus(axis, strength * (Spread<TLane>(moon.AlongPerC) * c)).Plus(fromMoon * inverse, strength * outward);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLane Spread<TLane>(T value) where TLane : struct, IArithmetic<TLane> => Lanes<T, TLane>.Spread(value);

    /// <summary>The second degree's outward pull is given, but for the part that goes with latitude.</summary>
    private void AddZonals<TLane>(
        ref Vec3<TLane> sum, in Vec3<TLane> position, TLane inverse, in Vec3<T> earthPole, in SecondDegree second, TLane outward2)
        where TLane : struct, IArithmetic<TLane>
    {
        Vec3<TLane> pole = Lanes<T, TLane>.Spread(earthPole);
        TLane s = position.Dot(pole) * inverse, s2 = s * s, inverseSquare = inverse * inverse, sOverR = s * inverse;
        TLane outward = Spread<TLane>(second.OutwardPerS2) * s2 + outward2
            + (Spread<TLane>(outward3A) * s2 + Spread<TLane>(outward3B)) * sOverR
            + ((Spread<TLane>(outward4A) * s2 + Spread<TLane>(outward4B)) * s2 + Spread<TLane>(outward4C)) * inverseSquare;
        TLane polar4 = (Spread<TLane>(polar4A) * s2 + Spread<TLane>(polar4B)) * sOverR;
        TLane polar = Spread<TLane>(second.PolarPerS) * s
            + (Spread<TLane>(polar3A) * s2 + Spread<TLane>(polar3B) + polar4) * inverse;
        TLane gravity = Spread<TLane>(EarthGm) * inverseSquare, strength = gravity * inverseSquare;
        sum = sum.Plus(pole, strength * polar).Plus(position * inverse, strength * outward - gravity);
    }

    /// <summary>
    /// The pull of J2 and J22 over GM / r⁴: outwards, along the pole and along the long axis. s and c are the direction cosines
    /// along those two.
    /// </summary>
    private readonly struct SecondDegree
    {
        public readonly T Outward, OutwardPerS2, OutwardPerC2, PolarPerS, AlongPerC;

        public SecondDegree(T j2, T j22, T radius)
        {
            T square = radius * radius;
            (PolarPerS, AlongPerC) = ((6 * j22 - 3 * j2) * square, 12 * j22 * square);
            (OutwardPerS2, OutwardPerC2) = (PolarPerS * T.Ratio(-5, 2), AlongPerC * T.Ratio(-5, 2));
            Outward = Scalar.Half(PolarPerS + AlongPerC);
        }
    }
}
