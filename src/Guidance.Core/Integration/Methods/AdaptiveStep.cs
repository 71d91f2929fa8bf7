using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>Runs an embedded rule, which chooses each step so as to keep its estimated error within a tolerance.</summary>
internal sealed class AdaptiveStep<T>(FirstOrderForm<T> form, IEmbeddedRule<T> rule, T firstStep, T tolerance) : IIntegrator<T>
    where T : struct, IScalar<T>
{
    private const int MaxRejections = 12;

    private Node<T> current = new(form), trial = new(form);

    public T Time => current.Time;

    public ReadOnlySpan<T> State => current.State;

    public long Evaluations => form.Evaluations;

    public void Start(T time, ReadOnlySpan<T> state)
    {
        current.MoveTo(time, state);
        rule.Restart(tolerance, firstStep);
    }

    public bool Step(T until)
    {
        if (this.HasReached(until))
            return true;

        T remaining = until - Time;
        for (int attempt = 0; attempt <= MaxRejections; attempt++)
        {
            trial.MoveTo(T.Abs(remaining) <= rule.Size ? until : Time + (remaining < 0 ? -rule.Size : rule.Size));
            T size = T.Abs(trial.Time - Time);
            rule.Advance(current, trial);
            if (rule.Judge(size))
            {
                (current, trial) = (trial, current);
                return size > 0 && until.IsValid && current.IsValid;
            }
        }

        return false;
    }
}
