using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>Words the next burn as a request to targeting, with the burns after it that its solve should allow for.</summary>
internal static class BurnRequests
{
    /// <summary>A raise and a turn, each tried twice. A raise that is flown is not counted.</summary>
    private const int MostPreparations = 4;

    extension<T>(in PlanView<T> plan) where T : struct, IScalar<T>
    {
        /// <param name="from">Where the solve begins, and on which engine.</param>
        /// <param name="vehicle">The present one.</param>
        /// <param name="planned">The burn's last solution, if it has one.</param>
        public BurnRequest<T> Request(in Situation<T> from, in VehicleState<T> vehicle, Burn<T>? planned)
        {
            T soonest = from.State.Time + plan.Rules.As<T>(FlightRule.SolveTime);
            Burn<T>? earlier = planned?.Ignition > soonest ? planned : null;
            if (plan.State.Extra is { } extra)
                return new(from, extra.Goal, extra.Trigger, soonest) { Soonest = soonest, Earlier = earlier };

            ref readonly PlanStep step = ref plan.Step;
            bool inWindow = step.Trigger.Kind == TriggerKind.Window;
            T due = plan.State.DueAt.GetValueOrDefault(), opens = inWindow ? Scalar.Max(plan.TimeOf(step), due) : due;
            return new(from, plan.Goal, step.Trigger.Kind, Scalar.Max(opens, soonest))
            {
                Latest = inWindow ? plan.OriginOf(step) + step.Trigger.Close.As<T>() : null,
                IsRetry = plan.State.Retries > 0,
                SavesDeltaV = plan.State.HasAborted && vehicle.MainEngineHasFailed,
                Capsule = plan.Tables.Entry,
                Soonest = soonest,
                Earlier = earlier,
                Following = plan.FollowingGoal(vehicle),
                Correction = plan.FirstCorrection(vehicle),

                // No safe orbit is left for the sake of a burn on an engine that has failed.
                MayPrepare = !inWindow && plan.State.Preparations < MostPreparations
                    && !(step.Engine == EngineChoice.Main && vehicle.MainEngineHasFailed),
            };
        }

        /// <summary>The next goal after the current step's and its corrections, with the engine that will fly it.</summary>
        private (GoalValues, Rocket<T>)? FollowingGoal(in VehicleState<T> vehicle)
        {
            int next = plan.State.Step + 1;
            while (plan[next].IsDrop || plan[next].IsCorrection)
                next++;
            return plan[next].HasOwnGoal && !plan.State.Orders.IsAborting && !plan.State.Orders.Skips(next)
                ? (plan[next].Goal, (plan.NewVehicleBy(next) ?? vehicle).Rocket(EngineKind.Main))
                : null;
        }

        private NextCorrection<T>? FirstCorrection(in VehicleState<T> vehicle)
        {
            int step = plan.State.Step, next = step + 1;
            while (plan[next].IsDrop || (plan[next].IsCorrection && plan.State.Orders.Skips(next)))
                next++;
            ref readonly PlanStep correction = ref plan[next];
            if (!correction.IsCorrection || correction.GoalStep != step)
                return null;

            Trigger trigger = correction.Trigger is { Kind: TriggerKind.Time } timed && timed.Anchor != step
                ? new(TriggerKind.Time, Offset: Duration.Of(plan.TimeOf(correction)))
                : correction.Trigger;
            VehicleState<T>? staged = plan.NewVehicleBy(next);
            return new(
                trigger, Scalar.Half((staged ?? vehicle).DeltaVLeft(EngineKind.Main)),
                plan.Rules.As<T>(staged is null ? FlightRule.LeastSaving : FlightRule.StageAllowance));
        }

        /// <summary>None if no stage is dropped between the current step and that one.</summary>
        private VehicleState<T>? NewVehicleBy(int step)
        {
            while (--step > plan.State.Step)
            {
                if (plan[step].Action == StepAction.DropStage && !plan.State.Orders.Skips(step))
                    return new(plan.Tables.Vehicles[plan[step].NextVehicle]);
            }

            return null;
        }
    }
}
