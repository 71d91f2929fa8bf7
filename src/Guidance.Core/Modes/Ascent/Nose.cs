using Guidance.Core.Numerics;

namespace Guidance.Core.Modes.Ascent;

/// <summary>Where a stack points, and how fast it can turn from there.</summary>
/// <param name="Direction">A unit vector.</param>
/// <param name="Time">When it points so.</param>
/// <param name="TurnRate">In radians.</param>
internal readonly record struct Nose<T>(Vec3<T> Direction, T Time, T TurnRate) where T : struct, IScalar<T>
{
    /// <summary>As near to a direction as it can come by a time.</summary>
    public Nose<T> Towards(Vec3<T> wanted, T time)
    {
        Vec3<T> across = wanted.Across(Direction);
        (T sine, T most) = (across.Length(), TurnRate * (time - Time));
        Vec3<T> turned = sine <= most * wanted.Dot(Direction) ? wanted : Direction.Plus(across, most / sine).Unit();
        return new(turned.IsValid() ? turned : Direction, time, TurnRate);
    }

    /// <summary>The same, in axes that have turned a little about their third.</summary>
    public Nose<T> InAxesTurnedBy(T radians) =>
        this with { Direction = Direction.Plus(new(Direction.Y, -Direction.X, 0), radians) };
}
