using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting;

/// <summary>One trial trajectory and what came of it.</summary>
internal struct Trial<T> where T : struct, IScalar<T>
{
    public Burn<T> Burn;
    public StateVector<T> Cutoff;
    public StateVector<T> End;

    /// <summary>The least distance from the Moon's centre under thrust, for a burn that turns with a lunar orbit.</summary>
    public T NearestToMoon;

    /// <summary>What ended the flight; none when it was abandoned.</summary>
    public CoastOutcome? Stop;

    /// <summary>The goal's residuals; none when they are not defined where it ended.</summary>
    public Vec3<T>? Miss;

    public readonly TrialOutcome Outcome => Stop switch
    {
        CoastOutcome.ArithmeticFault => TrialOutcome.Invalid,
        CoastOutcome.MoonImpact => TrialOutcome.Impact,
        _ => Miss is null ? TrialOutcome.Abandoned : TrialOutcome.Arrived,
    };

    /// <summary>The status of a solve that cannot go on from this trial.</summary>
    public readonly SolveStatus Failure => Outcome switch
    {
        TrialOutcome.Invalid => SolveStatus.ArithmeticFault,
        TrialOutcome.Impact => SolveStatus.ThroughTheMoon,
        _ => SolveStatus.NotConverged,
    };
}
