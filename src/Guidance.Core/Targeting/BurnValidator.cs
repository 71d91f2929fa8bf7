using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting;

/// <summary>Decides whether a solution may be armed, from a fresh flight of it, without trusting the solver.</summary>
internal static class BurnValidator<T> where T : struct, IScalar<T>
{
    /// <summary>The first reason to refuse it, or <see cref="SolveStatus.Converged"/>.</summary>
    public static SolveStatus Judge(in Trial<T> check, Goal<T> goal, T now, T availableDeltaV, T tolerance)
    {
        if (check.Stop == CoastOutcome.ArithmeticFault || !check.Burn.Size.IsValid || !availableDeltaV.IsValid)
            return SolveStatus.ArithmeticFault;
        if ((check.Stop == CoastOutcome.MoonImpact && !goal.EndsOnTheMoon)
            || (check.Miss is not null && check.NearestToMoon < Bodies<T>.MoonRadius))
            return SolveStatus.ThroughTheMoon;
        // The coarse flights' error builds up step by step, so a long burn is allowed the tolerance for each ten minutes.
        T lengths = Scalar.Max<T>((check.Cutoff.Time - check.Burn.Ignition) / Scaled<T>.Minutes(10), 1);
        if (check.Miss is not { } miss || !(miss.Length() < tolerance * lengths * goal.Leniency))
            return SolveStatus.CheckFailed;
        if (goal.Objection(check) is { } objection)
            return objection;
        if (!(check.Burn.Ignition >= now))
            return SolveStatus.NoSolutionInWindow;
        return check.Burn.Size <= availableDeltaV ? SolveStatus.Converged : SolveStatus.InsufficientPropellant;
    }
}
