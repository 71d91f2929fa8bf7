using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>Looks for the places on a coast that the plan waits for, and says when a frame is needed to see the next.</summary>
internal static class EventMonitor
{
    extension<T>(in PlanView<T> plan) where T : struct, IScalar<T>
    {
        /// <summary>Whether the first perilune has just gone by, whatever the craft is doing by then.</summary>
        public bool IsPastPerilune(in StateVector<T> craft)
        {
            // Far from the Moon the distance has minima that are no pass.
            if (plan.State.Arrival.PeriluneDueAt is not { } due || !(craft.Time > due - Scaled<T>.Hours(3)))
                return false;
            StateVector<T> fromMoon = plan.Ephemeris.RelativeTo(Body.Moon, craft);
            return !(fromMoon.Position.Dot(fromMoon.Velocity) < 0);
        }

        /// <summary>The end of the way home, if it has come.</summary>
        /// <param name="craft">The navigated state.</param>
        /// <param name="isBusy">A burn is being solved or flown, so the service module must stay.</param>
        public PlanEvent<T>? Homecoming(in StateVector<T> craft, bool isBusy)
        {
            if (plan.State.Phase != Phase.ReturnCoast)
                return null;
            T radius = craft.Position.Length();
            if (plan.EntryStep is { } entry)
            {
                bool isNear = radius < Bodies<T>.EarthRadius + plan.Rules.As<T>(FlightRule.SeparationAltitude);
                return !isBusy && isNear && craft.Position.Dot(craft.Velocity) < 0 && plan.Ephemeris.IsComingDown(craft)
                    ? new(PlanEventKind.EntryReached) { Step = entry }
                    : null;
            }

            return GoalCatalogue.Of(plan.Goal.Kind).ArrivalAltitude(plan.Goal) is { } altitude
                && radius <= Bodies<T>.EarthRadius + altitude.As<T>()
                    ? new(PlanEventKind.EntryAltitudeReached)
                    : null;
        }

        /// <summary>The next time at which something other than a burn is due.</summary>
        public T? NextMilestone()
        {
            ref readonly PlanState<T> state = ref plan.State;
            T? own = state.IsOver || plan.Step.Action == StepAction.Burn || plan.Step.IsDrop ? null : state.DueAt;
            T? arrival = Arrival<T>.DestinationOf(state.Phase) is null ? null : state.Arrival.ExpectedAt + Scaled<T>.Seconds(3);
            return Sooner(state.PendingDrop?.At, Sooner(own, arrival));
        }
    }

    private static T? Sooner<T>(T? a, T? b) where T : struct, IScalar<T> => a is null || b < a ? b : a;
}
