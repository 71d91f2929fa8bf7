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
    private Situation<T> situation;
    private IgnitionWindow<T> window;
    private Stage stage;
    private T opportunity, sweepEnd, bestArrival;
    private SolveStatus status;

    private enum Stage
    {
        Sweeping,
        Locating,
        Sizing,
        Scanning,
        Refining,
        Pitching,
    }

    public Burn<T> Burn { get; private set; }

    private PeriluneGoal<T> Goal => tools.Perilune;

    private ISearch<T> Refiner => window.FreeReturn ? tools.FreeReturn : tools.Broyden;

    public void Begin(in Situation<T> situation, in IgnitionWindow<T> window)
    {
        (this.situation, this.window, stage, status) = (situation, window, Stage.Sweeping, SolveStatus.NoSolutionInWindow);

        // The sweep deals in burn centres, and its two-body times are off by a few minutes.
        sweepEnd = window.Latest + situation.Rocket.TimeToCentre(Scaled<T>.MetresPerSecond(3_500)) + Scaled<T>.Minutes(10);
        tools.Sweep.Begin(situation, window.Earliest - Scaled<T>.Minutes(10));
    }

    public SolveStatus? Step()
    {
        switch (stage)
        {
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
                tools.Refine(situation, scan.Burn, window.FreeReturn);
                break;
            case Stage.Refining when Refiner.Step() is { } refined:
                Weigh(refined);
                break;
            case Stage.Pitching when pitch.Step() is { } pitched:
                Burn = pitch.Burn;
                return pitched;
        }

        return null;
    }

    private TliGuess<T>? GuessFrom(in StateVector<T> craft)
    {
        if (window.FreeReturn)
            Goal.Arrival = TliGuess<T>.FreeReturnArrival(tools.Ephemeris, craft, Goal.Radius);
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

        var hopeless = Burn<T>.CentredOn(tools.Sweep.Point.Time, Body.Earth, new(guess?.DeltaV ?? 0, 0, 0), situation.Rocket);
        tools.Log.Record(TrialStage.Scan, new() { Burn = hopeless }, situation.Rocket);
        return tools.Sweep.Point.Time < sweepEnd ? null : Finish();
    }

    /// <summary>A long burn loses to gravity what an impulse does not: lengthen it until it gives the impulse's energy.</summary>
    private void Size()
    {
        stage = Stage.Sweeping;
        situation = situation with { State = tools.Coast.State };
        if (GuessFrom(situation.State) is not { } guess || IsPlainlyDearer(guess.DeltaV))
            return;

        stage = Stage.Sizing;
        tools.Orbit.Aim(Body.Earth, guess.Energy);
        var burn = Burn<T>.CentredOn(opportunity, Body.Earth, new(guess.DeltaV, 0, 0), situation.Rocket);
        tools.Broyden.Begin(tools.Orbit, situation, burn, Unknowns.Length);
    }

    private bool IsPlainlyDearer(T impulse) =>
        status == SolveStatus.Converged && T.Abs(impulse) > Burn.Size + Scaled<T>.MetresPerSecond(100);

    private void Scan(SolveStatus sized)
    {
        if (sized != SolveStatus.Converged)
        {
            Weigh(sized);
            return;
        }

        stage = Stage.Scanning;
        scan.Begin(situation, tools.Broyden.Burn, tools.Sweep.Stride);
    }

    private void Weigh(SolveStatus result)
    {
        stage = Stage.Sweeping;
        Burn<T> found = tools.Broyden.Burn;
        if (!window.Holds(found.Ignition))
            return;

        if (result == SolveStatus.Converged && (status != SolveStatus.Converged || found.Size < Burn.Size))
            (status, Burn, bestArrival) = (result, found, Goal.Arrival);
        else if (status != SolveStatus.Converged && result is SolveStatus.ArithmeticFault or SolveStatus.NoFreeReturn)
            status = result;
    }

    private SolveStatus? Finish()
    {
        if (status != SolveStatus.Converged)
            return sweepEnd.IsValid ? status : SolveStatus.ArithmeticFault;

        Goal.Arrival = bestArrival;
        if (!window.FreePitch)
            return status;

        stage = Stage.Pitching;
        pitch.Begin(situation, window, Burn);
        return null;
    }
}
