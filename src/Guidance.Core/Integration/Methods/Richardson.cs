using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>
/// Runs a fixed-step method twice, the second time at half the step, and combines the two so that the leading term of their
/// error cancels. The runs themselves are left alone, so this serves a multistep method too.
/// </summary>
internal sealed class Richardson<T>(IIntegrator<T> coarse, IIntegrator<T> fine, int order) : IIntegrator<T>
    where T : struct, IScalar<T>
{
    private readonly T[] combined = new T[coarse.State.Length];
    private readonly T share = T.Ratio(1, (1 << order) - 1);

    public T Time => coarse.Time;

    public ReadOnlySpan<T> State => combined;

    public long Evaluations => coarse.Evaluations + fine.Evaluations;

    public void Start(T time, ReadOnlySpan<T> state)
    {
        coarse.Start(time, state);
        fine.Start(time, state);
        state.CopyTo(combined);
    }

    public bool Step(T until)
    {
        if (!coarse.Step(until) || !fine.RunTo(coarse.Time))
            return false;

        bool isValid = true;
        ReadOnlySpan<T> rough = coarse.State, better = fine.State;
        for (int index = 0; index < combined.Length; index++)
        {
            combined[index] = better[index] + (better[index] - rough[index]) * share;
            isValid &= combined[index].IsValid;
        }

        return isValid;
    }
}
