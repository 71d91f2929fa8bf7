using Guidance.Core.Messages;

namespace Guidance.Ground.Loads;

/// <summary>What a solve's status means.</summary>
internal static class SolveFailure
{
    public static string For(in SolutionReport solution, double availableMS) => solution.Status switch
    {
        SolveStatus.Converged => "the burn reaches the target.",
        SolveStatus.NoSolutionInWindow when solution.Manoeuvre == Manoeuvre.Injection =>
            "no ignition in the window reaches the target.",
        SolveStatus.NoSolutionInWindow => "no moment that its trigger allows meets the goal.",
        SolveStatus.InsufficientPropellant => FormattableString.Invariant(
            $"the burn needs {solution.DeltaV.Si:0} m/s, and the propellant gives {availableMS:0} m/s."),
        SolveStatus.NoWayBack => FormattableString.Invariant(
            $"the burn and the way home need {solution.DeltaV.Si:0} m/s at least, and the propellant gives {availableMS:0} m/s."),
        SolveStatus.TooLong => "on the thrusters it would last over half a revolution.",
        SolveStatus.EqualResiduals => "different trials missed by the same amount, so the secant method had no slope to follow.",
        SolveStatus.ThroughTheMoon => "the trajectory meets the Moon's surface.",
        SolveStatus.NotConverged => "the miss was still large when the trials ran out.",
        SolveStatus.CheckFailed => "the best burn missed when it was flown again from scratch.",
        SolveStatus.ArithmeticFault => "a number overflowed or was divided by zero.",
        SolveStatus.AimUnreachable => "no approach from this direction reaches that latitude, inclination or impact site.",
        SolveStatus.NoFreeReturn => "no arrival time brings this pass back to the entry corridor.",
        SolveStatus.ApsisUnreachable =>
            "a burn there cannot put that apsis at that height: a high point must be above the burn, and a low point below it.",
        _ => "the computer gave a status that this version does not know.",
    };
}
