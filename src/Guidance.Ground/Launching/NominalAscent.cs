using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Frames;

namespace Guidance.Ground.Launching;

/// <summary>
/// A launcher that is just as planned, in still standard air. Its place serves only to find the air and what is sensed, so a
/// round Earth's gravity and the midpoint rule will do.
/// </summary>
internal sealed class NominalAscent
{
    private static readonly Duration LongestStep = Duration.FromMilliseconds(500);

    private readonly LaunchPlan plan;
    private readonly Axes earth;
    private readonly Vector3d spinPerS;

    public NominalAscent(LaunchPlan plan)
    {
        (this.plan, earth) = (plan, Earth.Fixed(plan.Pad.Epoch));
        (spinPerS, MassKg) = (earth.Z * Earth.SpinRadiansPerSecond, plan.LiftoffMassKg);
        (PositionM, VelocityMS) = (plan.Pad.PositionKm * 1000, plan.Pad.VelocityKmS * 1000);
        Launcher = new(plan, [.. plan.Stages.Select(_ => StageBuild.AsPlanned)]);
    }

    public LauncherModel Launcher { get; }

    public Duration Time { get; private set; }

    public Vector3d PositionM { get; private set; }

    public Vector3d VelocityMS { get; private set; }

    /// <summary>The integral of every acceleration but gravity's.</summary>
    public Vector3d SensedMS { get; private set; }

    public double MassKg { get; private set; }

    public double HeightM => HeightOf(PositionM);

    public double AirspeedMS => (VelocityMS - spinPerS.Cross(PositionM)).Length;

    public double HighestDynamicPressurePa { get; private set; }

    public LauncherReadback Readback => Launcher.Readback(Time, MassKg);

    public void AdvanceTo(Duration until)
    {
        while (Time < until)
        {
            MassKg = Launcher.Settle(Time, MassKg);
            Duration end = Duration.Min(Duration.Min(until, Time + LongestStep), Launcher.NextChange(Time, MassKg) ?? until);
            double stepS = (end - Time).Seconds, halfS = stepS / 2;
            (Vector3d sensedMS2, double flowKgS) = Forces(Time.Seconds, PositionM, VelocityMS, MassKg);
            (Vector3d middleM, Vector3d middleMS) =
                (PositionM + VelocityMS * halfS, VelocityMS + (sensedMS2 + GravityMS2(PositionM)) * halfS);
            (sensedMS2, flowKgS) = Forces(Time.Seconds + halfS, middleM, middleMS, MassKg - flowKgS * halfS);
            (PositionM, VelocityMS) = (PositionM + middleMS * stepS, VelocityMS + (sensedMS2 + GravityMS2(middleM)) * stepS);
            (SensedMS, MassKg, Time) = (SensedMS + sensedMS2 * stepS, MassKg - flowKgS * stepS, end);
        }
    }

    private static Vector3d GravityMS2(Vector3d positionM) => positionM.Unit * (-Earth.GmKm3S2 * 1e9 / positionM.Dot(positionM));

    private double HeightOf(Vector3d positionM) => Earth.Geodetic(earth.FromIcrf(positionM) / 1000).HeightKm * 1000;

    private (Vector3d SensedMS2, double FlowKgS) Forces(double seconds, Vector3d positionM, Vector3d velocityMS, double massKg)
    {
        if (Launcher.LiftoffAt is null)
            return (spinPerS.Cross(spinPerS.Cross(positionM)) - GravityMS2(positionM), 0);

        (Air air, Vector3d throughAirMS) =
            (StandardAtmosphere.At(Math.Max(0, HeightOf(positionM))), velocityMS - spinPerS.Cross(positionM));
        (double thrustN, double flowKgS) = Launcher.Thrust(seconds, air.PressurePa);
        HighestDynamicPressurePa = Math.Max(HighestDynamicPressurePa, air.DensityKgM3 * throughAirMS.Dot(throughAirMS) / 2);
        return ((Launcher.Attitude * thrustN + plan.DragN(throughAirMS, air.DensityKgM3, air.SoundSpeedMS)) / massKg, flowKgS);
    }
}
