using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>Whether the plan, as it stands, can take each of the ground's orders. Asking changes nothing.</summary>
internal static class OrderVerdicts
{
    extension<T>(in PlanView<T> plan) where T : struct, IScalar<T>
    {
        /// <summary>A load with no steps can go Safe too, but has no step to go back to.</summary>
        public bool HasNothingLeft => plan.State.Phase is Phase.Complete or Phase.Tracking || plan.Tables.Load.Steps == 0;

        /// <summary>The step must still be to come: corrections go by their times, and a drop may be waiting.</summary>
        public Verdict OnSkip(byte step)
        {
            byte current = plan.State.Step;
            bool isAhead = plan[step].IsCorrection && plan.Step.IsCorrection
                && plan.EndOfCorrections(step) == plan.EndOfCorrections(current)
                    ? step == current || plan.TimeOf(plan[step]) > plan.State.DueAt
                    : step >= current || step == plan.State.PendingDrop?.Step;
            return !isAhead ? Verdict.TooLate : plan.MaySkip(plan[step]) ? Verdict.Accepted : Verdict.StepNeeded;
        }

        public Verdict OnAbort(T now)
        {
            bool isAlmostHome = plan.State.Phase == Phase.ReturnCoast
                && plan.State.Arrival.ExpectedAt - now < plan.Rules.As<T>(FlightRule.ShortestWayHome);
            if (plan.HasNothingLeft || plan.State.Phase is Phase.Entry or Phase.Parachutes || isAlmostHome)
                return Verdict.TooLate;

            int step = plan.State.Step;
            while (plan[step] is { AbortStep: PlanStep.None, Action: not StepAction.End })
                step++;
            return plan.State.HasAborted || plan[step].AbortStep != PlanStep.None ? Verdict.Accepted : Verdict.NoAbortBranch;
        }

        public Verdict OnResume() =>
            plan.State.Phase != Phase.Safe ? Verdict.NotSafe : plan.HasNothingLeft ? Verdict.TooLate : Verdict.Accepted;

        /// <summary>A burn that serves the step's goal must still be to come.</summary>
        public Verdict OnRetarget(byte step)
        {
            for (int index = plan.State.Step; index < plan.Tables.Load.Steps; index++)
            {
                if (plan[index].Action == StepAction.Burn && plan[index].GoalStep == step && !plan.State.Orders.Skips(index))
                    return Verdict.Accepted;
            }

            return Verdict.TooLate;
        }
    }
}
