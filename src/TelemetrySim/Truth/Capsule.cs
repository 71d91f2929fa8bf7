using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;

namespace TelemetrySim.Truth;

/// <summary>
/// The true capsule: a point mass at trim, which rolls its lift about the airflow. It leaves the service module at the
/// computer's first command, or else by itself at the top of the air, and its own switches open the parachutes.
/// </summary>
internal sealed class Capsule : IAirframe
{
    private const double RollAccelerationRadiansPerS2 = 9.1 * PortableMath.RadiansPerDegree;

    /// <summary>A parachute is reefed: its drag grows by like factors over this time.</summary>
    private const double OpeningS = 10;

    /// <summary>With no command at all, it leaves the service module here.</summary>
    private const double UnguidedBelowM = 130e3;

    /// <summary>Plasma cuts the radio off below this height and above this speed.</summary>
    private const double BlackoutBelowM = 95e3, BlackoutAboveMS = 4_000;

    /// <summary>A craft that has not been this high is not coming home.</summary>
    private const double AwayM = 1_000e3;

    private const double StepS = 0.5;

    private static readonly double SeaLevelDensityKgM3 = StandardAtmosphere.At(0).DensityKgM3;

    private readonly EntryPlan plan;
    private readonly Weather weather;
    private readonly double massKg, liftToDragError;
    private (double Bank, Duration HoldUntil)? order;
    private double settledS, rollRadiansPerS;
    private bool hasBeenAway;

    /// <param name="isAlone">The flight is the entry alone.</param>
    public Capsule(EntryPlan plan, bool isAlone, Weather weather, Dispersions sigma, Noise noise)
    {
        (this.plan, this.weather, hasBeenAway) = (plan, weather, isAlone);
        (massKg, liftToDragError) = (plan.MassKg * noise.Factor(sigma.CapsuleMassShare), noise.Normal(sigma.LiftToDrag));
    }

    public bool IsFlying { get; private set; }

    public double BankRadians { get; private set; }

    public Duration? DroguesAt { get; private set; }

    public Duration? MainsAt { get; private set; }

    /// <summary>No tracking or sighting gets through: in the radio blackout, and after splashdown.</summary>
    public bool IsCutOff(double seconds, in TrueState state) =>
        weather.At(seconds, state) is { HeightM: <= 0 } or { HeightM: < BlackoutBelowM, ThroughAirMS.Length: > BlackoutAboveMS };

    public object? Readback(Duration now, in TrueState state) => !IsFlying ? null : new CapsuleReadback(
        now, Quantity<Angle>.FromSi(Shorter(BankAt(now.Seconds))),
        IsDown(now.Seconds, state) ? CapsuleStage.Afloat
            : MainsAt is not null ? CapsuleStage.Mains
            : DroguesAt is not null ? CapsuleStage.Drogues
            : CapsuleStage.Gliding);

    public void Take(object report, Duration now)
    {
        if (report is EntryReport { Bank.IsValid: true } command)
            order = (command.Bank.Si, command.HoldUntil);
    }

    public double Settle(Duration now, in TrueState state)
    {
        double aboveSphereM = state.PositionM.Length - Bodies.EarthRadiusM;
        hasBeenAway |= aboveSphereM > AwayM;
        if (order is null && IsComingDown(state) && aboveSphereM < UnguidedBelowM)
            order = (0, now);
        if (order is not var (bank, holdUntil))
            return state.MassKg;

        LocalAir air = weather.At(now.Seconds, state);
        double dragMS2 = air.DynamicPressurePa * DragAreaM2(now.Seconds, air.Mach) / massKg;
        Roll(now.Seconds, now < holdUntil ? bank : GMeterBackup.BankRadians(state, dragMS2, bank));
        DroguesAt ??= air.HeightM < plan.DrogueAltitudeM ? now : null;
        MainsAt ??= air.HeightM < plan.MainAltitudeM ? now : null;
        IsFlying = true;
        return massKg;
    }

