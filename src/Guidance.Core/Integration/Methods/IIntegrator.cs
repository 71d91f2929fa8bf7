using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>
/// A run of any <see cref="Method"/>. It moves one step for each call, so its caller sees every step and stops it by
/// calling no more. Nothing allocates after construction.
/// </summary>
/// <typeparam name="T">The arithmetic to use.</typeparam>
public interface IIntegrator<T> where T : struct, IScalar<T>
{
    /// <summary>Where the run stands.</summary>
    T Time { get; }

    /// <summary>The state at <see cref="Time"/>, laid out as <see cref="IEquation{T}"/> says. Good until the next step.</summary>
    ReadOnlySpan<T> State { get; }

    /// <summary>How often the equation has been evaluated since construction.</summary>
    long Evaluations { get; }

    /// <summary>Begins a run, and forgets any earlier one.</summary>
    /// <param name="time">The time of the first state.</param>
    /// <param name="state">The first state.</param>
    void Start(T time, ReadOnlySpan<T> state);

    /// <summary>Takes one step towards a time, earlier or later, and never past it.</summary>
    /// <param name="until">The time to step towards.</param>
    /// <returns>False when a number overflowed or no step size will do. The run is then over.</returns>
    bool Step(T until);
}

/// <summary>What can be done with any integrator.</summary>
public static class Integrator
{
    /// <summary>True when the run stands exactly at a time.</summary>
    public static bool HasReached<T>(this IIntegrator<T> integrator, T time) where T : struct, IScalar<T> =>
        integrator.Time >= time && integrator.Time <= time;

    /// <summary>Steps, unwatched, until the run stands at a time. False if a step failed.</summary>
    public static bool RunTo<T>(this IIntegrator<T> integrator, T time) where T : struct, IScalar<T>
    {
        while (!integrator.HasReached(time))
        {
            if (!integrator.Step(time))
                return false;
        }

        return true;
    }
}
