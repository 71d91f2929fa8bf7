using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>The drag of the thin air above 100 km, which turns with the Earth. Entry and ascent have their own air.</summary>
internal static class Drag<T, TLane> where T : struct, IScalar<T> where TLane : struct, IArithmetic<TLane>
{
    private const int TopKm = 1_000, BottomKm = 100, PoleOfFitKm = 60, ReachKm = (int)Physical.EarthRadiusKm + 1 + TopKm;

    /// <summary>No air is farther than this from the Earth's centre.</summary>
    public static T Reach => Scaled<T>.Kilometres(ReachKm);

    public static T SquaredReach => T.Ratio(ReachKm * ReachKm, 100_000_000);

    /// <summary>No orbit outlasts a pass below this height. The model's air gets no thicker there.</summary>
    public static T Bottom => Scaled<T>.Kilometres(BottomKm);

    /// <summary>Half a drag coefficient of 2.2, over the reflectivity of 1.3 that is in the sunlight area.</summary>
    private static T PerSunlightArea => T.Ratio(11, 13);

    /// <summary>The share of its speed that a craft may lose in a unit of time, so that no trial can turn stiff.</summary>
    private static T FastestSlowing => T.Ratio(1, 4);

    /// <param name="sum">Of accelerations.</param>
    /// <param name="sunlightArea">Reflectivity times area over mass.</param>
    /// <param name="position">Earth-centred.</param>
    /// <param name="inverse">One over its length.</param>
    /// <param name="velocity">Inertial.</param>
    /// <param name="earthPole">The axis that the air turns about.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(
        ref Vec3<TLane> sum, T sunlightArea, in Vec3<TLane> position, TLane inverse, in Vec3<TLane> velocity,
        in Vec3<T> earthPole)
    {
        Vec3<TLane> pole = Lanes<T, TLane>.Spread(earthPole);
        Vec3<TLane> throughAir = velocity.Plus(position.Cross(pole), Spread(Bodies<T>.EarthRadiansPerUnitTime));
        TLane height = Ellipsoid<T>.Height(position.Dot(position) * inverse, position.Dot(pole) * inverse);
        TLane slowing = Density(height) * Spread(sunlightArea * PerSunlightArea) * TLane.Sqrt(throughAir.Dot(throughAir));
        sum = sum.Plus(throughAir, -Lanes<T, TLane>.Clamp(slowing, 0, FastestSlowing));
    }

    /// <summary>
    /// In 1e-7 kg/m³, which times m²/kg is per unit of length. It is within 11% of the U.S. Standard Atmosphere 1976 up to
    /// 600 km. A table would have corners, and the integrator would shorten its steps at each: this fit fades out smoothly.
    /// </summary>
    public static TLane Density(TLane height)
    {
        T top = Scaled<T>.Kilometres(TopKm);
        height = Lanes<T, TLane>.Clamp(height, Bottom, top);
        TLane depth = (Spread(top) - height) / (height - Spread(Scaled<T>.Kilometres(PoleOfFitKm)));
        TLane fourthRoot =
            depth * (TLane.Ratio(4_382, 100_000) + depth * (TLane.Ratio(-148, 100_000) + depth * TLane.Ratio(116, 1_000_000)));
        TLane root = fourthRoot * fourthRoot;
        return root * root;
    }

    private static TLane Spread(T value) => Lanes<T, TLane>.Spread(value);
}
