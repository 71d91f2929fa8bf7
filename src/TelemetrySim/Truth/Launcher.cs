using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Launching;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using TelemetrySim.Engines;
using TelemetrySim.Faults;

namespace TelemetrySim.Truth;

/// <summary>The launcher as it was really built, in the day's air, from the pad until it lets the vehicle go.</summary>
internal sealed class Launcher : IAirframe
{
    /// <summary>With no newer orders than this, it flies its stored ascent.</summary>
    private static readonly Duration Patience = Duration.FromSeconds(2.5);

    private readonly LaunchPlan plan;
    private readonly Lazy<StoredAscent> stored;
    private readonly Weather weather;
    private readonly FaultSchedule faults;
    private readonly TrueVehicle[] vehicles;
    private readonly LauncherModel model;
    private readonly Vector3d spinPerS, pitchAxis;

    /// <summary>How far each stage's thrust is off its axis.</summary>
    private readonly (double Pitch, double Yaw)[] mountRadians;
    private (Duration Time, Vector3d SensedMS) metered;
    private VelocityMeter meter;
    private AscentCommand orders;
    private int enginesFailed;
    private bool hasReported;

    /// <param name="vehicles">The flight's, whose errors have been drawn already. The first two may fly in the ascent.</param>
    public Launcher(
        FlightPlan flight, TrueVehicle[] vehicles, Dispersions sigma, Noise noise, Weather weather, FaultSchedule faults)
    {
        (plan, this.vehicles, this.weather, this.faults) = (flight.Launch!, vehicles, weather, faults);
        (spinPerS, pitchAxis) = (Vector3d.SiOf(plan.Target.Axis) * Earth.SpinRadiansPerSecond, Vector3d.SiOf(plan.Target.Pole));
        stored = new(() => new(plan, flight.RuleSi(FlightRule.BlindAscentMargin)));
        List<LauncherStage> stages = [.. plan.Stages];
        List<StageBuild> builds =
        [
            .. stages.SkipLast(1).Select(_ => new StageBuild(
                noise.Factor(sigma.MassShare), noise.Factor(sigma.ThrustShare), noise.Factor(sigma.IspShare),
                noise.Factor(sigma.TailOffShare), noise.Factor(sigma.MassShare))),
            BuildOf(vehicles[0], stages[^1], noise.Factor(sigma.MassShare)),
        ];
        if (vehicles is [var first, var second, ..])
        {
            // The first vehicle's mass has the second's in it.
            stages[^1] = stages[^1] with { Mass = Quantity<Mass>.FromSi((first.MassKg - second.MassKg) / builds[^1].Mass) };
            stages.Add(LauncherStage.Of(flight.Vehicles[1], stages[^1].IgnitionDelay));
            builds.Add(BuildOf(second, stages[^1], builds[^1].Gauge));
        }

        model = new(plan with { Stages = stages }, builds);
        mountRadians =
        [
            .. plan.Stages.SkipLast(1).Select(_ => (noise.Normal(sigma.PointingRadians), noise.Normal(sigma.PointingRadians))),
            .. vehicles.Take(2).Select(vehicle => (vehicle.Main.PitchRadians, vehicle.Main.YawRadians)),
        ];
    }

    /// <summary>The first vehicle has been dropped, and the second has taken up the ascent.</summary>
    public bool HasLostFirstVehicle => model.Stage == plan.Stages.Count;

    public double LiftoffMassKg => model.FullMassKg;

    public bool IsFlying => model.State != StageState.Released;

    public double BankRadians => 0;

    public AscentLog Log { get; } = new();

    /// <summary>Until a checkpoint shows that no restart can find the computer in the ascent again.</summary>
    public object? Readback(Duration now, in TrueState state) => hasReported ? null : model.Readback(now, state.MassKg);

    public void Take(object report, Duration now)
    {
        if (report is AscentCommand command && command.Time >= orders.Time)
            model.Obey(orders = command);
        hasReported |= report is CheckpointReport { Checkpoint.Plan.Step: > 0 };
    }

