using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>Lets stages and masses go, for the sequencer.</summary>
internal readonly ref struct Staging<T>(
    ref PlanState<T> plan, ref VehicleState<T> vehicle, FlightTables tables, Downlink downlink)
    where T : struct, IScalar<T>
{
    private readonly ref PlanState<T> plan = ref plan;
    private readonly ref VehicleState<T> vehicle = ref vehicle;

    /// <summary>The vehicle that the drops so far have left, with its tanks full.</summary>
    public static VehicleState<T> VehicleOf(in PlanState<T> plan, FlightTables tables)
    {
        var vehicle = new VehicleState<T>(tables.Vehicles[0]);
        for (int step = 0; step <= plan.LastDrop; step++)
        {
            if (tables.Steps[step].IsDrop && !plan.Orders.Skips(step))
                Separate(ref vehicle, tables.Steps[step], tables);
        }

        return vehicle;
    }

    /// <summary>What a vehicle and those after it could give in all, once each has dropped all that the plan lets it.</summary>
    public static T DeltaVOfAll(in PlanView<T> plan, VehicleState<T> vehicle)
    {
        T earlier = 0;
        for (int step = plan.State.LastDrop + 1 ?? 0; plan[step].Action != StepAction.End; step++)
        {
            earlier += plan[step].Action == StepAction.DropStage ? vehicle.DeltaVLeft(EngineKind.Main) : 0;
            if (plan[step].IsDrop)
                Separate(ref vehicle, plan[step], plan.Tables);
        }

        return earlier + vehicle.DeltaVLeft(EngineKind.Main);
    }

    /// <summary>
    /// Keeps a stage whose engine still works until a correction has had the use of it. One that has failed goes now.
    /// </summary>
    public void AwaitCorrection(T time)
    {
        if (plan.PendingDrop is not var (step, at) || tables.Steps[step].Action != StepAction.DropStage)
            return;
        if (vehicle.MainEngineHasFailed)
            Drop(tables.Steps[step]);
        else
            plan.PendingDrop = (step, Scalar.Max(at, time));
    }

    /// <summary>True when the pending drop's time has come.</summary>
    public bool DropIfDue(T now)
    {
        if (plan.PendingDrop is not var (step, at) || now < at)
            return false;
        Drop(tables.Steps[step]);
        return true;
    }

    /// <summary>
    /// For an abort: lets go now of all that the plan would have dropped later. A stage is kept, and all that comes after it,
    /// if it can do more than twice what the next vehicle can.
    /// </summary>
    public void Lighten()
    {
        plan.PendingDrop = null;
        for (int index = plan.LastDrop + 1 ?? 0; tables.Steps[index].Action != StepAction.End; index++)
        {
            ref readonly PlanStep step = ref tables.Steps[index];
            var next = new VehicleState<T>(tables.Vehicles[step.NextVehicle]);
            if (step.Action == StepAction.DropStage
                && vehicle.DeltaVLeft(vehicle.BestEngine) > 2 * next.DeltaVLeft(next.BestEngine))
                return;
            if (step.IsDrop)
                Drop(step);
        }
    }

    /// <summary>The launcher has dropped the first vehicle on the way up. Its gauges go on giving the mass.</summary>
    public void NoteFirstVehicleGone()
    {
        for (byte step = 0; plan.LastDrop is null && step < tables.Load.Steps; step++)
        {
            if (tables.Steps[step].Action != StepAction.DropStage)
                continue;
            vehicle = new(tables.Vehicles[tables.Steps[step].NextVehicle]) { Mass = vehicle.Mass };
            plan.LastDrop = step;
        }
    }

    private static void Separate(ref VehicleState<T> vehicle, in PlanStep step, FlightTables tables)
    {
        if (step.Action == StepAction.DropStage)
            vehicle = new(tables.Vehicles[step.NextVehicle]);
        else
            vehicle.Drop(step.DroppedMass.As<T>());
    }

    private void Drop(in PlanStep step)
    {
        plan.PendingDrop = null;
        if (plan.Orders.Skips(step.Index))
            return;

        plan.LastDrop = step.Index;
        Separate(ref vehicle, step, tables);
        if (step.Action == StepAction.DropStage)
            downlink.Raise(Events.Separation);
        else
            downlink.Raise(Events.MassDropped, step.Index);
    }
}
