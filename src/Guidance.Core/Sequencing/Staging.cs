using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>Lets stages and masses go. A drop waits here for its time, while the plan moves on.</summary>
internal sealed class Staging<T>(FlightTables tables, Craft<T> craft, Orders orders, Downlink downlink)
    where T : struct, IScalar<T>
{
    private readonly Craft<T> next = new();

    public (int Step, T At)? Pending { get; set; }

    public byte LastDrop { get; private set; }

    public void Reset() => (Pending, LastDrop) = (null, PlanStep.None);

    public CraftMemory Save() => new(
        Quantity<Mass>.Of(craft.Mass), Quantity<Unitless>.Of(craft.ThrustShare), craft.MainEngineHasFailed,
        craft.ThrustersHaveFailed, LastDrop,
        Pending is var (step, at) ? new((byte)step, Duration.Of(at)) : new(PlanStep.None, default));

    /// <summary>From the first vehicle, and after the orders.</summary>
    public void Restore(in CraftMemory saved)
    {
        for (int index = 0; index <= saved.LastDrop && saved.LastDrop != PlanStep.None; index++)
        {
            if (tables.Steps[index].IsDrop && !orders.Skips(index))
                LetGo(tables.Steps[index]);
        }

        (craft.Mass, craft.ThrustShare) = (saved.Mass.As<T>(), saved.ThrustShare.As<T>());
        (craft.MainEngineHasFailed, craft.ThrustersHaveFailed) = (saved.MainEngineHasFailed, saved.ThrustersHaveFailed);
        Pending = saved.PendingDrop.Step == PlanStep.None ? null : (saved.PendingDrop.Step, saved.PendingDrop.Time.As<T>());
    }

    /// <summary>
    /// Keeps a stage whose engine still works until a correction has had the use of it. One that has failed goes now.
    /// </summary>
    public void AwaitCorrection(T time)
    {
        if (Pending is not var (step, at) || tables.Steps[step].Action != StepAction.DropStage)
            return;
        if (craft.MainEngineHasFailed)
            Drop(tables.Steps[step]);
        else
            Pending = (step, Scalar.Max(at, time));
    }

    /// <summary>True when the pending drop's time has come.</summary>
    public bool DropIfDue(T now)
    {
        if (Pending is not var (step, at) || now < at)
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
        Pending = null;
        for (int index = LastDrop == PlanStep.None ? 0 : LastDrop + 1; tables.Steps[index].Action != StepAction.End; index++)
        {
            ref readonly PlanStep step = ref tables.Steps[index];
            next.Become(tables.Vehicles[step.NextVehicle]);
            if (step.Action == StepAction.DropStage && craft.DeltaVLeft(craft.BestEngine) > 2 * next.DeltaVLeft(next.BestEngine))
                return;
            if (step.IsDrop)
                Drop(step);
        }
    }

    /// <summary>With all that was to go before it, unless it has gone.</summary>
    public void DropFirstVehicle()
    {
        for (int index = 0; LastDrop == PlanStep.None && index < tables.Load.Steps; index++)
        {
            if (tables.Steps[index].Action == StepAction.DropStage)
                LetGo(tables.Steps[index]);
        }
    }

    private void Drop(in PlanStep step)
    {
        Pending = null;
        if (orders.Skips(step.Index))
            return;

        LetGo(step);
        if (step.Action == StepAction.DropStage)
            downlink.Raise(EventCode.Separation);
        else
            downlink.Raise(EventCode.MassDropped, step.Index);
    }

    private void LetGo(in PlanStep step)
    {
        LastDrop = step.Index;
        if (step.Action == StepAction.DropStage)
            craft.Become(tables.Vehicles[step.NextVehicle]);
        else
            craft.Drop(step.DroppedMass.As<T>());
    }
}
