using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Reentry;

/// <summary>
/// The predictor-corrector: flies trial entries, and moves the bank profile by the secant until one ends at a range. The load
/// limit comes first. Each cycle starts from the last one's answer, so a search that needs more trials just takes more cycles.
/// </summary>
internal sealed class RangeCorrector<T>(CapsuleModel<T> model, FlightRules rules, int evaluationsPerCycle)
    where T : struct, IScalar<T>
{
    /// <summary>The first step away from the last answer: about as far as that one moved.</summary>
    private T stride;

    public BankProfile<T> Profile { get; private set; }

    /// <summary>The best of the latest trials.</summary>
    public EntryTrial<T> Trial { get; private set; }

    /// <summary>The latest call left nothing to gain.</summary>
    public bool HasSettled { get; private set; }

    private static T Tolerance => T.Ratio(1, 10_000);

    private T SafeShare => Elementary.SinCos(rules.As<T>(FlightRule.SafeBank)).Cos;

    public void Reset() => (Profile, Trial, stride) = (new(SafeShare, SafeShare, 1), default, T.Ratio(1, 4));

    /// <param name="from">The capsule now.</param>
    /// <param name="upShare">The cosine of its bank.</param>
    /// <param name="range">To fly. With none, the entry is only to be safe.</param>
    public void Improve(in Glide<T> from, T upShare, T? range)
    {
        long lastStart = model.Evaluations + evaluationsPerCycle - EntryTrial<T>.MostEvaluations;
        T atRest = range is null ? SafeShare : BankProfile<T>.AimedAtRest;
        BankProfile<T> profile = Profile.From(from.Velocity.Length()) with { AtRest = atRest };
        T before = profile.Now, extreme = BankProfile<T>.Extreme;
        Trial = EntryTrial<T>.Fly(model, from, profile, upShare);
        T residual = Residual(profile, Trial, range), least = T.Abs(residual), step = stride;
        BracketedSecant<T>? bracket = null;
        bool isAtEnd = false;
        while (T.Abs(residual) > Tolerance && model.Evaluations <= lastStart && !isAtEnd)
        {
            var (last, lastResidual) = (profile.Now, residual);
            T onward = Scalar.Clamp(last + (residual > 0 ? -step : step), -extreme, extreme);
            profile = profile with { Now = bracket?.Next ?? onward };
            EntryTrial<T> trial = EntryTrial<T>.Fly(model, from, profile, upShare);
            (residual, step) = (Residual(profile, trial, range), Scalar.Min(4 * step, extreme));
            if (T.Abs(residual) <= least)
                (Trial, least) = (trial, T.Abs(residual));

            BracketedSecant<T> secant = bracket ?? new(last, lastResidual, profile.Now, residual);
            if (bracket is not null)
                secant.Tell(profile.Now, residual);
            bracket = secant.IsBracketed ? secant : null;
            isAtEnd = bracket is null && !(T.Abs(profile.Now) < extreme);
        }

        Profile = profile with { Now = bracket?.Next ?? profile.Now };
        stride = Scalar.Clamp(T.Abs(Profile.Now - before), T.Ratio(1, 200), T.Ratio(1, 2));
        HasSettled = isAtEnd || least <= 10 * Tolerance;
    }

    /// <summary>
    /// Positive with too much lift. It is bounded, so that a trial which skips out does not mislead the secant.
    /// </summary>
    private T Residual(in BankProfile<T> profile, in EntryTrial<T> trial, T? range)
    {
        T excess = range is { } wanted
            ? (trial.Downrange - wanted) / (T.Abs(trial.Downrange) + T.Abs(wanted) + Scaled<T>.Kilometres(100))
            : Scalar.Max((profile.Now - SafeShare) / 4, trial.Apex / rules.As<T>(FlightRule.SafeCeiling) - 1);
        T allowed = rules.As<T>(FlightRule.LoadLimit) * (1 - rules.As<T>(FlightRule.LoadMargin));
        T residual = Scalar.Min(excess, (allowed - trial.PeakLoad) / (allowed + trial.PeakLoad));

        // Only a dive that is far too steep can overflow.
        return residual.IsValid ? residual : -1;
    }
}
