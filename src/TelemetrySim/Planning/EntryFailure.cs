using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Plans;
using static System.FormattableString;

namespace TelemetrySim.Planning;

/// <summary>Reads the computer's footprint for a reason not to fly.</summary>
internal static class EntryFailure
{
    /// <summary>None if the entry can be flown as planned.</summary>
    public static string? For(in FootprintReport footprint, FlightPlan plan)
    {
        (double nearestKm, double farthestKm) = (footprint.Nearest.Si / 1000, footprint.Farthest.Si / 1000);
        double leastG = footprint.LeastPeakLoad.Si / Measure.StandardGravity;
        double loadLimitG = plan.RuleSi(FlightRule.LoadLimit) / Measure.StandardGravity;
        if (IsTooSteep(footprint, plan))
            return Invariant($"it is too steep: even with lift up the load reaches {leastG:0.0} g, over {loadLimitG:0.#} g.");
        if (IsTooShallow(footprint, plan))
            return "it is too shallow: even with lift down the capsule skips out of the air.";
        if (footprint.Downrange is not { } range || footprint.Reaches())
            return null;

        (double aheadKm, double rightKm) = (range.Si / 1000, footprint.Crossrange.Si / 1000);
        return Invariant($"the target is out of reach. It is {Math.Abs(aheadKm):0} km {(aheadKm < 0 ? "behind" : "beyond")} the ")
            + Invariant($"entry interface and {Math.Abs(rightKm):0} km to the {(rightKm < 0 ? "left" : "right")}; ")
            + Invariant($"the capsule can reach from {nearestKm:0} to {farthestKm:0} km, ")
            + Invariant($"and {footprint.Sideways.Si / 1000:0} km to either side.");
    }

    public static bool IsTooSteep(in FootprintReport footprint, FlightPlan plan) =>
        footprint.LeastPeakLoad.Si > plan.RuleSi(FlightRule.LoadLimit);

    public static bool IsTooShallow(in FootprintReport footprint, FlightPlan plan) =>
        footprint.Nearest.Si > plan.RuleSi(FlightRule.LongestEntry);
}
