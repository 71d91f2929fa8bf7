using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights;

/// <summary>How far a pass of the Moon was from its aim, which the height of perilune alone does not tell.</summary>
/// <param name="BPlaneKm">
/// In the plane across the incoming asymptote: the error of height, as the offset that gives it, with any error sideways.
/// </param>
/// <param name="LateS">The perilune of the approach, less the arrival asked for. None for a free return.</param>
public sealed record ArrivalMiss(double BPlaneKm, double? LateS)
{
    /// <summary>The angle about the asymptote from where it should have passed.</summary>
    internal double SideErrorDeg { get; private init; }

    /// <summary>None when the craft came bound to the Moon, and so had no asymptote.</summary>
    internal static ArrivalMiss? Of(Perilune perilune, PeriluneTarget target, Epoch start, Ephemeris ephemeris)
    {
        if (perilune.Approach is not { } approach)
            return null;

        Conic pass = Moon.Orbit(approach);
        double eccentricity = pass.Eccentricity.Length, slope = Math.Sqrt(eccentricity * eccentricity - 1);
        Epoch closest = approach.Epoch.AddSeconds(-pass.TimeSincePeriapsis);
        StateVector moon = ephemeris.MoonState(closest);
        Vector3d north = target.Aim == AimKind.OrbitPlane ? moon.PositionKm.Cross(moon.VelocityKmS).Unit : Moon.Fixed(closest).Z;
        Vector3d aimed = AimedSide(target, pass.Incoming, north, eccentricity);

        // A free return that names no side may tilt its pass to find a way home.
        bool hasSide = target.Arrival is not null || target.Aim != AimKind.OrbitPlane;
        double sidewaysKm = hasSide ? pass.BVector.Cross(aimed).Length : 0;
        double heightKm = perilune.AltitudeKm - target.Altitude.Si / 1000, outwardsKm = heightKm * eccentricity / slope;
        return new(
            Math.Sqrt(sidewaysKm * sidewaysKm + outwardsKm * outwardsKm),
            target.Arrival is { } arrival ? closest.SecondsSince(start + arrival) : null)
        {
            SideErrorDeg = pass.BVector.DegreesFrom(aimed),
        };
    }

    /// <summary>The unit vector from the Moon's centre to where the asymptote should pass.</summary>
    private static Vector3d AimedSide(PeriluneTarget target, Vector3d incoming, Vector3d north, double eccentricity)
    {
        Vector3d level = incoming.Cross(north).Unit, up = level.Cross(incoming);
        var (sine, cosine) = PortableMath.SinCos(target.AimAngle.Si);

        // Perilune lies along the asymptote by 1 / e, and the orbit's pole is across both the asymptote and its offset.
        double given = Math.Clamp(
            target.Aim switch
            {
                AimKind.OrbitPlane => 0,
                AimKind.Latitude => (eccentricity * sine - incoming.Dot(north)) / Math.Sqrt(eccentricity * eccentricity - 1),
                _ => cosine,
            } / up.Dot(north),
            -1, 1);
        double other = Math.Sqrt(1 - given * given);
        return target.Aim switch
        {
            AimKind.InclinationNorth => level * given + up * other,
            AimKind.InclinationSouth => level * given - up * other,
            _ => up * given - level * other,
        };
    }
}
