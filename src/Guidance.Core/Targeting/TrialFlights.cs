using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;

namespace Guidance.Core.Targeting;

/// <summary>
/// Flies one trial, or four, an integration step at a time: to ignition, through the burn, and on to where the goal judges
/// it. Four trials burn one after another, then coast as a batch.
/// </summary>
internal sealed class TrialFlights<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, TrialLog<T> log)
    where T : struct, IScalar<T>
{
    /// <summary>Bounds the work of a trial. No useful one takes nearly so many.</summary>
    private const int MaxSteps = 6_000;

    private readonly Coast<T> coast = new(ephemeris, tableau);
    private readonly PoweredArc<T> arc = new(ephemeris);
    private readonly TrialBatch<T> batch = new(ephemeris, tableau);
    private readonly Trial<T>[] trials = new Trial<T>[TrialBatch<T>.Size];
    private readonly StateVector<T>[] gathered = new StateVector<T>[TrialBatch<T>.Size];
    private Goal<T> goal = null!;
    private Situation<T> situation;
    private TrialStage stage;
    private Leg leg;
    private int count, lane, steps;
    private T lastCutoff;

    /// <summary>The time of the plane change that the current coast is heading for. All lanes have the same.</summary>
    private T? deferredAt;

    private enum Leg
    {
        ToIgnition,
        Burning,
        AfterCutoff,
        InBatch,
    }

    public long Evaluations => coast.Evaluations + arc.Evaluations + batch.Evaluations;

    public ref readonly Trial<T> this[int index] => ref trials[index];

    private CoastRules<T> ToTheEnd => goal.CoastAfterCutoff(situation.SunlightArea).GetValueOrDefault();

    /// <summary>Starts on one burn, or on four.</summary>
    public void Begin(TrialStage stage, Goal<T> goal, in Situation<T> situation, params ReadOnlySpan<Burn<T>> burns)
    {
        this.stage = stage;
        this.goal = goal;
        this.situation = situation;
        count = burns.Length;
        steps = 0;
        lastCutoff = 0;
        for (int index = 0; index < count; index++)
        {
            trials[index] = new() { Burn = burns[index] };
            lastCutoff = Scalar.Max(lastCutoff, burns[index].Ignition + situation.Rocket.BurnTime(burns[index].Size));
        }

        StartLane(0);
    }

    /// <summary>Takes one step. True when every trial has ended, and has been logged.</summary>
    public bool Step()
    {
        bool finished = ++steps > MaxSteps || leg switch
        {
            Leg.ToIgnition => StepToIgnition(),
            Leg.Burning => StepBurn(),
            Leg.AfterCutoff => StepAfterCutoff(),
            _ => StepBatch(),
        };
        for (int index = 0; finished && index < count; index++)
            log.Record(stage, trials[index], situation.Rocket);
        return finished;
    }

    private CoastRules<T> WithTolerance(in CoastRules<T> rules) =>
        stage == TrialStage.Check ? rules with { Tolerance = CoastRules<T>.FineTolerance } : rules;

    private void StartLane(int index)
    {
        // An error before the burn grows a thousandfold by the Moon, and this leg is short.
        var rules =
            new CoastRules<T>(trials[index].Burn.Ignition, situation.SunlightArea) { Tolerance = CoastRules<T>.FineTolerance };
        (lane, leg) = (index, Leg.ToIgnition);
        coast.Start(situation.State, rules);
    }

    private bool StepToIgnition()
    {
        if (coast.Step() is not { } stop)
            return false;
        if (stop != CoastOutcome.Reached)
            return EndLane(stop);

        leg = Leg.Burning;
        arc.Start(situation with { State = coast.State }, trials[lane].Burn, fine: stage == TrialStage.Check);
        return false;
    }

    private bool StepBurn()
    {
        if (!arc.Step())
            return false;

        (trials[lane].Cutoff, trials[lane].NearestToMoon) = (arc.State, arc.NearestToMoon);
        if (!arc.State.IsValid)
            return EndLane(CoastOutcome.ArithmeticFault);
        if (goal.IsOutOfReach(arc.State))
            return EndLane(null);
        if (goal.CoastAfterCutoff(situation.SunlightArea) is not { } rules)
        {
            Judge(lane, arc.State, CoastOutcome.Reached);
            return NextLane();
        }

        (leg, deferredAt) = (Leg.AfterCutoff, trials[lane].Burn.Deferred?.Time);
        coast.Start(arc.State, WithTolerance(rules with { Until = count == 1 ? deferredAt ?? rules.Until : lastCutoff }));
        return false;
    }

    private bool StepAfterCutoff()
    {
        if (coast.Step() is not { } stop)
            return false;
        if (count == 1 && stop == CoastOutcome.Reached && deferredAt is not null)
        {
            deferredAt = null;
            coast.Start(Corrected(lane, coast.State), WithTolerance(ToTheEnd));
            return false;
        }

        if (count > 1 && stop == CoastOutcome.Reached)
            trials[lane].End = coast.State;
        else
            Judge(lane, coast.State, stop);
        return NextLane();
    }

    private bool NextLane()
    {
        if (lane + 1 == count)
            return !TryStartBatch();
        StartLane(lane + 1);
        return false;
    }

    /// <summary>Lanes that have ended already fly as copies of one that has not.</summary>
    private bool TryStartBatch()
    {
        int leader = 0;
        while (leader < count && !IsWaiting(leader))
            leader++;
        if (leader == count)
            return false;

        for (int index = 0; index < count; index++)
            gathered[index] = trials[IsWaiting(index) ? index : leader].End;
        leg = Leg.InBatch;
        batch.Start(gathered, deferredAt is { } time ? ToTheEnd with { Until = time } : ToTheEnd);
        return true;
    }

    private bool IsWaiting(int index) => trials[index].Stop is null && trials[index].End.Time > 0;

    private bool StepBatch()
    {
        if (!batch.Step())
            return false;
        for (int index = 0; index < count; index++)
        {
            if (IsWaiting(index) && deferredAt is not null && batch.Outcome(index) == CoastOutcome.Reached)
                trials[index].End = Corrected(index, batch.End(index));
            else if (IsWaiting(index))
                Judge(index, batch.End(index), batch.Outcome(index).GetValueOrDefault());
        }

        deferredAt = null;
        return !TryStartBatch();
    }

    private StateVector<T> Corrected(int index, in StateVector<T> craft) =>
        trials[index].Burn.Deferred.GetValueOrDefault().AppliedTo(craft);

    private bool EndLane(CoastOutcome? stop)
    {
        trials[lane].Stop = stop;
        return NextLane();
    }

    private void Judge(int index, in StateVector<T> end, CoastOutcome stop)
    {
        Vec3<T>? miss = stop == CoastOutcome.ArithmeticFault ? null : goal.Miss(end, stop);
        bool overflowed = miss is { } residuals && !residuals.IsValid();
        trials[index].End = end;
        trials[index].Stop = overflowed ? CoastOutcome.ArithmeticFault : stop;
        trials[index].Miss = overflowed ? null : miss;
    }
}
