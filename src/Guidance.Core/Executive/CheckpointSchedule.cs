using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>What calls for a checkpoint as soon as it changes.</summary>
internal readonly record struct CheckpointMilestone(
    byte Step, Phase Phase, Duration? DueAt, byte? LastDrop, ushort CommandsTaken, ModeHold Hold)
{
    /// <summary>The comparers that a record would use allocate when they are first called.</summary>
    public bool Matches(in CheckpointMilestone other) =>
        Step == other.Step && Phase == other.Phase && DueAt?.Microseconds == other.DueAt?.Microseconds
        && LastDrop == other.LastDrop && CommandsTaken == other.CommandsTaken && Hold == other.Hold;
}

/// <summary>Says when a checkpoint is due, and whether a host knows more of the flight than this computer does.</summary>
internal sealed class CheckpointSchedule
{
    private SavedFlight? latest;
    private CheckpointMilestone latestMilestone;
    private (Duration Time, byte Serial)? stamp;
    private bool hasFlown;

    public ref readonly SavedFlight? Latest => ref latest;

    public byte NextSerial => (byte)(stamp?.Serial + 1 ?? 0);

    /// <summary>
    /// The counts and the engines' clocks cover what a restart has missed, but not how the thrust turned meanwhile.
    /// </summary>
    private static Duration UnderThrust => Duration.FromMilliseconds(10_000);

    /// <summary>One cycle can coast this far in any orbit.</summary>
    private static Duration InCoast => Duration.FromMilliseconds(3_000_000);

    public void Reset()
    {
        latest = null;
        stamp = null;
        hasFlown = false;
    }

    /// <summary>Whether the plan has moved on since the last, or that has grown old.</summary>
    public bool IsDue(Duration now, in CheckpointMilestone milestone) =>
        stamp is not { } last || !milestone.Matches(latestMilestone)
        || now - last.Time >= (milestone.Hold >= ModeHold.Committed ? UnderThrust : InCoast);

    public void Keep(in SavedFlight saved, in CheckpointMilestone milestone)
    {
        latest = saved;
        latestMilestone = milestone;
        stamp = (saved.Time, saved.Serial);
    }

    public void NoteCycle() => hasFlown = true;

    /// <summary>
    /// A computer that has flown must have sent the host's latest status. One that has just been restored needs only the host's
    /// latest checkpoint, or a later one.
    /// </summary>
    public bool IsBehind(in EngineReadback host, Duration lastCycle) => host.StatusHeard > lastCycle
        && (hasFlown || stamp is not { } restored || (sbyte)(host.CheckpointHeard - restored.Serial) > 0);
}
