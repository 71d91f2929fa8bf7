namespace Guidance.Ground.Orbits;

/// <summary>
/// The two-body orbit through a state that is relative to the central body, in any consistent units. The flight code has a conic
/// of its own, and is judged by this one.
/// </summary>
internal readonly record struct Conic(double Gm, Vector3d Position, Vector3d Velocity)
{
    /// <summary>Per unit mass; negative when bound.</summary>
    public double Energy => Velocity.Dot(Velocity) / 2 - Gm / Position.Length;

    /// <summary>Angular momentum per unit mass.</summary>
    public Vector3d Momentum => Position.Cross(Velocity);

    /// <summary>Points to periapsis.</summary>
    public Vector3d Eccentricity => Velocity.Cross(Momentum) / Gm - Position.Unit;

    /// <summary>One over the semi-major axis: zero on a parabola, and negative on a hyperbola.</summary>
    public double InverseAxis => 2 / Position.Length - Velocity.Dot(Velocity) / Gm;

    public bool IsClosed => InverseAxis > 0;

    public double SemiLatusRectum => Momentum.Dot(Momentum) / Gm;

    public double PeriapsisRadius => SemiLatusRectum / (1 + Eccentricity.Length);

    /// <summary>Infinite on an open orbit.</summary>
    public double ApoapsisRadius => IsClosed ? (1 + Eccentricity.Length) / InverseAxis : double.PositiveInfinity;

    /// <summary>Infinite on an open orbit.</summary>
    public double Period => IsClosed ? PeriodOf(Gm, 1 / InverseAxis) : double.PositiveInfinity;

    /// <summary>The speed far away, on a hyperbola.</summary>
    public double ExcessSpeed => Math.Sqrt(2 * Energy);

    /// <summary>From the centre to the incoming asymptote of a hyperbola.</summary>
    public Vector3d BVector => Incoming.Cross(Momentum) / ExcessSpeed;

    /// <summary>The direction of travel long before periapsis, on a hyperbola.</summary>
    public Vector3d Incoming => Asymptote(1);

    /// <summary>The direction of travel long after it.</summary>
    public Vector3d Outgoing => Asymptote(-1);

    /// <summary>On a hyperbola; negative before periapsis.</summary>
    public double TimeSincePeriapsis
    {
        get
        {
            double axis = -1 / InverseAxis, eccentricity = Eccentricity.Length;
            double sinh = Position.Dot(Velocity) / (eccentricity * axis * ExcessSpeed);
            return (eccentricity * sinh - PortableMath.Asinh(sinh)) * axis / ExcessSpeed;
        }
    }

    public static double PeriodOf(double gm, double semiMajorAxis) => Math.Tau * semiMajorAxis * Math.Sqrt(semiMajorAxis / gm);

    /// <summary>At an apsis on the x axis, heading along y.</summary>
    public static Conic AtApsis(double gm, double radius, double speed) => new(gm, new(radius, 0, 0), new(0, speed, 0));

    /// <summary>The angle of the orbit's plane to a body's equator, in radians.</summary>
    public double InclinationTo(Vector3d pole) => Momentum.RadiansFrom(pole);

    private Vector3d Asymptote(int towardsPeriapsis) =>
        (Eccentricity * towardsPeriapsis + Momentum.Cross(Eccentricity) * (ExcessSpeed / Gm)).Unit;
}
