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
internal sealed class InjectionSearch<T>(Workshop<T> shop) : ISearch<T> where T : struct, IScalar<T>
{
    private readonly InjectionScan<T> scan = new(shop.Sky, shop.Coast, shop.Trials, shop.Perilune);
    private readonly PitchSearch<T> pitch = new(shop);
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

    private PeriluneGoal<T> Goal => shop.Perilune;

    private ISearch<T> Refiner => window.FreeReturn ? shop.FreeReturn : shop.Broyden;

    public void Begin(in Situation<T> situation, in IgnitionWindow<T> window)
    {
        (this.situation, this.window, stage, status) = (situation, window, Stage.Sweeping, SolveStatus.NoSolutionInWindow);

        // The sweep deals in burn centres, and its two-body times are off by a few minutes.
        sweepEnd = window.Latest + situation.Rocket.TimeToCentre(Scaled<T>.MetresPerSecond(3_500)) + Scaled<T>.Minutes(10);
        shop.Sweep.Begin(situation, window.Earliest - Scaled<T>.Minutes(10));
    }

    public SolveStatus? Step()
    {
        switch (stage)
        {
            case Stage.Sweeping when shop.Sweep.Step() is { } stop:
                return stop == CoastOutcome.Reached ? ConsiderPoint() : Finish();
            case Stage.Locating when shop.Coast.Step() is not null:
                Size();
                break;
            case Stage.Sizing when shop.Broyden.Step() is { } sized:
                Scan(sized);
                break;
            case Stage.Scanning when scan.Step() is not null:
                stage = Stage.Refining;
                shop.Refine(situation, scan.Burn, window.FreeReturn);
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

    private InjectionGuess<T>? GuessFrom(in Motion<T> craft)
    {
        if (window.FreeReturn)
            Goal.Arrival = InjectionGuess<T>.FreeReturnArrival(shop.Sky, craft, Goal.Radius);
        return InjectionGuess<T>.For(Goal, shop.Sky, craft);
    }

    private SolveStatus? ConsiderPoint()
    {
        InjectionGuess<T>? guess = GuessFrom(shop.Sweep.Point);
        if (shop.Sweep.NoteMiss(guess?.LeadAngle) is { } time)
        {
            (stage, opportunity) = (Stage.Locating, time);
            shop.Coast.Start(shop.Sweep.Point, new(time, situation.SunlightArea) { Tolerance = CoastRules<T>.FineTolerance });
            return null;
        }

        var hopeless = Burn<T>.CentredOn(shop.Sweep.Point.Time, Body.Earth, new(guess?.DeltaV ?? 0, 0, 0), situation.Rocket);
        shop.Log.Record(TrialStage.Scan, new() { Burn = hopeless }, situation.Rocket);
        return shop.Sweep.Point.Time < sweepEnd ? null : Finish();
    }

    /// <summary>A long burn loses to gravity what an impulse does not: lengthen it until it gives the impulse's energy.</summary>
    private void Size()
    {
        stage = Stage.Sweeping;
        situation = situation with { State = shop.Coast.State };
        if (GuessFrom(situation.State) is not { } guess || IsPlainlyDearer(guess.DeltaV))
            return;

        stage = Stage.Sizing;
        shop.Orbit.Aim(Body.Earth, guess.Energy);
        var burn = Burn<T>.CentredOn(opportunity, Body.Earth, new(guess.DeltaV, 0, 0), situation.Rocket);
        shop.Broyden.Begin(shop.Orbit, situation, burn, Unknowns.Length);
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
        scan.Begin(situation, shop.Broyden.Burn, shop.Sweep.Stride);
    }

    private void Weigh(SolveStatus result)
    {
        stage = Stage.Sweeping;
        Burn<T> found = shop.Broyden.Burn;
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
