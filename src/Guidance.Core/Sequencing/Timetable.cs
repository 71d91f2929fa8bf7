using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>Turns triggers into mission times, from when earlier steps ended and when the craft is expected to arrive.</summary>
internal static class Timetable
{
    extension<T>(in PlanView<T> plan) where T : struct, IScalar<T>
    {
        /// <summary>The time that a step's trigger counts from. An anchor that has not been flown counts as on time.</summary>
        public T OriginOf(in PlanStep step) => step.Trigger.Anchor is var anchor && anchor == PlanStep.None
            ? 0
            : plan.State.EndedAt[anchor] ?? (anchor < step.Index ? plan.TimeOf(plan[anchor]) : 0);

        /// <summary>The time that the plan gives a step: of a window, its opening.</summary>
        public T TimeOf(in PlanStep step) => step.Trigger.Kind == TriggerKind.BeforeArrival
            ? plan.State.Arrival.ExpectedAt - step.Trigger.Offset.As<T>()
            : plan.OriginOf(step) + step.Trigger.Offset.As<T>();

        /// <summary>
        /// When to act on a step: its very time if it has one, or else the time from which to look for its moment. None while it
        /// waits for an arrival.
        /// </summary>
        /// <param name="step">The step being taken up.</param>
        /// <param name="craft">The present state.</param>
        /// <param name="notBefore">A moment that the computer chooses must not be looked for sooner.</param>
        public T? DueAt(in PlanStep step, in StateVector<T> craft, T notBefore) => step.Trigger.Kind switch
        {
            TriggerKind.Arrival => null,
            TriggerKind.Time or TriggerKind.BeforeArrival => plan.TimeOf(step),
            TriggerKind.Window => notBefore,
            TriggerKind.FirstChance => Scalar.Max(plan.TimeOf(step), notBefore),
            _ => plan.ApsisDueAt(step, craft, notBefore),
        };

        /// <summary>The step after the corrections that stand together with this one.</summary>
        public int EndOfCorrections(int step)
        {
            while (plan[step].IsCorrection)
                step++;
            return step;
        }

        /// <summary>Of the corrections that stand together with this one, the soonest that is after a time.</summary>
        public int? NextCorrection(int step, T earliest)
        {
            int? soonest = null;
            for (int index = plan.EndOfCorrections(step) - 1; index >= 0 && plan[index].IsCorrection; index--)
            {
                T time = plan.TimeOf(plan[index]);
                if (time > earliest && plan.HasRoom(index, time) && !(soonest is { } other && plan.TimeOf(plan[other]) < time))
                    soonest = index;
            }

            return soonest;
        }

        /// <summary>When an action would have the current burn tried again. None if there is no room for that.</summary>
        public T? RetryAt(PlanAction action, in StateVector<T> craft)
        {
            T? wait = action switch
            {
                PlanAction.RetryNow or PlanAction.MakeUp => (T)0,
                PlanAction.RetryNextOrbit =>
                    plan.Ephemeris.OrbitAbout(plan.Ephemeris.Ruling(craft), craft) is { IsClosed: true } orbit
                        ? Scalar.Half(orbit.Period)
                        : null,
                _ => plan.Rules.As<T>(FlightRule.RetryDelay),
            };
            return wait is { } span && plan.HasRoom(plan.State.Step, craft.Time + span) ? craft.Time + span : null;
        }

        /// <summary>Whether a burn is still wanted, and if timed would be clear of the arrival and of a solve there.</summary>
        private bool HasRoom(int step, T time)
        {
            if (plan.State.Orders.Skips(step))
                return false;
            if (plan.State.Arrival.Destination is null || !plan[step].Trigger.IsTimed)
                return true;

            int next = step + 1;
            while (plan[next].IsCorrection || plan[next].IsDrop)
                next++;
            Duration solve = plan[next].Trigger.IsApsis ? plan.Rules.Span(FlightRule.ApproachLead) : default;
            return time < plan.State.Arrival.ExpectedAt - (plan.Rules.Span(FlightRule.ArrivalMargin) + solve).As<T>();
        }

        /// <summary>
        /// A burn is looked for from a third of a revolution before its apsis, which two-body motion finds well enough.
        /// </summary>
        private T ApsisDueAt(in PlanStep step, in StateVector<T> craft, T notBefore)
        {
            bool isBurn = step.Action == StepAction.Burn;
            if (plan.State.Arrival.Destination is not null)
                return plan.State.Arrival.ExpectedAt - (isBurn ? plan.Rules.As<T>(FlightRule.ApproachLead) : 0);

            Conic<T> orbit = plan.Ephemeris.OrbitAbout(step.Trigger.Kind >= TriggerKind.Perilune ? Body.Moon : Body.Earth, craft);
            if (!orbit.IsClosed)
                return notBefore;

            T period = orbit.Period, from = notBefore;
            if (step.Trigger.Orbits > 0)
            {
                from = Scalar.Max(from, plan.OriginOf(step) + period * (step.Trigger.Orbits - T.Ratio(1, 3)));
                if (isBurn)
                    return from;
            }

            T apsis = craft.Time + orbit.TimeToApsis(high: step.Trigger.Kind is TriggerKind.Apogee or TriggerKind.Apolune);
            if (apsis < from)
                apsis += period * (Scalar.Floor((from - apsis) / period) + 1);
            return isBurn ? Scalar.Max(from, apsis - period * T.Ratio(1, 3)) : apsis;
        }
    }
}
