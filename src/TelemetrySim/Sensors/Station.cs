using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using TelemetrySim.Truth;

namespace TelemetrySim.Sensors;

/// <summary>The world as the stations find it in one frame.</summary>
/// <param name="Tag">The mission time that their readings are given.</param>
/// <param name="LateS">How long after that they are really made, for the stations' clock is not the craft's.</param>
/// <param name="Earth">Its axes at the tag.</param>
/// <param name="LightTime">The readings are of a two-way signal. Otherwise the ground has made them geometric.</param>
internal readonly record struct TrackingScene(
    Duration Tag, double LateS, PathAt Craft, Axes Earth, Vector3d MoonM, bool LightTime);

/// <summary>A dish on the turning Earth.</summary>
/// <param name="earthFixedM">Where it really stands.</param>
internal sealed class Station(Vector3d earthFixedM, double rangeBiasM, double maskRadians, Channel range, Channel rangeRate)
{
    private const double SquaredAxisRatio = (1 - Earth.Flattening) * (1 - Earth.Flattening);

    /// <summary>Each round of a light time gains the ratio of the speeds to light's, which is under 1e-4.</summary>
    private const int Rounds = 3;

    private readonly Vector3d zenithEarthFixed = (earthFixedM with { Z = earthFixedM.Z / SquaredAxisRatio }).Unit;
    private readonly double sineOfMask = PortableMath.Sin(maskRadians);

    /// <summary>None when the craft is below the mask or behind the Moon.</summary>
    public (Quantity<Length> Range, Quantity<Speed> RangeRate)? Track(
        in TrackingScene scene, Vector3d craftM, (double M, double MS) noise)
    {
        Vector3d siteM = scene.Earth.ToIcrf(earthFixedM);
        bool belowMask = (craftM - siteM).Unit.Dot(scene.Earth.ToIcrf(zenithEarthFixed)) < sineOfMask;
        if (belowMask || Geometry.Hides(scene.MoonM, Bodies.MoonRadiusM, siteM, craftM))
            return null;

        (double rangeM, double rateMS) = scene.LightTime ? TwoWay(scene, siteM) : Geometric(scene, siteM);
        return new(
            Quantity<Length>.FromSi(range.Pass(scene.Tag, rangeM + rangeBiasM + noise.M)),
            Quantity<Speed>.FromSi(rangeRate.Pass(scene.Tag, rateMS + noise.MS)));
    }

    private static (double RangeM, double RateMS) Geometric(in TrackingScene scene, Vector3d siteM)
    {
        var (craft, dish) = (scene.Craft(scene.Tag.Seconds + scene.LateS), Turned(scene.Earth, siteM, scene.LateS));
        Vector3d toCraftM = craft.PositionM - dish.PositionM;
        return (toCraftM.Length, toCraftM.Unit.Dot(craft.VelocityMS - dish.VelocityMS));
    }

    /// <summary>Half the round trip of the signal that comes back now, and its rate of change by the station's clock.</summary>
    private static (double RangeM, double RateMS) TwoWay(in TrackingScene scene, Vector3d siteM)
    {
        var receiver = Turned(scene.Earth, siteM, scene.LateS);
        var (craft, sender) = (receiver, receiver);
        Vector3d downM = default;
        for (int round = 0; round < Rounds; round++)
        {
            craft = scene.Craft(scene.Tag.Seconds + scene.LateS - downM.Length / Physical.LightMS);
            downM = craft.PositionM - receiver.PositionM;
        }

        Vector3d upM = downM;
        for (int round = 1; round < Rounds; round++)
        {
            sender = Turned(scene.Earth, siteM, scene.LateS - (downM.Length + upM.Length) / Physical.LightMS);
            upM = craft.PositionM - sender.PositionM;
        }

        (Vector3d down, Vector3d up) = (downM.Unit, upM.Unit);
        double downMS = down.Dot(craft.VelocityMS - receiver.VelocityMS) / (1 + down.Dot(craft.VelocityMS) / Physical.LightMS);
        double upMS = (1 - downMS / Physical.LightMS) * up.Dot(craft.VelocityMS - sender.VelocityMS)
            / (1 - up.Dot(sender.VelocityMS) / Physical.LightMS);
        return ((downM.Length + upM.Length) / 2, (downMS + upMS) / 2);
    }

    /// <summary>The site a few seconds earlier or later.</summary>
    private static (Vector3d PositionM, Vector3d VelocityMS) Turned(in Axes earth, Vector3d siteM, double seconds)
    {
        Vector3d spin = earth.Z * Earth.SpinRadiansPerSecond, velocityMS = spin.Cross(siteM);
        Vector3d positionM = siteM + (velocityMS + spin.Cross(velocityMS) * (seconds / 2)) * seconds;
        return (positionM, spin.Cross(positionM));
    }
}
