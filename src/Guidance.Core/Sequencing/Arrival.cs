using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>The coast to the Moon or home that the craft is on, and when it should end.</summary>
internal struct Arrival<T> where T : struct, IScalar<T>
{
    /// <summary>None in an orbit.</summary>
    public Body? Destination;

    /// <summary>The body that <see cref="ExpectedAt"/> is of. A solve finds that before its burn has begun the coast.</summary>
    public Body? ExpectedFor;

    public T ExpectedAt;

    /// <summary>None once the first perilune has passed.</summary>
    public T? PeriluneDueAt;

    public readonly bool HasPassedMoon => Destination == Body.Moon && PeriluneDueAt is null;

    public static Body? DestinationOf(Phase coast) =>
        coast switch { Phase.TranslunarCoast => Body.Moon, Phase.ReturnCoast => Body.Earth, _ => null };

    public void Expect(Body destination, T time) => (ExpectedFor, ExpectedAt) = (destination, time);

    /// <summary>Takes up a coast, unless the craft is already on it.</summary>
    /// <param name="coast">Its phase.</param>
    /// <param name="unlessSolved">When to expect its end, if no solve has said.</param>
    public void Follow(Phase coast, T unlessSolved)
    {
        if (DestinationOf(coast) == Destination)
            return;
        Destination = DestinationOf(coast);
        if (Destination is { } body && body != ExpectedFor)
            Expect(body, unlessSolved);
        if (Destination == Body.Moon)
            PeriluneDueAt = ExpectedAt;
    }
}
