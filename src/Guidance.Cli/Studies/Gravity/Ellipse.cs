using Guidance.Ground;
using Guidance.Ground.Orbits;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>The exact two-body orbit that passes its periapsis, on the x axis, at time zero. In any consistent units.</summary>
internal sealed record Ellipse(double Gm, double Axis, double Eccentricity = 0)
{
    public double Period => Conic.PeriodOf(Gm, Axis);

    public double Periapsis => Axis * (1 - Eccentricity);

    public double Apoapsis => Axis * (1 + Eccentricity);

    public static Ellipse Between(double gm, double first, double second) =>
        new(gm, (first + second) / 2, Math.Abs(first - second) / (first + second));

    public static Ellipse OfPeriod(double gm, double period) => new(gm, Math.Cbrt(gm * period * period / (Math.Tau * Math.Tau)));

    public double SpeedAt(double distance) => Math.Sqrt(Gm * (2 / distance - 1 / Axis));

    public Body Place(Body body) => body.At(Periapsis, SpeedAt(Periapsis));

    public Vector3d PositionAt(double time) => Conic.AtApsis(Gm, Periapsis, SpeedAt(Periapsis)).After(time % Period).Position;
}
