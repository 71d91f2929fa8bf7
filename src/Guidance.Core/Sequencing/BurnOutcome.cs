using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>How a try at a burn ended.</summary>
internal enum BurnEnd
{
    /// <summary>It was flown, or was too small to fly.</summary>
    Completed,

    /// <summary>It was held up for too long by the arm switch or the ground, or its numbers failed.</summary>
    Missed,

    /// <summary>It was held up for too long by the line, which says nothing against trying again.</summary>
    Unheard,
    EngineFailed,
    OutOfPropellant,

    /// <summary>It was stopped as it began, for want of an accelerometer.</summary>
    Uncounted,

    /// <summary>It was stopped before it brought the perilune down to the ground.</summary>
    TooLow,

    /// <summary>Its solve failed.</summary>
    Unsolved,

    /// <summary>Its whole window was searched, and would still hold nothing another time.</summary>
    WindowEmpty,
}

/// <summary>What came of a try at a burn.</summary>
/// <param name="End">How it ended.</param>
/// <param name="ShareLeft">Of its delta-v.</param>
/// <param name="HasThrust">It has changed the orbit.</param>
internal readonly record struct BurnOutcome<T>(BurnEnd End, T ShareLeft, bool HasThrust) where T : struct, IScalar<T>
{
    /// <summary>It was flown by the clock, so only tracking can say what it did.</summary>
    public bool WasTimed { get; init; }

    public bool WasOffNominal { get; init; }

    /// <summary>By its own word the main engine heard its commands, and it gave nothing.</summary>
    public bool LostMainEngine { get; init; }

    public static BurnOutcome<T> Unflown(BurnEnd end) => new(end, 1, HasThrust: false);
}
