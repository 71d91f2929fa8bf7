using Guidance.Core.Messages;

namespace TelemetrySim.Faults;

public enum LineFaultKind
{
    /// <summary>One bit of a frame, or of its reply, is inverted.</summary>
    BitFlips,

    /// <summary>A frame, or its reply, never arrives.</summary>
    DroppedFrames,

    DuplicatedFrames,

    /// <summary>A frame arrives after the next one.</summary>
    ReorderedFrames,

    /// <summary>Random bytes come before the hello and before each part of the load.</summary>
    NoiseAtStart,

    /// <summary>The device's port vanishes and comes back. Every frame in the window is lost.</summary>
    Unplug,

    /// <summary>The device gets SIGKILL and is started again. Every frame in the window is lost.</summary>
    Kill,

    /// <summary>The same, and its disk loses something.</summary>
    PowerCut,

    /// <summary>The packets of one kind never arrive, and all others do.</summary>
    LostPackets,
}

/// <summary>What a power cut takes from the disk.</summary>
public enum DiskLoss
{
    /// <summary>The last 12 kB of the recording.</summary>
    Tail,

    /// <summary>A page of 4 kB near the recording's end, which reads as zeros.</summary>
    Page,

    /// <summary>The recording and the checkpoint.</summary>
    Everything,
}

/// <summary>What a computer comes back with after a restart.</summary>
public enum Recall
{
    /// <summary>All that it knew, from its recording.</summary>
    Everything,

    /// <summary>Its latest checkpoint.</summary>
    Checkpoint,

    /// <summary>Too little to go on with, so the host loads it again.</summary>
    Nothing,
}

public enum Way
{
    Both,
    ToDevice,
    FromDevice,
}

/// <summary>Something wrong between the simulator and the core.</summary>
/// <param name="Share">The chance that it strikes a frame in its window.</param>
public sealed record LineFault(LineFaultKind Kind, FaultWindow Window = default, double Share = 1, Way Way = Way.Both) : Fault
{
    /// <summary>Of a power cut.</summary>
    public DiskLoss Loses { get; init; }

    /// <summary>The kind that is lost, if one is.</summary>
    public MessageKind? Packet { get; init; }

    public bool BreaksTheDevice => Kind is LineFaultKind.Unplug or LineFaultKind.Kill or LineFaultKind.PowerCut;
}
