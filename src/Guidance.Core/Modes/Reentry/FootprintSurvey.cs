using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Reentry;

/// <summary>
/// Finds, over several cycles, where a capsule can come down. It leaves the corrector with the way to the target.
/// </summary>
internal sealed class FootprintSurvey<T>(CapsuleModel<T> model, RangeCorrector<T> corrector, FlightRules rules)
    where T : struct, IScalar<T>
{
    private const int MostCyclesEach = 6;

    private Glide<T> from;
    private Duration time;
    private Vec3<T>? target;
    private T upShare, farthest, leastPeak;
    private T? nearest;
    private int cycles;

    public bool IsRunning { get; private set; }

    /// <summary>Turning as hard as can be costs range, and leaves no reversal to finish with.</summary>
    private static T SidewaysShare => T.Ratio(2, 3);

    public void Stop() => IsRunning = false;

    public void Begin(Duration now, in Glide<T> glide, T bankCosine, Vec3<T>? aim)
    {
        time = now;
        from = glide;
        upShare = bankCosine;
        target = aim;
        nearest = null;
        cycles = 0;
        IsRunning = true;
        var longest = BankProfile<T>.Longest(from.Velocity.Length());
        farthest = EntryTrial<T>.Fly(model, from, longest, upShare).Downrange;
        leastPeak = EntryTrial<T>.Fly(model, from, longest with { Now = BankProfile<T>.Extreme }, upShare).PeakLoad;
        corrector.Reset();
    }

    /// <summary>One cycle's work. None until it is done.</summary>
    public FootprintReport? Step(Duration descentTime)
    {
        var track = new GroundTrack<T>(from);
        T? range = target is { } place ? track.Downrange(place) : null;
        corrector.Improve(from, upShare, nearest is null ? (T)0 : range is { } wanted ? Scalar.Min(wanted, farthest) : null);
        if (!corrector.HasSettled && ++cycles < MostCyclesEach)
            return null;

        EntryTrial<T> trial = corrector.Trial;
        if (nearest is not { } shortest)
        {
            (nearest, cycles) = (trial.Downrange, 0);
            farthest = Scalar.Min(Scalar.Max(farthest, trial.Downrange), rules.As<T>(FlightRule.LongestEntry));
            corrector.Reset();
            return null;
        }

        IsRunning = false;
        return new(
            time, Quantity<Length>.Of(shortest), Quantity<Length>.Of(farthest),
            Quantity<Length>.Of(trial.Sideways * SidewaysShare), range is { } downrange ? Quantity<Length>.Of(downrange) : null,
            Quantity<Length>.Of(target is { } aim ? track.Crossrange(aim) - trial.Crossrange : 0),
            Quantity<Acceleration>.Of(trial.PeakLoad), Quantity<Acceleration>.Of(leastPeak),
            time + Duration.Of(trial.Time) + descentTime);
    }
}
