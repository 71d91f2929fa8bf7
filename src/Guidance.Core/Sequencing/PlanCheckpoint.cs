using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>The plan's state and the vehicle's, to and from the wire.</summary>
internal static class PlanCheckpoint<T> where T : struct, IScalar<T>
{
    public static void Save(in PlanView<T> view, in VehicleState<T> vehicle, ref SavedFlight saved)
    {
        ref readonly PlanState<T> plan = ref view.State;
        ulong anchors = LiveAnchors(view);
        var arrival = new ArrivalMemory(
            CoastTo(plan.Arrival.Destination), CoastTo(plan.Arrival.ExpectedFor), Duration.Of(plan.Arrival.ExpectedAt),
            Duration.Of(plan.Arrival.PeriluneDueAt));

        // Without its annex the checkpoint has no extra burn, so it gives the coast that such a burn interrupts.
        Phase alone = plan.Extra is null || plan.IsOver ? plan.Phase : view.Step.PhaseBefore;
        var steps = new PlanMemory(
            plan.Step, plan.LastGoalStep, alone, Duration.Of(plan.DueAt),
            Duration.Of(plan.LastBurnAt), plan.HasAborted, plan.Orders.IsAborting, plan.Orders.AreNew, (long)plan.Orders.Skipped,
            arrival, TakeFour(plan, ref anchors));
        var sequence = new SequenceMemory(
            plan.Phase, plan.Retries, plan.Preparations, plan.Orders.IsResuming, plan.Extra,
            anchors == 0 ? null : TakeFour(plan, ref anchors));
        var craft = new CraftMemory(
            Quantity<Mass>.Of(vehicle.Mass), Quantity<Unitless>.Of(vehicle.ThrustShare), vehicle.MainEngineHasFailed,
            vehicle.ThrustersHaveFailed, plan.LastDrop ?? PlanStep.None,
            plan.PendingDrop is var (step, at) ? new(step, Duration.Of(at)) : new(PlanStep.None, default));
        saved.Checkpoint = saved.Checkpoint with { Plan = steps, Craft = craft };
        saved.Annex = saved.Annex with { Sequence = sequence };
    }

    public static PlanState<T> PlanOf(in SavedFlight saved)
    {
        PlanMemory plan = saved.Checkpoint.Plan;
        SequenceMemory sequence = saved.Annex.Sequence;
        CraftMemory craft = saved.Checkpoint.Craft;
        var state = new PlanState<T>
        {
            Step = plan.Step,
            Phase = sequence.Phase,
            DueAt = plan.DueAt?.As<T>(),
            Extra = sequence.Extra,
            Armed = saved.Burn is { } burn ? ArmedOf(burn) : null,
            Retries = sequence.Retries,
            Preparations = sequence.Preparations,
            LastGoalStep = plan.LastBurn,
            LastBurnAt = plan.LastBurnAt.As<T>(),
            HasAborted = plan.HasAborted,
            Orders = new()
            {
                Skipped = (ulong)plan.Skipped,
                IsAborting = plan.IsAborting,
                IsResuming = sequence.IsResuming,
                AreNew = plan.OrdersAreNew,
            },
            Arrival = new()
            {
                Destination = Arrival<T>.DestinationOf(plan.Arrival.Coast),
                ExpectedFor = Arrival<T>.DestinationOf(plan.Arrival.SolvedCoast),
                ExpectedAt = plan.Arrival.ExpectedAt.As<T>(),
                PeriluneDueAt = plan.Arrival.PeriluneDueAt?.As<T>(),
            },
            LastDrop = craft.LastDrop == PlanStep.None ? null : craft.LastDrop,
            PendingDrop = craft.PendingDrop is (not PlanStep.None and var step, var at) ? (step, at.As<T>()) : null,
        };
        Put(plan.Anchors, ref state);
        if (sequence.Anchors is { } earlier)
            Put(earlier, ref state);
        return state;
    }

    public static VehicleState<T> VehicleOf(in CraftMemory saved, in PlanState<T> plan, FlightTables tables) =>
        Staging<T>.VehicleOf(plan, tables) with
        {
            Mass = saved.Mass.As<T>(),
            ThrustShare = saved.ThrustShare.As<T>(),
            MainEngineHasFailed = saved.MainEngineHasFailed,
            ThrustersHaveFailed = saved.ThrustersHaveFailed,
        };

    private static ArmedBurn<T> ArmedOf(in BurnMemory burn) => new(
        new(burn.Axes switch { 0 => null, 1 => Body.Earth, _ => Body.Moon }, burn.Ignition.As<T>(), burn.DeltaV.As<T>()),
        burn.Engine, burn.PlannedCutoff.As<T>());

    private static Phase CoastTo(Body? destination) =>
        destination switch { Body.Moon => Phase.TranslunarCoast, Body.Earth => Phase.ReturnCoast, _ => Phase.Tracking };

    /// <summary>
    /// A bit for each step that has ended and is still counted from: by a step from the current one on, or by a correction that
    /// stands with it.
    /// </summary>
    private static ulong LiveAnchors(in PlanView<T> plan)
    {
        int first = plan.State.Step;
        while (first > 0 && plan[first].IsCorrection && plan[first - 1].IsCorrection)
            first--;

        ulong anchors = 0;
        for (int step = first; step < plan.Tables.Load.Steps; step++)
        {
            if (plan[step].Trigger.Anchor is not PlanStep.None and var anchor && plan.State.EndedAt[anchor] is not null)
                anchors |= 1UL << anchor;
        }

        return anchors;
    }

    private static AnchorTimes TakeFour(in PlanState<T> plan, ref ulong anchors) => new(
        TakeLatest(plan, ref anchors), TakeLatest(plan, ref anchors),
        TakeLatest(plan, ref anchors), TakeLatest(plan, ref anchors));

    private static StepTime TakeLatest(in PlanState<T> plan, ref ulong anchors)
    {
        if (anchors == 0)
            return new(PlanStep.None, default);
        int step = (int)ulong.Log2(anchors);
        anchors &= ~(1UL << step);
        return new((byte)step, Duration.Of(plan.EndedAt[step].GetValueOrDefault()));
    }

    private static void Put(in AnchorTimes anchors, ref PlanState<T> plan)
    {
        foreach (StepTime end in (ReadOnlySpan<StepTime>)[anchors.First, anchors.Second, anchors.Third, anchors.Fourth])
        {
            if (end.Step < PlanStep.MaxCount)
                plan.EndedAt[end.Step] = end.Time.As<T>();
        }
    }
}
