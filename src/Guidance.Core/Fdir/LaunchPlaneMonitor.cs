using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>
/// Says whether a climb missed its plane, which no trim can afford to mend. The Earth's bulge turns the plane afterwards, so it
/// is judged at once, and again only when navigation has learned much.
/// </summary>
internal sealed class LaunchPlaneMonitor<T> where T : struct, IScalar<T>
{
    /// <summary>The doubt of the velocity that the verdict was given with.</summary>
    private T? judgedSigma;

    public bool IsMissed { get; private set; }

    /// <summary>In inclination. The node may be off by twice as much.</summary>
    private static T Tolerance => Scaled<T>.Degrees(1) / 10;

    /// <summary>It is a hundredth of a degree of the plane, which every verdict allows for.</summary>
    private static T GoodSigma => Scaled<T>.MetresPerSecond(3) / 2;

    /// <summary>Beyond this the plane at insertion can no longer be told from the present one.</summary>
    private static T LongestLookBack => Scaled<T>.Hours(6);

    public PlaneVerdict? Save() => judgedSigma is { } sigma ? new(IsMissed, Quantity<Speed>.Of(sigma)) : null;

    public void Restore(PlaneVerdict? saved) => (judgedSigma, IsMissed) = (saved?.VelocitySigma.As<T>(), saved?.IsMissed == true);

    /// <param name="target">What the climb was for.</param>
    /// <param name="navigation">In orbit.</param>
    /// <param name="elapsed">Since insertion.</param>
    public void Look(in AscentTarget target, in NavState<T> navigation, T elapsed)
    {
        T sigma = navigation.VelocitySigma.Length();
        judgedSigma = navigation.WasWidened ? null : judgedSigma;
        if (judgedSigma < GoodSigma || 2 * sigma > judgedSigma || elapsed > LongestLookBack
            || new Conic<T>(Bodies<T>.EarthGm, navigation.Craft) is not { IsClosed: true } orbit)
            return;

        (Vec3<T> axis, Vec3<T> wanted, Vec3<T> pole) = (target.Axis.As<T>(), target.Pole.As<T>(), orbit.Momentum.Unit());
        T nearness = Bodies<T>.EarthRadius * Bodies<T>.EarthGm / orbit.Momentum.Dot(orbit.Momentum);
        T turned = 2 * Elementary.Pi<T>() * elapsed / orbit.Period;
        Vec3<T> driftPerRadian = pole.Cross(axis) * (T.Ratio(3, 2) * Bodies<T>.EarthJ2 * nearness * nearness * pole.Dot(axis));

        // The steady drift is taken out. The wobble about it, twice a revolution, counts against the climb.
        T doubt = driftPerRadian.Length() * Scalar.Min<T>(turned, 1) + Tolerance / 10;
        T Inclination(Vec3<T> normal) => Elementary.Atan2(normal.Cross(axis).Length(), normal.Dot(axis));
        IsMissed = T.Abs(Inclination(pole) - Inclination(wanted)) + doubt > Tolerance
            || (pole - driftPerRadian * turned - wanted).Length() + doubt > 2 * Tolerance;
        judgedSigma = navigation.WasWidened ? null : sigma;
    }
}
