using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>What calls for a checkpoint as soon as it changes.</summary>
internal readonly record struct CheckpointMilestone(
    byte Step, Phase Phase, Duration? DueAt, bool HasExtraBurn, byte? LastDrop, ModeHold Hold, ushort CommandsTaken)
{
    public static CheckpointMilestone Of<T>(in PlanState<T> plan, ModeHold hold, ushort commandsTaken)
        where T : struct, IScalar<T> =>
        new(plan.Step, plan.Phase, Duration.Of(plan.DueAt), plan.Extra is not null, plan.LastDrop, hold, commandsTaken);

    /// <summary>The comparers that a record would use allocate when they are first called.</summary>
    public bool Matches(in CheckpointMilestone other) =>
        Step == other.Step && Phase == other.Phase && DueAt?.Microseconds == other.DueAt?.Microseconds
        && HasExtraBurn == other.HasExtraBurn && LastDrop == other.LastDrop && Hold == other.Hold
        && CommandsTaken == other.CommandsTaken;
}

/// <summary>Says when a checkpoint is due, and whether a host knows more of the flight than this computer does.</summary>
internal sealed class CheckpointSchedule
{
    private SavedFlight? latest;
    private CheckpointMilestone latestMilestone;
    private (Duration Time, byte Serial)? stamp;
    private bool hasRoom;

    /// <summary>To the next frame, as the latest cycle asked. None before the first.</summary>
    private Duration? interval;

    public ref readonly SavedFlight? Latest => ref latest;

    public byte NextSerial => (byte)(stamp?.Serial + 1 ?? 0);

    /// <summary>
    /// The counts and the engines' clocks cover what a restart has missed, but not how the thrust turned meanwhile.
    /// </summary>
    public static Duration UnderThrust => Duration.FromMilliseconds(10_000);

    /// <summary>One cycle can coast this far in any orbit.</summary>
    private static Duration InCoast => Duration.FromMilliseconds(3_000_000);

    /// <summary>
    /// A cycle with a checkpoint fits in this at 115,200 baud. It would slow a solve, or a filter that is catching up.
    /// </summary>
    private static Duration TimeToSend => Duration.FromMilliseconds(400);

    public void Reset()
    {
        latest = null;
        stamp = null;
        interval = null;
    }

    /// <summary>Whether the plan has moved on since the last, or that has grown old, and the line has room.</summary>
    public bool IsDue(Duration now, in CheckpointMilestone milestone) =>
        hasRoom
        && (stamp is not { } last || !milestone.Matches(latestMilestone)
            || now - last.Time >= (milestone.Hold >= ModeHold.Committed ? UnderThrust : InCoast));

    public void Keep(in SavedFlight saved, in CheckpointMilestone milestone)
    {
        latest = saved;
        latestMilestone = milestone;
        stamp = (saved.Time, saved.Checkpoint.Serial);
    }

    /// <summary>
    /// A host that keeps real time may hold to the last interval until the status tells it the next, so both count.
    /// </summary>
    public void NoteCycle(Duration nextInterval)
    {
        hasRoom = Duration.Min(interval ?? nextInterval, nextInterval) >= TimeToSend;
        interval = nextInterval;
    }

    /// <summary>
    /// A computer that has flown must have sent the host's latest status. One that has just been restored needs only the host's
    /// latest checkpoint, or a later one.
    /// </summary>
    public bool IsBehind(in EngineReadback host, Duration lastCycle) => host.StatusHeard > lastCycle
        && (interval is not null || stamp is not { } restored || (sbyte)(host.CheckpointHeard - restored.Serial) > 0);
}
