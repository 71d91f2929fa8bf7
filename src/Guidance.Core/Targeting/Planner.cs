using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting;

/// <summary>
/// Solves one burn at a time, a bounded piece in each cycle. Every search is followed by a check: the solution is flown
/// again from the navigated state, on finer steps.
/// </summary>
internal sealed class Planner<T> where T : struct, IScalar<T>
{
    /// <summary>
    /// A cycle's work ends with the step that passes this count, so a slow board gives the same bits as a fast one.
    /// </summary>
    public const int EvaluationsPerCycle = 1_200;

    /// <summary>Keeps a cycle's trial reports within what 115,200 baud carries in a frame.</summary>
    private const int TrialsPerCycle = 6;

    private readonly SearchTools<T> tools;
    private readonly Downlink downlink;
    private readonly Targeter<T>[] targeters = new Targeter<T>[GoalCatalogue.All.Length];
    private ISearch<T> search;
    private Targeter<T>? targeter;
    private Situation<T> situation;
    private T? latestIgnition;
    private bool checking;

    public Planner(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightRules rules, Downlink downlink)
    {
        (tools, this.downlink) = (new(ephemeris, tableau, rules, downlink), downlink);
        for (int kind = 0; kind < targeters.Length; kind++)
            targeters[kind] = GoalCatalogue.All[kind].NewTargeter(tools);
        search = tools.Broyden;
    }

    public long Evaluations => tools.Evaluations;

    public int Trials => tools.Log.Count;

    /// <summary>The body that the latest solve's trials end near.</summary>
    public Body Destination => Goal.Destination;

    /// <summary>What the latest solution is, when it only prepares for the burn that was asked for.</summary>
    public Manoeuvre? Preparation => targeter?.Preparation;

    /// <summary>The check of the latest solution.</summary>
    public ref readonly Trial<T> Solution => ref tools.Trials[0];

    private Goal<T> Goal => targeter?.Goal ?? tools.Orbit;

    /// <summary>Forgets what an earlier flight found.</summary>
    public void Reset() => Restore(default, default);

    public PassMemory Save() => new(
        Duration.Of(tools.Perilune.Choice.Arrival), Quantity<Angle>.Of(tools.Perilune.Choice.Tilt),
        Quantity<Length>.Of(tools.LastAllowance), tools.ExpectedPass?.State.Timed() ?? default);

    public void Restore(in PassMemory saved, in Situation<T> now)
    {
        // A capture reads the height that the pass was last aimed at, which must not be an earlier flight's.
        tools.Perilune.Aim(default);
        tools.Perilune.Choice = new(saved.Arrival.As<T>(), saved.Tilt.As<T>());
        tools.LastAllowance = saved.Allowance.As<T>();
        tools.ExpectedPass = saved.Expected.Time.Microseconds > 0 ? now with { State = saved.Expected.As<T>() } : null;
    }

    /// <summary>Begins a solve, whose trials are reported under the name of a manoeuvre.</summary>
    public void Begin(Manoeuvre manoeuvre, in BurnRequest<T> request)
    {
        targeter = targeters[(int)request.Goal.Kind];
        Begin(manoeuvre, request.From, targeter.Begin(request));

        // Refining may move an ignition a little past the close, which is better than losing it.
        latestIgnition = request.Earlier is null ? request.Latest : null;
    }

    /// <summary>
    /// Solves what is left of a burn in progress, for the orbit that it was planned to end on. That orbit, unlike the
    /// distant target, responds well to steering right up to cutoff.
    /// </summary>
    public void Steer(in Situation<T> from, Body orbiting, Vec3<T> deltaVToGo, in StateVector<T> plannedCutoff)
    {
        targeter = null;
        Begin(Manoeuvre.None, from, tools.Broyden);
        tools.Orbit.Match(orbiting, from.State, plannedCutoff);
        tools.Broyden.Begin(Goal, from, new(orbiting, from.State.Time, deltaVToGo), Unknowns.LengthAndPitch);
    }

    /// <summary>Spends one cycle's budget. Returns how the solve ended, once it has.</summary>
    public SolveStatus? Advance(T availableDeltaV)
    {
        long evaluationLimit = Evaluations + EvaluationsPerCycle;
        int trialLimit = Trials + TrialsPerCycle;
        SolveStatus? status = null;
        tools.DeltaVLeft = availableDeltaV;
        while (status is null && Evaluations < evaluationLimit && Trials < trialLimit)
            status = checking ? StepCheck() : StepSearch();
        return status;
    }

    /// <summary>Describes the solve that has just ended.</summary>
    public SolutionReport Report(Manoeuvre manoeuvre, SolveStatus status, EngineKind engine)
    {
        if (!checking)
            return default(SolutionReport) with { Manoeuvre = manoeuvre, Status = status, Trials = Trials };

        ref readonly Trial<T> check = ref Solution;
        T altitude =
            tools.Ephemeris.RelativeTo(Destination, check.End).Position.Length() - Bodies<T>.Radius(Destination);
        return new(
            manoeuvre,
            status,
            Trials,
            engine,
            Duration.Of(check.Burn.Ignition),
            Duration.Of(check.Cutoff.Time) - Duration.Of(check.Burn.Ignition),
            Quantity<Speed>.Of(check.Burn.Size),
            Quantity<Angle>.Of(check.Burn.Yaw),
            Quantity<Angle>.Of(check.Burn.Pitch),
            Quantity3<Length>.Of(check.Cutoff.Position),
            Quantity3<Speed>.Of(check.Cutoff.Velocity),
            Duration.Of(check.End.Time),
            Quantity<Length>.Of(altitude));
    }

    private void Begin(Manoeuvre manoeuvre, in Situation<T> from, ISearch<T> by)
    {
        search = by;
        (situation, checking, latestIgnition) = (from, false, null);
        tools.Log.Begin(manoeuvre);
    }

    private SolveStatus? StepSearch()
    {
        SolveStatus? status = search.Step();
        if (status != SolveStatus.Converged)
            return status;

        if (search.Burn.Ignition > latestIgnition)
            return SolveStatus.NoSolutionInWindow;

        checking = true;
        tools.Trials.Begin(TrialStage.Check, Goal, situation, search.Burn);
        return null;
    }

    private SolveStatus? StepCheck()
    {
        if (!tools.Trials.Step())
            return null;
        if (Solution.Stop == CoastOutcome.Perilune && Goal == tools.Perilune)
            tools.ExpectedPass = situation with { State = Solution.End };
        SolveStatus verdict = BurnValidator<T>.Judge(
            Solution, Goal, situation.State.Time, tools.DeltaVLeft, tools.Rules.As<T>(FlightRule.CheckTolerance));
        if (verdict == SolveStatus.Converged && Solution.Burn.Deferred is { } later)
        {
            downlink.Raise(Events.PlaneChangeDeferred, Quantity<Speed>.Of(T.Abs(later.Speed)));
            downlink.Send(new PlaneChangeReport(Duration.Of(later.Time), Quantity<Speed>.Of(later.Speed)));
        }

        return verdict;
    }
}