    public double Settle(Duration now, in TrueState state)
    {
        if (!IsFlying)
            return state.MassKg;

        for (int due = faults.EngineOuts.Count(time => time <= now); enginesFailed < due; enginesFailed++)
        {
            model.FailEngine();
            Log.Loss = new(state, [.. model.StagesLeft(state.MassKg).Select(WithThrusters)]);
        }

        FlyOnAlone(now, state);
        (int stage, StageState before) = (model.Stage, model.State);
        double massKg = model.Settle(now, state.MassKg);
        if (before == StageState.Burning && model.State != StageState.Burning)
            Log.NoteCutoff(stage, now, state, weather);
        else if (model.State == StageState.Spent && (before == StageState.Waiting || model.Stage != stage))
            Log.NoteCutoff(model.Stage, now, state, weather);
        if (!IsFlying)
            Log.NoteRelease(state with { MassKg = massKg }, spinPerS.Unit);
        return massKg;
    }

    public Duration NextChange(Duration now, in TrueState state) => !IsFlying ? Times.Never
        : faults.EngineOuts.Where(time => time > now)
            .Aggregate(model.NextChange(now, state.MassKg) ?? Times.Never, Duration.Min);

    public (Vector3d SensedMS2, double FlowKgS) Forces(double seconds, in TrueState state, Vector3d gravityMS2)
    {
        if (model.LiftoffAt is null)
            return (spinPerS.Cross(spinPerS.Cross(state.PositionM)) - gravityMS2, 0);

        LocalAir here = weather.At(seconds, state);
        (double thrustN, double flowKgS) = model.Thrust(seconds, here.Air.PressurePa);
        (Vector3d nose, var (pitch, yaw)) = (model.Attitude, mountRadians[model.Stage]);
        Vector3d side = pitchAxis.Across(nose).Unit, direction = (nose + side * yaw + nose.Cross(side) * pitch).Unit;
        Vector3d dragN = plan.DragN(here.ThroughAirMS, here.Air.DensityKgM3, here.Air.SoundSpeedMS);
        return ((direction * thrustN + dragN) / state.MassKg, flowKgS);
    }

    /// <summary>A pad may lie below the ellipsoid, so only a fall counts.</summary>
    public bool IsDown(double seconds, in TrueState state) =>
        state.VelocityMS.Dot(state.PositionM.Unit) < -5 && weather.At(seconds, state).HeightM < 0;

    private static StageBuild BuildOf(TrueVehicle vehicle, in LauncherStage planned, double gauge) => new(
        vehicle.MassKg / planned.Mass.Si, vehicle.Main.ThrustN / vehicle.Main.PlannedThrustN,
        vehicle.Main.ExhaustSpeedMS / planned.Engines.ExhaustSpeed.Si,
        vehicle.Main.TailOffS / Math.Max(planned.TailOff.Seconds, 1e-9), gauge);

    private StageLeft WithThrusters(StageLeft left, int aboveLowest) =>
        model.Stage + aboveLowest - (plan.Stages.Count - 1) is >= 0 and var vehicle
            ? left with { ThrustN = left.ThrustN + vehicles[vehicle].Thrusters.ThrustN }
            : left;

    /// <summary>Runs the velocity meter, and flies by it if the computer has fallen silent.</summary>
    private void FlyOnAlone(Duration now, in TrueState state)
    {
        double elapsedS = (now - metered.Time).Seconds;
        Vector3d gainedMS = model.LiftoffAt is null ? default : state.SensedMS - metered.SensedMS;
        meter = new(meter.SensedMS + gainedMS, meter.SpeedMS + gainedMS.Length, gainedMS.Length / elapsedS, elapsedS);
        metered = (now, state.SensedMS);
        if (model.LiftoffAt is not null && now - orders.Time > Patience && !orders.Releases && elapsedS > 0)
            model.Obey(stored.Value.Orders(orders, model.Readback(now, state.MassKg), meter));
    }
}
