using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Fdir;

/// <summary>Looks for a coast that cannot lead where the plan does.</summary>
internal static class TrajectoryMonitor
{
    public static FindingKind? Check<T>(in PlanView<T> plan, in StateVector<T> craft) where T : struct, IScalar<T>
    {
        ref readonly Arrival<T> arrival = ref plan.State.Arrival;
        bool hasSkippedOut = plan.Step.Action is StepAction.End or StepAction.Enter && arrival.Destination == Body.Earth
            && craft.Time > arrival.ExpectedAt && craft.Position.Dot(craft.Velocity) > 0;
        return plan.Ephemeris.IsUnderground(craft) ? FindingKind.Underground : hasSkippedOut ? FindingKind.SkippedOut : null;
    }
}
