using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the cheapest injection in a window. It sweeps the parking orbit, abandoning each point from which two-body motion
/// plainly misses; wherever the miss changes sign, it sizes a real burn, scans round it, and refines the best trial.
/// </summary>
internal sealed class TliSearch<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    private readonly TliScan<T> scan = new(tools.Ephemeris, tools.Coast, tools.Trials, tools.Perilune);
    private readonly PitchSearch<T> pitch = new(tools);
    private readonly ShareSearch<T> share = new(tools, new(tools));
    private Situation<T> situation, bestSituation;
    private IgnitionWindow<T> window;
    private Stage stage;
    private PassChoice<T> bestPass;
    private T opportunity, sweepEnd;
    private SolveStatus status;

    private enum Stage
    {
        Reviewing,
        Sweeping,
        Locating,
        Sizing,
        Scanning,
        Refining,
        Sharing,
        Pitching,
    }

    public Burn<T> Burn { get; private set; }

    private PeriluneGoal<T> Goal => tools.Perilune;

    private ISearch<T> Refiner => window.FreeReturn ? tools.FreeReturn : tools.Broyden;

    /// <summary>With an earlier solution, that is refined; the window is searched only if it is lost or costlier.</summary>
    public void Begin(in Situation<T> situation, in IgnitionWindow<T> window, in Burn<T>? earlier)
    {
        (this.situation, this.window, status) = (situation, window, SolveStatus.NoSolutionInWindow);
        stage = earlier is null ? Stage.Sweeping : Stage.Reviewing;
        if (earlier is { } burn)
        {
            Burn = burn;
            tools.Refine(situation, burn, window.FreeReturn);
        }

        // The sweep's times are the centres of burns, and being two-body times they are off by a few minutes.
        sweepEnd = window.Latest + situation.Rocket.TimeToCentre(Scaled<T>.MetresPerSecond(3_500)) + Scaled<T>.Minutes(10);
        tools.Sweep.Begin(situation, window.Earliest - Scaled<T>.Minutes(10));
    }

    public SolveStatus? Step()
    {
        switch (stage)
        {
            case Stage.Reviewing when Refiner.Step() is { } reviewed:
                return Review(reviewed);
            case Stage.Sweeping when tools.Sweep.Step() is { } stop:
                return stop == CoastOutcome.Reached ? ConsiderPoint() : Finish();
            case Stage.Locating when tools.Coast.Step() is not null:
                Size();
                break;
            case Stage.Sizing when tools.Broyden.Step() is { } sized:
                Scan(sized);
                break;
            case Stage.Scanning when scan.Step() is not null:
                stage = Stage.Refining;
                tools.Refine(situation, Deferring(scan.Burn), window.FreeReturn, isFirst: true);
                break;
            case Stage.Refining when Refiner.Step() is { } refined:
                KeepIfBest(refined);
                break;
            case Stage.Sharing when share.Step() is not null:
                Burn = share.Burn;
                return Burn.Deferred is null ? SolveStatus.Converged : Pitch();
            case Stage.Pitching when pitch.Step() is { } pitched:
                Burn = pitch.Burn;
                return pitched;
        }

        return null;
    }

    /// <summary>On a transfer of half a turn, yaw pays hundreds of m/s to follow an aim that has moved a little.</summary>
    private SolveStatus? Review(SolveStatus result)
    {
        if (result != SolveStatus.Converged || Refiner.Burn.Cost > Burn.Cost + tools.Rules.As<T>(FlightRule.LeastSaving))
        {
            KeepIfBest(result);
            return null;
        }

        Burn = Refiner.Burn;
        return result;
    }

    private TliGuess<T>? GuessFrom(in StateVector<T> craft)
    {
        if (window.FreeReturn)
            Goal.Choice = new(TliGuess<T>.FreeReturnArrival(tools.Ephemeris, craft, Goal.Radius), 0);
        return TliGuess<T>.For(Goal, tools.Ephemeris, craft);
    }

    private SolveStatus? ConsiderPoint()
    {
        TliGuess<T>? guess = GuessFrom(tools.Sweep.Point);
        if (tools.Sweep.NoteMiss(guess?.LeadAngle) is { } time)
        {
            (stage, opportunity) = (Stage.Locating, time);
            tools.Coast.Start(tools.Sweep.Point, new(time, situation.SunlightArea) { Tolerance = CoastRules<T>.FineTolerance });
            return null;
        }

        var abandoned = Burn<T>.CentredOn(tools.Sweep.Point.Time, Body.Earth, new(guess?.DeltaV ?? 0, 0, 0), situation.Rocket);
        tools.Log.Record(TrialStage.Scan, new() { Burn = abandoned }, situation.Rocket);
        return tools.Sweep.Point.Time < sweepEnd ? null : Finish();
    }

    /// <summary>A long burn loses to gravity what an impulse does not: lengthen it until it gives the impulse's energy.</summary>
    private void Size()
    {
        stage = Stage.Sweeping;
        situation = situation with { State = tools.Coast.State };
        if (GuessFrom(situation.State) is not { } guess || IsPlainlyCostlier(guess.DeltaV))
            return;

        stage = Stage.Sizing;
        tools.Orbit.Aim(Body.Earth, guess.Energy);
        var burn = Burn<T>.CentredOn(opportunity, Body.Earth, new(guess.DeltaV, 0, 0), situation.Rocket);
        tools.Broyden.Begin(tools.Orbit, situation, burn, Unknowns.Length);
    }

    private bool IsPlainlyCostlier(T impulse) =>
        status == SolveStatus.Converged && T.Abs(impulse) > Burn.Cost + Scaled<T>.MetresPerSecond(100);

    private void Scan(SolveStatus sized)
    {
        if (sized != SolveStatus.Converged)
        {
            KeepIfBest(sized);
            return;
        }

        stage = Stage.Scanning;
        scan.Begin(situation, tools.Broyden.Burn, tools.Sweep.Stride);
    }

    /// <summary>
    /// Yaw cannot move the far end of a transfer of half a turn, and a correction can. So each opportunity is first solved with
    /// no yaw, and the whole plane change is left to the correction.
    /// </summary>
    private Burn<T> Deferring(in Burn<T> level)
    {
        T cutoff = level.Ignition + situation.Rocket.BurnTime(level.Size);
        return window.Correction?.TimeFor(cutoff, Goal.Arrival) is { } time
            && time > cutoff + Scaled<T>.Minutes(30) && time < Goal.Arrival - Scaled<T>.Hours(6)
                ? level with { Deferred = new(time, 0) }
                : level;
    }

    private void KeepIfBest(SolveStatus result)
    {
        stage = Stage.Sweeping;
        Burn<T> found = tools.Broyden.Burn;
        if (!window.Holds(found.Ignition))
            return;

        if (result == SolveStatus.Converged && (status != SolveStatus.Converged || found.Cost < Burn.Cost))
        {
            status = result;
            Burn = found;
            bestPass = Goal.Choice;
            bestSituation = situation;
        }
        else if (status != SolveStatus.Converged && result is SolveStatus.ArithmeticFault or SolveStatus.NoFreeReturn)
            status = result;
    }

    private SolveStatus? Finish()
    {
        if (status != SolveStatus.Converged)
            return sweepEnd.IsValid ? status : SolveStatus.ArithmeticFault;

        (Goal.Choice, situation) = (bestPass, bestSituation);
        if (Burn.Deferred is null)
            return Pitch();

        stage = Stage.Sharing;
        share.Begin(situation, window, Burn);
        return null;
    }

    private SolveStatus? Pitch()
    {
        if (!window.FreePitch)
            return status;

        stage = Stage.Pitching;
        pitch.Begin(situation, window, Burn);
        return null;
    }
}
