using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>How the pull of the Earth and Moon, as point masses, changes near a place.</summary>
internal readonly struct GravityGradient<T> where T : struct, IScalar<T>
{
    private readonly Vec3<T> rowX, rowY, rowZ;

    public GravityGradient(Vec3<T> fromEarth, Vec3<T> fromMoon)
    {
        var (earthX, earthY, earthZ) = Rows(Bodies<T>.EarthGm, fromEarth);
        var (moonX, moonY, moonZ) = Rows(Bodies<T>.MoonGm, fromMoon);
        (rowX, rowY, rowZ) = (earthX + moonX, earthY + moonY, earthZ + moonZ);
    }

    /// <summary>The change of acceleration for each of four small changes of position, with a push on top.</summary>
    public Vec3<Quad<T>> Times(in Vec3<Quad<T>> offset, in Vec3<Quad<T>> push) =>
        // The matrix is symmetric, so its rows serve as columns.
        push.Plus(Lanes<T, Quad<T>>.Spread(rowX), offset.X).Plus(Lanes<T, Quad<T>>.Spread(rowY), offset.Y)
            .Plus(Lanes<T, Quad<T>>.Spread(rowZ), offset.Z);

    private static (Vec3<T> X, Vec3<T> Y, Vec3<T> Z) Rows(T gm, Vec3<T> offset)
    {
        T inverse = T.InverseSqrt(offset.Dot(offset)), strength = gm * inverse * inverse * inverse;
        Vec3<T> line = offset * inverse, stretch = line * (3 * strength);
        return (
            stretch * line.X - Vec3<T>.Along(0, strength),
            stretch * line.Y - Vec3<T>.Along(1, strength),
            stretch * line.Z - Vec3<T>.Along(2, strength));
    }
}
