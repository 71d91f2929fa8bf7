using Guidance.Core.Dynamics;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;

namespace Guidance.Ground.Fitting;

/// <summary>The Earth or the Moon, as seen from a craft that it rules.</summary>
/// <param name="Craft">Relative to the body.</param>
internal readonly record struct RulingBody(Body Body, StateVector Craft)
{
    public double DistanceKm => Craft.PositionKm.Length;

    public double GmKm3S2 => Body == Body.Earth ? Earth.GmKm3S2 : Moon.GmKm3S2;

    public double RadiusKm => Body == Body.Earth ? Earth.EquatorialRadiusKm : Moon.RadiusKm;

    public double CircularSpeedKmS => Math.Sqrt(GmKm3S2 / DistanceKm);

    /// <summary>Of a circular orbit here. A wild trial may dive to the centre, where it would be nothing.</summary>
    public double SecondsPerRadian => Math.Max(DistanceKm, RadiusKm) / Math.Sqrt(GmKm3S2 / Math.Max(DistanceKm, RadiusKm));

    /// <summary>Where the craft's conic about this body would take it in some seconds, but still at its own epoch.</summary>
    /// <param name="earthCentred">The same craft.</param>
    public StateVector AlongOrbit(StateVector earthCentred, double seconds)
    {
        Conic later = new Conic(GmKm3S2, Craft.PositionKm, Craft.VelocityKmS).After(seconds);
        return earthCentred.RelativeTo(Craft.RelativeTo(new(Craft.Epoch, later.Position, later.Velocity)));
    }
}
