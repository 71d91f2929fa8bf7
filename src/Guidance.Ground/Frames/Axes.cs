namespace Guidance.Ground.Frames;

/// <summary>A frame's three unit vectors, in ICRF components.</summary>
internal readonly record struct Axes(Vector3d X, Vector3d Y, Vector3d Z)
{
    public static Axes Icrf { get; } = new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>The mean ecliptic and equinox of J2000 as JPL uses it, with an obliquity of 84,381.448 arcseconds.</summary>
    public static Axes EclipticJ2000 { get; } = Icrf.TurnedAboutX(84_381.448 / 3600 * PortableMath.RadiansPerDegree);

    public Vector3d FromIcrf(Vector3d icrf) => new(X.Dot(icrf), Y.Dot(icrf), Z.Dot(icrf));

    public Vector3d ToIcrf(Vector3d local) => X * local.X + Y * local.Y + Z * local.Z;

    /// <summary>For axes that do not turn. See <see cref="Earth.FixedToIcrf"/> for those that do.</summary>
    public StateVector ToIcrf(StateVector local) => new(local.Epoch, ToIcrf(local.PositionKm), ToIcrf(local.VelocityKmS));

    public Axes TurnedAboutX(double radians)
    {
        var (sin, cos) = PortableMath.SinCos(radians);
        return new(X, Y * cos + Z * sin, Z * cos - Y * sin);
    }

    public Axes TurnedAboutZ(double radians)
    {
        var (sin, cos) = PortableMath.SinCos(radians);
        return new(X * cos + Y * sin, Y * cos - X * sin, Z);
    }
}
