using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Goals;

/// <summary>What a burn is to achieve, as up to three residuals. Each is a length, so that one tolerance serves.</summary>
internal abstract class Goal<T> where T : struct, IScalar<T>
{
    /// <summary>A second late counts as a kilometre off, which is about the speed of approach.</summary>
    public static T LengthPerLateness => Scaled<T>.MetresPerSecond(1_000);

    public static T Tolerance => Scaled<T>.Metres(20);

    /// <summary>How many of the residuals are used; the rest are zero.</summary>
    public abstract int Conditions { get; }

    /// <summary>The body that a trial ends near.</summary>
    public abstract Body Destination { get; }

    /// <summary>How many times the usual tolerance the check of a solution may miss by.</summary>
    public virtual int Leniency => 1;

    /// <summary>Whether a trial is meant to hit the Moon.</summary>
    public virtual bool EndsOnTheMoon => false;

    /// <summary>How to coast from cutoff to where a trial is judged; none to judge it at cutoff.</summary>
    public virtual CoastRules<T>? CoastAfterCutoff(T sunlightArea) => null;

    /// <summary>Whether a trial can be given up at cutoff.</summary>
    public virtual bool IsOutOfReach(in StateVector<T> cutoff) => false;

    /// <summary>The residuals of a trial that ended so; none when they are not defined there.</summary>
    public abstract Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop);

    /// <summary>A reason to refuse a trial although its residuals are small, if there is one.</summary>
    public virtual SolveStatus? Objection(in Trial<T> trial) => null;
}
