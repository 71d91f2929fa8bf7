using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Launching;
using Guidance.Ground.Orbits;
using TelemetrySim.Truth;

namespace TelemetrySim.Campaigns;

/// <summary>
/// Finds, by dynamic programming, whether any steering brings a stack to orbit. The stack is better than the real one: it turns
/// at once, flies through thin air, drops a stage whenever that pays, and lights the next at once or after any coast.
/// </summary>
/// <param name="perigeeM">The radius of the lowest that counts.</param>
/// <param name="share">Of its true thrust and delta-v. Above one, it makes up for the coarseness of the search.</param>
internal sealed class ClimbBound(LaunchPlan launch, AscentLoss loss, double perigeeM, double share)
{
    private const double Gm = Earth.GmKm3S2 * 1e9, AirTopM = 100e3;

    /// <summary>The pitch is chosen afresh after this much delta-v or this long, whichever comes first.</summary>
    private const double LegMS = 100, LegS = 40;

    /// <summary>Climbs are alike if their rises are within this, and their heights within this share.</summary>
    private const double RiseCellMS = 25, HeightCell = 0.03;

    private static readonly (double Upward, double Onward)[] Pitches =
    [
        .. Enumerable.Range(-4, 14).Select(tens => 10 * tens * PortableMath.RadiansPerDegree)
            .Select(radians => (PortableMath.Sin(radians), PortableMath.Cos(radians))),
    ];

    /// <summary>By the kilometre. No day's is as thin as this share of the standard.</summary>
    private static readonly Air[] ThinAir =
    [
        .. Enumerable.Range(0, (int)(AirTopM / 1000) + 1).Select(km => StandardAtmosphere.At(1000.0 * km))
            .Select(air => air with { DensityKgM3 = 0.6 * air.DensityKgM3, PressurePa = 0.9 * air.PressurePa }),
    ];

    private readonly double groundM = loss.State.PositionM.Length - 1000 * Earth.Geodetic(loss.State.PositionM / 1000).HeightKm;

    public bool AllowsOrbit()
    {
        (Vector3d positionM, Vector3d velocityMS) = (loss.State.PositionM, loss.State.VelocityMS);
        Climb[] climbs = [new(positionM.Length, velocityMS.Dot(positionM.Unit), positionM.Cross(velocityMS).Length)];
        double leftMS = loss.Stages.SelectMany(Legs).Sum(leg => leg.DeltaVMS);
        foreach (StageLeft stage in loss.Stages)
        {
            climbs = stage.IsLit ? climbs : Best(climbs.SelectMany(climb => Coast(climb, stage)), leftMS);
            List<Climb> dropped = [.. climbs];
            foreach (Leg leg in Legs(stage))
            {
                leftMS -= leg.DeltaVMS;
                climbs = Best(climbs.SelectMany(climb => Pitches.Select(pitch => Fly(climb, leg, pitch))), leftMS);
                dropped.AddRange(climbs);
            }

            climbs = Best(dropped, leftMS);
            if (climbs.Any(climb => climb.Orbit.PeriapsisRadius >= perigeeM))
                return true;
        }

        return false;
    }

    private IEnumerable<Leg> Legs(StageLeft stage)
    {
        double flowKgS = stage.ThrustN / stage.ExhaustMS, emptyKg = stage.MassKg - stage.PropellantKg;
        for (double massKg = stage.MassKg; flowKgS > 0 && massKg > emptyKg;)
        {
            double afterKg = Math.Max(emptyKg, massKg - Math.Min(massKg * LegMS / stage.ExhaustMS, flowKgS * LegS));
            double deltaVMS = share * stage.ExhaustMS * PortableMath.Log(massKg / afterKg);
            yield return new(stage with { MassKg = massKg }, (massKg - afterKg) / flowKgS, deltaVMS);
            massKg = afterKg;
        }
    }

