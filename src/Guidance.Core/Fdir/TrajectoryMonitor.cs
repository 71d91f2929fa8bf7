using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Fdir;

/// <summary>Looks for a coast that cannot lead where the plan does.</summary>
internal static class TrajectoryMonitor
{
    public static FindingKind? Check<T>(in PlanView<T> plan, in NavState<T> navigation) where T : struct, IScalar<T>
    {
        StateVector<T> craft = navigation.Craft;
        ref readonly Arrival<T> arrival = ref plan.State.Arrival;
        bool hasSkippedOut = plan.Step.Action is StepAction.End or StepAction.Enter && arrival.Destination == Body.Earth
            && craft.Time > arrival.ExpectedAt && craft.Position.Dot(craft.Velocity) > 0;

        // A computer that still runs has most likely hit nothing, so the depth and the filter must be beyond doubt.
        T doubt = plan.Rules.Count(FlightRule.GateSigmas) * navigation.PositionSigma.Length();
        return !navigation.HasLostTrack && plan.Ephemeris.IsUnderground(craft, doubt) ? FindingKind.Underground
            : hasSkippedOut ? FindingKind.SkippedOut
            : null;
    }
}
