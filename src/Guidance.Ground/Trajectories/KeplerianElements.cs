using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;

namespace Guidance.Ground.Trajectories;

/// <summary>An ellipse or a hyperbola, and a place on it. Angles are in radians.</summary>
internal readonly record struct KeplerianElements(
    double SemiMajorAxisKm, double Eccentricity, double Inclination, double Node, double ArgumentOfPeriapsis, double TrueAnomaly)
{
    public static double TrueAnomalyOf(double meanAnomaly, double eccentricity)
    {
        // With GM and the semi-major axis both one, the mean anomaly is the time since periapsis.
        double periapsis = Math.Abs(1 - eccentricity);
        Vector3d place = Conic.AtApsis(1, periapsis, Math.Sqrt((1 + eccentricity) / periapsis)).After(meanAnomaly).Position;
        return PortableMath.Atan2(place.Y, place.X);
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
