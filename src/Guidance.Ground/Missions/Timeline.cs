using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>How long a plan lasts, as far as can be told before it is solved.</summary>
internal static class Timeline
{
    private static readonly Duration ShortestTransfer = Days(2.5);
    private static readonly Duration LongestFreeTransfer = Days(6);
    private static readonly Duration LongestWayHome = Days(9);
    private static readonly Duration Margin = Days(2);

    /// <summary>The soonest end of a flight that may use its whole window. The ephemeris must reach this far.</summary>
    public static Duration EarliestEnd(in MissionLoad plan)
    {
        Duration perilune = plan.Perilune.Arrival ?? plan.LatestIgnition + ShortestTransfer;
        return perilune + (plan.LunarOrbit is null && plan.End == MissionEnd.Entry ? ShortestTransfer : AfterPerilune(plan));
    }

    /// <summary>
    /// How far the sky should reach. A failed insertion turns any flight to lunar orbit into one that comes home.
    /// </summary>
    public static Duration SkyWanted(in MissionLoad plan)
    {
        Duration perilune = plan.Perilune.Arrival ?? plan.LatestIgnition + LongestFreeTransfer;
        bool mayComeHome = plan.End != MissionEnd.Perilune || plan.Perilune.Arrival is null;
        Duration planned = AfterPerilune(plan) + Margin;
        return perilune + (mayComeHome && planned < LongestWayHome ? LongestWayHome : planned);
    }

    private static Duration AfterPerilune(in MissionLoad plan) =>
        plan.LunarOrbit is { } orbit ? orbit.Stay + (plan.End == MissionEnd.Entry ? orbit.ReturnTransfer : default) : default;

    private static Duration Days(double days) => Duration.FromSeconds(days * Epoch.SecondsPerDay);
}
