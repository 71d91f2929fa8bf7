using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Launching;
using TelemetrySim.Truth;

namespace TelemetrySim.Campaigns;

/// <summary>
/// Shows, by branch and bound, that no steering brings a stack to orbit. Its delta-v is cut into legs, each with a range of
/// pitch, and a climb is flown that is better than any in those ranges. Ranges that it does not rule out are halved.
/// </summary>
/// <param name="perigeeM">The radius of the lowest that counts.</param>
internal sealed class ClimbBound(LaunchPlan launch, AscentLoss loss, double perigeeM)
{
    private const double Gm = Earth.GmKm3S2 * 1e9, StepS = 2, NarrowestRadians = 0.02;

    /// <summary>The lowest stage is tried for this many parts of its burn, since it may be better dropped.</summary>
    private const int Parts = 4;

    private const int Legs = 6, MostSteps = 3_000, MostClimbs = 20_000;

    /// <summary>By the kilometre. No day's is as thin as this share of the standard.</summary>
    private static readonly Air[] ThinAir =
    [
        .. Enumerable.Range(0, 150).Select(km => StandardAtmosphere.At(1000.0 * km))
            .Select(air => air with { DensityKgM3 = 0.6 * air.DensityKgM3, PressurePa = 0.9 * air.PressurePa }),
    ];

    private readonly double groundM = loss.State.PositionM.Length - 1000 * Earth.Geodetic(loss.State.PositionM / 1000).HeightKm;

    /// <summary>True unless it is shown that there is no way.</summary>
    public bool AllowsOrbit() => Enumerable.Range(0, Parts + 1).Any(part => AllowsOrbit(Burn(1 - (double)part / Parts)));

    private bool AllowsOrbit(List<BurnStep> burn)
    {
        Stack<Pitches[]> open = new([[.. Enumerable.Repeat(new Pitches(0, Math.PI / 2), Legs)]]);
        for (int climbs = 0; open.TryPop(out Pitches[]? legs); climbs++)
        {
            if (!Reaches(burn, legs))
                continue;

            (int widest, Pitches range) = legs.Index().MaxBy(leg => leg.Item.High - leg.Item.Low);
            if (range.High - range.Low < NarrowestRadians || climbs > MostClimbs)
                return true;
            double middle = (range.Low + range.High) / 2;
            open.Push([.. legs[..widest], range with { Low = middle }, .. legs[(widest + 1)..]]);
            open.Push([.. legs[..widest], range with { High = middle }, .. legs[(widest + 1)..]]);
        }

        return false;
    }

    /// <summary>With no pause between stages, and with a part of what the lowest has.</summary>
    private List<BurnStep> Burn(double part)
    {
        List<BurnStep> steps = [new(0, loss.Stages[0])];
        foreach (var (index, stage) in loss.Stages.Index())
        {
            (double startMS, double usableKg) = (steps[^1].GainedMS, stage.PropellantKg * (index == 0 ? part : 1));
            for (double burntKg = 0; stage.ThrustN > 0 && burntKg < usableKg && steps.Count < MostSteps;)
            {
                burntKg = Math.Min(usableKg, burntKg + stage.ThrustN / stage.ExhaustMS * StepS);
                steps.Add(new(startMS + stage.ExhaustMS * PortableMath.Log(stage.MassKg / (stage.MassKg - burntKg)), stage));
            }
        }

        return steps;
    }

