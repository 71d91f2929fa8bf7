using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground.Launching;
using Guidance.Ground.Plans;

namespace Guidance.Ground.Loads;

/// <summary>A craft that is just as the plan describes it: it obeys each engine command, and its IMU counts exactly.</summary>
internal sealed class IdealCraft(FlightPlan plan, OnboardEphemeris<Float64> ephemeris)
{
    private Vehicle vehicle = plan.Vehicles[0];
    private double droppedKg;
    private Vector3d sensedMS;
    private Duration time;
    private StatusReport? status;
    private NominalAscent? ascent = (plan.Launch ?? Airless(plan)) is { } launch ? new(launch) : null;

    public double MassKg { get; private set; } = plan.Vehicles[0].Mass.Si;

    public double PropellantKg => MassKg + droppedKg - vehicle.DryMass.Si;

    /// <summary>What the main engine could still give.</summary>
    public double DeltaVLeftMS => vehicle.Main.ExhaustSpeed.Si * PortableMath.Log(MassKg / (MassKg - PropellantKg));

    public void Obey(in StatusReport next) => status = next;

    public void Obey(AscentCommand orders) => ascent?.Launcher.Obey(orders);

    public void Drop(PlanStep step)
    {
        if (step.Action == StepAction.DropStage)
            (vehicle, droppedKg, MassKg) = (plan.Vehicles[step.NextVehicle], 0, plan.Vehicles[step.NextVehicle].Mass.Si);
        else
            (droppedKg, MassKg) = (droppedKg + step.DroppedMass.Si, MassKg - step.DroppedMass.Si);
    }

    /// <summary>A cycle's input.</summary>
    public object[] InputAt(Duration now)
    {
        if (ascent is not { } flying)
            return [FrameAt(now)];

        flying.AdvanceTo(now);
        (sensedMS, MassKg) = (flying.SensedMS, flying.MassKg);
        ascent = flying.Launcher.State == StageState.Released ? null : ascent;
        return [flying.Readback, FrameAt(now)];
    }

    /// <summary>A plan that was read from a recording has the launch table, but the computer was never told the drag.</summary>
    private static LaunchPlan? Airless(FlightPlan plan) => plan.LaunchRows is not [{ Target: { } target }, ..] rows ? null : new(
        StateVector.Of(
            Time.Epoch.FromJ2000(plan.Load.EpochSinceJ2000), plan.Load.Start.Position, plan.Load.Start.Velocity),
        target, [.. rows.Select(row => row.Stage).OfType<LauncherStage>()], [.. rows.Select(row => row.Tilt).OfType<TiltPoint>()],
        [.. rows.Select(row => row.Jettison).OfType<Jettison>()], AreaM2: 0, MachTable.Constant(0));

    /// <summary>The computer's own drag, from where it last was. An ascent and an entry have other air.</summary>
    private Vector3d DragMS(Duration now)
    {
        if (status is not { Phase: not (Phase.Ascent or Phase.Entry) } last)
            return default;
        var craft = new StateVector<Float64>(last.Time.As<Float64>(), last.Position.As<Float64>(), last.Velocity.As<Float64>());
        var forecast = new DragForecast<Float64>(ephemeris, vehicle.SunlightArea.As<Float64>());
        return Vector3d.SiOf(Quantity3<Speed>.Of(forecast.InStep(craft, (now - last.Time).As<Float64>())));
    }

    private CycleFrame FrameAt(Duration now)
    {
        sensedMS += DragMS(now);
        if (status?.Command is { } order)
        {
            // The tail-off comes all at once, in the frame that holds the cutoff.
            Engine engine = order.Engine == EngineKind.Main ? vehicle.Main : vehicle.Thrusters;
            double burningS = Math.Max(0, (Duration.Min(now, order.CutoffAt) - Duration.Max(time, order.IgniteAt)).Seconds);
            burningS += order.CutoffAt > time && order.CutoffAt <= now ? engine.TailOff.Seconds : 0;
            double leftKg = MassKg - Math.Min(PropellantKg, burningS * engine.Thrust.Si / engine.ExhaustSpeed.Si);
            sensedMS += Vector3d.SiOf(order.Direction) * (engine.ExhaustSpeed.Si * PortableMath.Log(MassKg / leftKg));
            MassKg = leftKg;
        }

        time = now;
        (double x, double y, double z) = sensedMS / plan.Load.Noise.AccelerometerCount.Si;
        return new(now, new((long)Math.Round(x), (long)Math.Round(y), (long)Math.Round(z)));
    }
}