    /// <summary>Of climbs that are alike, the fastest. None that is down, or hopeless with the delta-v left.</summary>
    private Climb[] Best(IEnumerable<Climb> climbs, double leftMS)
    {
        Dictionary<(int, int), Climb> cells = [];
        double leastMomentum = Math.Sqrt(Gm * perigeeM);
        foreach (Climb climb in climbs)
        {
            // No arm for its thrust is much longer than the top of its arc.
            double armM = 1.05 * Math.Max(perigeeM, Math.Min(climb.Orbit.ApoapsisRadius, 2 * perigeeM));
            if (climb.RadiusM < groundM - 1_000 || !(climb.Momentum + leftMS * armM >= leastMomentum))
                continue;

            var cell = (
                (int)(PortableMath.Log(climb.RadiusM - groundM + 20e3) / HeightCell), (int)Math.Floor(climb.RiseMS / RiseCellMS));
            if (!(cells.GetValueOrDefault(cell).Momentum >= climb.Momentum))
                cells[cell] = climb;
        }

        return [.. cells.Values];
    }

    /// <summary>Each moment at which a stage might be lit, as far as the top of the arc.</summary>
    private IEnumerable<Climb> Coast(Climb climb, StageLeft stage)
    {
        yield return climb;
        for (int leg = 0; climb.RiseMS > 0 && leg < 200; leg++)
            yield return climb = Fly(climb, new(stage, LengthS: 10, DeltaVMS: 0), default);
    }

    /// <summary>By the midpoint rule.</summary>
    private Climb Fly(Climb climb, in Leg leg, (double Upward, double Onward) pitch)
    {
        for (double leftS = leg.LengthS; leftS > 0 && climb.RadiusM > groundM - 1_000;)
        {
            double stepS = Math.Min(leftS, climb.RadiusM - groundM < AirTopM ? 2 : LegS);
            climb = climb.After(stepS, Rates(climb.After(stepS / 2, Rates(climb, leg, pitch)), leg, pitch));
            leftS -= stepS;
        }

        return climb;
    }

    private Climb Rates(in Climb climb, in Leg leg, (double Upward, double Onward) pitch)
    {
        (double radiusM, double riseMS, double momentum) = climb;
        (double speedMS, double thrustMS2, Vector3d dragMS2) = (momentum / radiusM, leg.DeltaVMS / leg.LengthS, default);
        if (radiusM - groundM < AirTopM)
        {
            Air air = ThinAir[Math.Max(0, (int)Math.Ceiling((radiusM - groundM) / 1000))];
            double windMS = Math.Max(0, speedMS - Earth.SpinRadiansPerSecond * radiusM);
            dragMS2 = launch.DragN(new(riseMS, windMS, 0), air.DensityKgM3, air.SoundSpeedMS) / leg.Stage.MassKg;
            thrustMS2 *= 1 - leg.Stage.LossSharePerPa * air.PressurePa;
        }

        return new(
            riseMS, thrustMS2 * pitch.Upward + dragMS2.X + (speedMS * speedMS - Gm / radiusM) / radiusM,
            (thrustMS2 * pitch.Onward + dragMS2.Y) * radiusM);
    }

    /// <summary>A state in the plane of the motion, or its rates.</summary>
    /// <param name="Momentum">Angular, per unit mass.</param>
    private readonly record struct Climb(double RadiusM, double RiseMS, double Momentum)
    {
        public Conic Orbit => new(Gm, new(RadiusM, 0, 0), new(RiseMS, Momentum / RadiusM, 0));

        public Climb After(double seconds, in Climb rates) =>
            new(RadiusM + rates.RadiusM * seconds, RiseMS + rates.RiseMS * seconds, Momentum + rates.Momentum * seconds);
    }

    /// <param name="Stage">With the mass that it has at the start.</param>
    /// <param name="DeltaVMS">In vacuum.</param>
    private readonly record struct Leg(StageLeft Stage, double LengthS, double DeltaVMS);
}
