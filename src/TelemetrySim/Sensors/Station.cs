using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using TelemetrySim.Truth;

namespace TelemetrySim.Sensors;

/// <summary>A dish on the turning Earth.</summary>
internal sealed class Station(Vector3d earthFixedM, double maskRadians, Channel range, Channel rangeRate)
{
    private const double SquaredAxisRatio = (1 - Earth.Flattening) * (1 - Earth.Flattening);

    private readonly Vector3d zenithEarthFixed = (earthFixedM with { Z = earthFixedM.Z / SquaredAxisRatio }).Unit;
    private readonly double sineOfMask = PortableMath.Sin(maskRadians);

    /// <summary>None when the craft is below the mask or behind the Moon.</summary>
    public Tracking? Track(Duration now, in TrueState craft, in Axes earth, Vector3d moonM, (double M, double MS) noise)
    {
        Vector3d siteM = earth.ToIcrf(earthFixedM);
        Vector3d toCraftM = craft.PositionM - siteM;
        Vector3d sight = toCraftM.Unit;
        bool belowMask = sight.Dot(earth.ToIcrf(zenithEarthFixed)) < sineOfMask;
        if (belowMask || Geometry.Hides(moonM, Bodies.MoonRadiusM, siteM, craft.PositionM))
            return null;

        double rateMS = sight.Dot(craft.VelocityMS - (earth.Z * Earth.SpinRadiansPerSecond).Cross(siteM));
        return new(
            Quantity<Length>.FromSi(range.Pass(now, toCraftM.Length + noise.M)),
            Quantity<Speed>.FromSi(rangeRate.Pass(now, rateMS + noise.MS)));
    }
}
