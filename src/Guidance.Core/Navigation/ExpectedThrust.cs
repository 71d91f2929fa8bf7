using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>What a mode says that the accelerometer should have sensed, in a part of the interval between two frames.</summary>
/// <param name="From">When that part begins.</param>
/// <param name="Until">When it ends, after any tail-off.</param>
/// <param name="Direction">In which the engine was told to push.</param>
/// <param name="Size">Of the delta-v that it should have given.</param>
/// <param name="Ceiling">The most that it could have given.</param>
/// <param name="WholeBurn">The size of the burn that this is part of.</param>
/// <param name="IsReadBack">The engine itself has said for how long it fired.</param>
internal readonly record struct ExpectedThrust<T>(
    T From, T Until, Vec3<T> Direction, T Size, T Ceiling, T WholeBurn, bool IsReadBack)
    where T : struct, IScalar<T>
{
    /// <summary>The sine of the angle by which the counts may point off, for a push that is less sure than an engine's.</summary>
    public T? Spread { get; init; }

    /// <summary>How far the counts may be from what is expected, in any direction, if that is known.</summary>
    public T? Slack { get; init; }

    /// <summary>None if the thrust was steady.</summary>
    public ThrustHistory<T>? History { get; init; }

    public Vec3<T> DeltaV => Direction * Size;
}
