using Guidance.Ground.Frames;

namespace Guidance.Ground.Trajectories;

/// <summary>An ellipse or a hyperbola, and a place on it. Angles are in radians.</summary>
internal readonly record struct KeplerianElements(
    double SemiMajorAxisKm, double Eccentricity, double Inclination, double Node, double ArgumentOfPeriapsis, double TrueAnomaly)
{
    private const int Bisections = 100;

    /// <summary>Solves Kepler's equation by bisection, which needs no first guess at any eccentricity.</summary>
    public static double TrueAnomalyOf(double meanAnomaly, double eccentricity)
    {
        bool closed = eccentricity < 1;
        meanAnomaly = closed ? Math.IEEERemainder(meanAnomaly, Math.Tau) : meanAnomaly;
        (double low, double high) = closed ? (-Math.PI, Math.PI) : (-20, 20);
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            double mean = (middle - eccentricity * Trigonometry(middle).Sin) * (closed ? 1 : -1);
            (low, high) = mean < meanAnomaly ? (middle, high) : (low, middle);
        }
        var (sin, cos) = Trigonometry(low / 2);
        return 2 * PortableMath.Atan2(Math.Sqrt(1 + eccentricity) * sin, Math.Sqrt(Math.Abs(1 - eccentricity)) * cos);

        (double Sin, double Cos) Trigonometry(double x) => closed
            ? PortableMath.SinCos(x)
            : ((PortableMath.Exp(x) - PortableMath.Exp(-x)) / 2, (PortableMath.Exp(x) + PortableMath.Exp(-x)) / 2);
    }

    /// <summary>In the frame that the angles are measured in. A hyperbola's axis may have either sign.</summary>
    public (Vector3d PositionKm, Vector3d VelocityKmS) ToCartesian(double gmKm3S2)
    {
        var (sin, cos) = PortableMath.SinCos(TrueAnomaly);
        double semiLatusKm = Math.Abs(SemiMajorAxisKm * (1 - Eccentricity * Eccentricity));
        if (Eccentricity < 0 || (Eccentricity < 1 && SemiMajorAxisKm < 0) || !(semiLatusKm > 0 && 1 + Eccentricity * cos > 0))
            throw new InputException("the elements describe no orbit");
        Axes plane = Axes.Icrf.TurnedAboutZ(Node).TurnedAboutX(Inclination).TurnedAboutZ(ArgumentOfPeriapsis);
        return (
            plane.ToIcrf(new Vector3d(cos, sin, 0)) * (semiLatusKm / (1 + Eccentricity * cos)),
            plane.ToIcrf(new Vector3d(-sin, Eccentricity + cos, 0)) * Math.Sqrt(gmKm3S2 / semiLatusKm));
    }
}
