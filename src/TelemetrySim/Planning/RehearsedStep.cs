using Guidance.Core.Messages;
using Guidance.Ground.Time;

namespace TelemetrySim.Planning;

/// <summary>What became of a step in a rehearsal.</summary>
public enum StepFate
{
    /// <summary>The flight ended before it, or its time had no room.</summary>
    NotReached,

    /// <summary>It was flown, or it happened.</summary>
    Done,

    /// <summary>It was solved, and was too small to fly.</summary>
    Negligible,

    /// <summary>It had no solution, or could not be finished.</summary>
    Failed,
}

/// <summary>One step as it was rehearsed, or a burn that the computer put before one.</summary>
public sealed record RehearsedStep(string Name, PlanStep Step)
{
    public StepFate Fate { get; init; }

    /// <summary>The table does not hold it. <see cref="Step"/> is the step that waited, with this burn's manoeuvre.</summary>
    public bool IsExtra { get; init; }

    /// <summary>Its ignition, or when it happened.</summary>
    public Epoch? Epoch { get; init; }

    /// <summary>Of a burn: the last solution, which is the one flown.</summary>
    public SolutionReport? Solution { get; init; }

    /// <summary>As it was flown, or as it was solved if it was too small to fly.</summary>
    public double DeltaVMS { get; init; }

    /// <summary>At full thrust, if it was flown.</summary>
    public double? DurationS { get; init; }

    /// <summary>When it is over.</summary>
    public double? MassKg { get; init; }

    /// <summary>When it is over; for a stage that is dropped, what went with it.</summary>
    public double? PropellantLeftKg { get; init; }

    /// <summary>By its vehicle, from its first burn to the end of this step.</summary>
    public double? PropellantUsedKg { get; init; }

    /// <summary>What the main engine could make of that propellant.</summary>
    public double? DeltaVLeftMS { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Problem { get; init; }
}
