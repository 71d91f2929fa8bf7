using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Brings a two-body guess close to the Moon by ignition time alone: four trials a stride apart, then the bracketed secant
/// method between the two that pass on either side.
/// </summary>
internal sealed class TliScan<T>(OnboardEphemeris<T> ephemeris, Coast<T> coast, TrialFlights<T> trials, PeriluneGoal<T> goal)
    : ISearch<T> where T : struct, IScalar<T>
{
    private const int MaxSecantSteps = 4;

    private Situation<T> situation;
    private Vec3<T> alongTrack;
    private BracketedSecant<T> secant;
    private T nearest, work;
    private int secantSteps;

    /// <summary>The trial that has come closest.</summary>
    public Burn<T> Burn { get; private set; }

    private static T CloseEnough => Scaled<T>.Kilometres(2_000);

    /// <summary>Scans round a burn that is centred on the situation's time.</summary>
    public void Begin(in Situation<T> situation, in Burn<T> guess, T stride)
    {
        this.situation = situation;
        Burn = guess;
        nearest = 1_000;
        secantSteps = 0;
        Vec3<T> normal = situation.State.Position.Cross(situation.State.Velocity);
        alongTrack = normal.Cross(ephemeris.MoonPosition(goal.Arrival)).Unit();

        T speed = situation.State.Velocity.Length(), first = situation.State.Time - stride * T.Ratio(3, 2);
        work = guess.DeltaV.X * (2 * speed + guess.DeltaV.X);
        trials.Begin(
            TrialStage.Scan, goal, situation, At(first), At(first + stride), At(first + 2 * stride), At(first + 3 * stride));
    }

    /// <summary>Ends as converged when it can do no better: whether that is near enough is for the next search to find.</summary>
    public SolveStatus? Step()
    {
        if (!trials.Step())
            return null;

        bool bracketed = secantSteps == 0 ? FindBracket() : Narrow();
        if (!bracketed || nearest < CloseEnough || secantSteps++ == MaxSecantSteps)
            return SolveStatus.Converged;

        trials.Begin(TrialStage.Bracket, goal, situation, At(secant.Next));
        return null;
    }

    /// <summary>
    /// The burn centred on a time that adds the guess's energy. On an eccentric orbit its size depends on when.
    /// </summary>
    private Burn<T> At(T centre)
    {
        coast.Start(situation.State, new(centre, situation.SunlightArea));
        coast.Finish();
        T speed = coast.State.Velocity.Length();
        return Burn<T>.CentredOn(centre, Body.Earth, new(T.Sqrt(speed * speed + work) - speed, 0, 0), situation.Rocket);
    }

    private T Centre(int lane) => trials[lane].Burn.Ignition + situation.Rocket.TimeToCentre(trials[lane].Burn.Size);

    private bool FindBracket()
    {
        bool found = false;
        T? before = null;
        for (int lane = 0; lane < TrialBatch<T>.Size; lane++)
        {
            T? lead = Measure(trials[lane]);
            if (before is { } earlier && lead is { } later && (earlier < 0) != (later < 0))
                (secant, found) = (new(Centre(lane - 1), earlier, Centre(lane), later), true);
            before = lead;
        }

        return found;
    }

    private bool Narrow()
    {
        if (Measure(trials[0]) is not { } lead)
            return false;
        secant.Tell(Centre(0), lead);
        return true;
    }

    /// <summary>How far ahead of the aim point a trial arrives, along the transfer's plane. Keeps the nearest.</summary>
    private T? Measure(in Trial<T> trial)
    {
        if (goal.Displacement(trial) is not { } displacement)
            return null;

        T lead = displacement.Dot(alongTrack);
        if (T.Abs(lead) < nearest)
            (nearest, Burn) = (T.Abs(lead), trial.Burn);
        return lead;
    }
}