    public Duration NextChange(Duration now, in TrueState state)
    {
        if (!IsFlying)
        {
            bool isNear = IsComingDown(state) && state.PositionM.Length - Bodies.EarthRadiusM < 2 * UnguidedBelowM;
            return isNear ? now + Duration.FromSeconds(2) : Times.Never;
        }

        // Drag alone would stop the capsule in twice this.
        LocalAir air = weather.At(now.Seconds, state);
        double slowingS = massKg / (air.Air.DensityKgM3 * air.ThroughAirMS.Length * DragAreaM2(now.Seconds, air.Mach));
        return now + Duration.FromSeconds(Math.Clamp(slowingS, 1e-3, StepS));
    }

    public (Vector3d SensedMS2, double FlowKgS) Forces(double seconds, in TrueState state, Vector3d gravityMS2)
    {
        LocalAir air = weather.At(seconds, state);
        Vector3d ahead = air.ThroughAirMS.Unit;
        double dragMS2 = air.DynamicPressurePa * DragAreaM2(seconds, air.Mach) / massKg;
        if (DroguesAt is not null)
            return (ahead * -dragMS2, 0);

        // In a vertical fall the lift has no steady direction, and comes to nothing.
        Vector3d above = state.PositionM.Unit.Across(ahead);
        above /= Math.Max(above.Length, 0.02);
        var (sin, cos) = PortableMath.SinCos(BankAt(seconds));
        double liftToDrag = Math.Max(0, plan.LiftToDrag.At(air.Mach) + liftToDragError);
        return (((above * cos + ahead.Cross(above) * sin) * liftToDrag - ahead) * dragMS2, 0);
    }

    public bool IsDown(double seconds, in TrueState state) => weather.At(seconds, state).HeightM <= 0;

    private static double Shorter(double radians) => radians - Math.Tau * Math.Round(radians / Math.Tau);

    private bool IsComingDown(in TrueState state) => hasBeenAway && state.PositionM.Dot(state.VelocityMS) < 0;

    private double BankAt(double seconds) => BankRadians + rollRadiansPerS * (seconds - settledS);

    /// <summary>Chooses the rate for the next step: the fastest that the jets can reach, and can stop from in time.</summary>
    private void Roll(double seconds, double wantedRadians)
    {
        double mostChange = IsFlying ? RollAccelerationRadiansPerS2 * (seconds - settledS) : 0;
        (BankRadians, settledS) = (Shorter(BankAt(seconds)), seconds);
        double error = DroguesAt is null ? Shorter(wantedRadians - BankRadians) : 0, size = Math.Abs(error);
        double stoppable = Math.Sqrt(2 * RollAccelerationRadiansPerS2 * size) - RollAccelerationRadiansPerS2 * StepS / 2;
        double wanted = Math.Min(plan.RollRadiansPerS, Math.Min(Math.Max(stoppable, size), size / StepS)) * Math.Sign(error);
        rollRadiansPerS += Math.Clamp(wanted - rollRadiansPerS, -mostChange, mostChange);
    }

    private double DragAreaM2(double seconds, double mach)
    {
        double areaM2 = plan.DragCoefficient.At(mach) * plan.AreaM2;
        areaM2 = Opened(areaM2, EntryPlan.DrogueSpeedMS, seconds - DroguesAt?.Seconds);
        return Opened(areaM2, plan.SplashdownSpeedMS, seconds - MainsAt?.Seconds);
    }

    /// <param name="beforeM2">The drag area without this parachute.</param>
    /// <param name="seaLevelMS">The steady fall that it is sized for.</param>
    /// <param name="ageS">Since it was let out, if it has been.</param>
    private double Opened(double beforeM2, double seaLevelMS, double? ageS)
    {
        if (ageS is not { } age)
            return beforeM2;

        double fullM2 = 2 * plan.MassKg * Measure.StandardGravity / (SeaLevelDensityKgM3 * seaLevelMS * seaLevelMS);
        return beforeM2 * PortableMath.Exp(Math.Clamp(age / OpeningS, 0, 1) * PortableMath.Log(Math.Max(1, fullM2 / beforeM2)));
    }
}
