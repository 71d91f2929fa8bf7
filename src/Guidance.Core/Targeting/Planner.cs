using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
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
    public const int EvaluationsPerCycle = 1_500;

    /// <summary>Keeps a cycle's trial reports within what 115,200 baud carries in a frame.</summary>
    private const int TrialsPerCycle = 6;

    private readonly SearchTools<T> tools;
    private readonly TliSearch<T> injection;
    private readonly LoiSearch<T> lunarOrbit;
    private readonly TeiSearch<T> transEarth;
    private ISearch<T> search;
    private Goal<T> goal;
    private Situation<T> situation;
    private StateVector<T> expectedPerilune;
    private bool checking;

    public Planner(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, Downlink downlink)
    {
        tools = new(ephemeris, tableau, downlink);
        (injection, lunarOrbit, transEarth) = (new(tools), new(tools), new(tools));
        (search, goal) = (injection, tools.Perilune);
    }

    public long Evaluations => tools.Evaluations;

    public int Trials => tools.Log.Count;

    /// <summary>The check of the latest solution.</summary>
    public ref readonly Trial<T> Solution => ref tools.Trials[0];

    public void Load(in MissionLoad mission)
    {
        tools.Perilune.Aim(mission.Perilune);
        tools.Entry.Aim(mission.Entry);
    }

    public void FindInjection(in Situation<T> from, in IgnitionWindow<T> window)
    {
        Begin(Manoeuvre.Injection, from, tools.Perilune, injection);
        injection.Begin(from, window);
    }

    public void RefineInjection(in Situation<T> from, in Burn<T> earlier, bool freeReturn) =>
        Begin(Manoeuvre.Injection, from, tools.Perilune, tools.Refine(from, earlier, freeReturn));

    /// <summary>
    /// Raises the aim of later corrections, so that perilune is as wanted with the braking burn, not without it.
    /// </summary>
    public void AllowForBraking(Rocket<T> rocket, T apoluneRadius) =>
        tools.Perilune.Allowance = lunarOrbit.Sag(situation with { State = expectedPerilune, Rocket = rocket }, apoluneRadius);

    public void FindCorrection(Manoeuvre manoeuvre, in Situation<T> from, in Burn<T> guess)
    {
        tools.Entry.FreeTimeAndPlane(from.State.Time);
        Begin(manoeuvre, from, manoeuvre == Manoeuvre.OutboundCorrection ? tools.Perilune : tools.Entry, tools.Broyden);
        tools.Broyden.Begin(goal, from, guess, Unknowns.DeltaV);
    }

    /// <param name="from">The state some time before perilune.</param>
    /// <param name="apoluneRadius">None to make the orbit circular.</param>
    public void FindLunarOrbit(in Situation<T> from, T? apoluneRadius)
    {
        Begin(apoluneRadius is null ? Manoeuvre.Circularisation : Manoeuvre.LunarOrbitInsertion, from, tools.Orbit, lunarOrbit);
        lunarOrbit.Begin(from, apoluneRadius);
    }

    public void FindTransEarthInjection(in Situation<T> from, T earliest, T transferTime)
    {
        Begin(Manoeuvre.TransEarthInjection, from, tools.Entry, transEarth);
        transEarth.Begin(from, earliest, transferTime);
    }

    public void RefineTransEarthInjection(in Situation<T> from, in Burn<T> earlier)
    {
        Begin(Manoeuvre.TransEarthInjection, from, tools.Entry, tools.Broyden);
        tools.Broyden.Begin(goal, from, earlier, Unknowns.TimeLengthAndYaw);
    }

    /// <summary>
    /// Solves what is left of a burn in progress, for the orbit that it was planned to end on. That orbit, unlike the
    /// distant target, responds well to steering right up to cutoff.
    /// </summary>
    public void Steer(in Situation<T> from, Body orbiting, Vec3<T> deltaVToGo, in StateVector<T> plannedCutoff)
    {
        Begin(Manoeuvre.None, from, tools.Orbit, tools.Broyden);
        tools.Orbit.Match(orbiting, plannedCutoff);
        tools.Broyden.Begin(goal, from, new(orbiting, from.State.Time, deltaVToGo), Unknowns.LengthAndPitch);
    }

    /// <summary>Spends one cycle's budget. Returns how the solve ended, once it has.</summary>
    public SolveStatus? Advance(T availableDeltaV)
    {
        long evaluationLimit = Evaluations + EvaluationsPerCycle;
        int trialLimit = Trials + TrialsPerCycle;
        SolveStatus? status = null;
        while (status is null && Evaluations < evaluationLimit && Trials < trialLimit)
            status = checking ? StepCheck(availableDeltaV) : StepSearch();
        return status;
    }

    /// <summary>Describes the solve that has just ended.</summary>
    public SolutionReport Report(Manoeuvre manoeuvre, SolveStatus status, EngineKind engine)
    {
        if (!checking)
            return default(SolutionReport) with { Manoeuvre = manoeuvre, Status = status, Trials = Trials };

        ref readonly Trial<T> check = ref Solution;
        T altitude = tools.Ephemeris.RelativeTo(goal.Destination, check.End).Position.Length() - Bodies<T>.Radius(goal.Destination);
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

    private void Begin(Manoeuvre manoeuvre, in Situation<T> from, Goal<T> wanted, ISearch<T> by)
    {
        (situation, goal, search, checking) = (from, wanted, by, false);
        tools.Log.Begin(manoeuvre);
    }

    private SolveStatus? StepSearch()
    {
        SolveStatus? status = search.Step();
        if (status != SolveStatus.Converged)
            return status;

        checking = true;
        tools.Trials.Begin(TrialStage.Check, goal, situation, search.Burn);
        return null;
    }

    private SolveStatus? StepCheck(T availableDeltaV)
    {
        if (!tools.Trials.Step())
            return null;
        if (Solution.Stop == CoastOutcome.Perilune)
            expectedPerilune = Solution.End;
        return BurnValidator<T>.Judge(Solution, goal, situation.State.Time, availableDeltaV);
    }
}