    /// <summary>
    /// In each leg the whole thrust acts both upwards and onwards, until each has had the most that the range gives it. What an
    /// unlit stage gives onwards counts as if at the top of the arc so far, which is the best that a coast could do for it.
    /// </summary>
    private bool Reaches(List<BurnStep> burn, Pitches[] legs)
    {
        (Vector3d positionM, Vector3d velocityMS) = (loss.State.PositionM, loss.State.VelocityMS);
        double radiusM = positionM.Length, apogeeM = Math.Max(radiusM, perigeeM), riseMS = velocityMS.Dot(positionM.Unit);
        double momentum = positionM.Cross(velocityMS).Length, leastMomentum = Math.Sqrt(2 * Gm / (1 / perigeeM + 1 / apogeeM));
        double legMS = burn[^1].GainedMS / Legs;
        double[] upward = [.. legs.Select(leg => PortableMath.Sin(leg.High))];
        double[] onward = [.. legs.Select(leg => PortableMath.Cos(leg.Low))];
        for (int step = 1; step < MostSteps; step++)
        {
            double speedMS = momentum / radiusM;
            if (momentum >= leastMomentum && StaysUp(radiusM, riseMS, momentum))
                return true;
            if (riseMS < 0 && (radiusM < groundM - 1_000 || step > burn.Count))
                return false;

            (BurnStep from, BurnStep to) = (burn[Math.Min(step, burn.Count) - 1], burn[Math.Min(step, burn.Count - 1)]);
            (Vector3d dragMS2, double share) = InAir(radiusM, riseMS, speedMS, to.Stage);
            double Gain(double[] most) => share * (Spent(to.GainedMS, legMS, most) - Spent(from.GainedMS, legMS, most));
            double liftMS = Gain(upward) + ((speedMS * speedMS - Gm / radiusM) / radiusM + Math.Max(0, dragMS2.X)) * StepS;
            double armM = to.Stage.IsLit || riseMS < 0 ? radiusM : ApogeeM(radiusM, riseMS, momentum);
            momentum += Gain(onward) * armM + dragMS2.Y * StepS * radiusM;
            (radiusM, riseMS) = (radiusM + (riseMS + liftMS / 2) * StepS, riseMS + liftMS);
        }

        return true;
    }

    /// <summary>An open path has none, and is given one as far off as the Moon.</summary>
    private static double ApogeeM(double radiusM, double riseMS, double momentum)
    {
        double energy = riseMS * riseMS / 2 + Potential(radiusM, momentum);
        return (Gm + Math.Sqrt(Math.Max(0, Gm * Gm + 2 * energy * momentum * momentum))) / Math.Max(-2 * energy, 2e6);
    }

    /// <summary>Gravity's, with the energy of the onward speed.</summary>
    private static double Potential(double radiusM, double momentum) => (momentum * momentum / (2 * radiusM) - Gm) / radiusM;

    private static double Spent(double gainedMS, double legMS, double[] most)
    {
        double sumMS = 0;
        for (int leg = 0; leg < Legs; leg++)
            sumMS += Math.Max(0, Math.Min(gainedMS - leg * legMS, legMS * most[leg]));
        return sumMS;
    }

    /// <summary>Whether its fall would stop above the perigee, from here or from any lower place.</summary>
    private bool StaysUp(double radiusM, double riseMS, double momentum)
    {
        double least = Potential(Math.Min(radiusM, momentum * momentum / Gm), momentum);
        return radiusM >= perigeeM && (riseMS >= 0 || riseMS * riseMS / 2 <= Potential(perigeeM, momentum) - least);
    }

    /// <summary>The least drag, upwards and onwards, and the share of the thrust that the air's pressure leaves.</summary>
    private (Vector3d DragMS2, double Share) InAir(double radiusM, double riseMS, double speedMS, in StageLeft stage)
    {
        int km = Math.Max(0, (int)Math.Ceiling((radiusM - groundM) / 1000));
        if (km >= ThinAir.Length)
            return (default, 1);

        (Air air, double windMS) = (ThinAir[km], Math.Max(0, speedMS - Earth.SpinRadiansPerSecond * radiusM));
        return (
            launch.DragN(new(riseMS, windMS, 0), air.DensityKgM3, air.SoundSpeedMS) / stage.MassKg,
            1 - stage.LossSharePerPa * air.PressurePa);
    }

    /// <summary>Above the horizon, in radians.</summary>
    private readonly record struct Pitches(double Low, double High);

    /// <param name="GainedMS">The ideal delta-v by its end.</param>
    private readonly record struct BurnStep(double GainedMS, StageLeft Stage);
}
