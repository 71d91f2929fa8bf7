using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>A way home from the Moon.</summary>
/// <param name="Transfer">From trans-Earth injection to entry, if it leaves from lunar orbit.</param>
public sealed record ReturnPlan(EntryTarget Corridor, Duration Transfer, CorrectionTimes Corrections)
{
    /// <summary>What a mission's steps say of the way home, with this one's values for whatever they leave unsaid.</summary>
    internal ReturnPlan Following(IReadOnlyList<MissionStep> steps)
    {
        List<MissionStep> all = [.. steps];
        int home = all.FindLastIndex(step => step.Goal?.Kind == GoalKind.Entry);
        if (home >= 0 && all[home].Goal is { } entry)
            return new(EntryInterface.Corridor(entry), EntryInterface.TransferTime(entry), CorrectionTimes.Of(all[(home + 1)..]));

        // A free return is aimed at a corridor too.
        return all.FindLast(step => step.Goal?.Kind == GoalKind.LunarPass)?.Goal is { } pass
            && LunarPass.Target(pass).Arrival is null
                ? this with { Corridor = LunarPass.Corridor(pass) }
                : this;
    }
}
